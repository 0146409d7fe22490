"""The settings of the stress study. A rule file imports this, so it is light."""

from solar.replication.jobs.experiment import Config, Setting
from solar.replication.jobs.simulation import dimensions, grid


def stress_settings(section: Config) -> list[Setting]:
    """The grid of Hastie, Tibshirani and Tibshirani, and then the paper's design with three noises."""
    low, high, count = (section["snr"][key] for key in ("low", "high", "count"))
    snrs = [round(low * (high / low) ** (i / max(count - 1, 1)), 4) for i in range(count)]
    cells = grid(rho=section["correlations"], pattern=section["patterns"], snr=snrs)
    hastie = [{"design": "hastie", **shape, **cell} for shape in section["shapes"] for cell in cells]
    paper = [
        {"design": noise, **dimensions(label), "s": 5, "rho": 0.5}
        for noise in ("gaussian", "heavy-tails", "outliers")
        for label in section["paper_settings"]
    ]
    return hastie + paper
