"""Not in the paper: solar against its peers, on harder designs."""

from solar.replication.planning.simulation import SHARED, Method, Simulation, dimensions, grid
from solar.replication.planning.study import Config, Exhibit, Setting, Study


def _settings(section: Config) -> dict[str, list[Setting]]:
    low, high, count = (section["snr"][key] for key in ("low", "high", "count"))
    snrs = [round(low * (high / low) ** (i / max(count - 1, 1)), 4) for i in range(count)]
    cells = grid(rho=section["correlations"], pattern=section["patterns"], snr=snrs)
    hastie = [{"design": "hastie", **shape, **cell} for shape in section["shapes"] for cell in cells]
    paper = [
        {"design": noise, **dimensions(label), "s": 5, "rho": 0.5}
        for noise in ("gaussian", "heavy-tails", "outliers")
        for label in section["paper_settings"]
    ]
    return {"all": hastie + paper}


_CONTENDERS = {
    "solar-ebic": f"{SHARED}.contenders:solar_ebic",
    "solar-ebic-single": f"{__name__}.variants:ebic_on_one_path",
    "calibrated": f"{SHARED}.contenders:calibrated",
    "calibrated-single": f"{__name__}.variants:calibrated_on_one_path",
    "solar": f"{SHARED}.contenders:solar",
    "bsolar-3": f"{SHARED}.contenders:bsolar",
    "lasso-min": f"{SHARED}.contenders:lasso_min",
    "lasso-1se": f"{SHARED}.contenders:lasso_1se",
    "relaxed-lasso": f"{__name__}.relaxed:relaxed_lasso",
    "stability": f"{SHARED}.contenders:stability",
    "stability-0.6": f"{__name__}.variants:lenient_stability",
    "abess-gic": f"{__name__}.best_subset:abess_gic",
    "abess": f"{__name__}.best_subset:abess_default",
    "abess-ebic": f"{__name__}.best_subset:abess_same_criterion",
    "mcp": f"{__name__}.mcp:mcp",
}
_METHODS = {
    name: Method(f"{__name__}.methods:contend", {"name": name, "selector": selector})
    for name, selector in _CONTENDERS.items()
}

STUDY = Study(
    __name__,
    order=110,
    experiments={"stress": Simulation(f"{__name__}.design:stress_design", _settings, _METHODS)},
    summaries=dict.fromkeys(("stress", "stress_times", "stress_curves"), "stress"),
    exhibits={
        "stress_table": Exhibit("table", "Stress study: accuracy", ("stress",)),
        "stress_curves": Exhibit("figure", "Stress study: by signal-to-noise ratio", ("stress_curves",)),
        "stress_time": Exhibit("table", "Stress study: time", ("stress_times",), timed=True),
    },
)
