"""Section 4.6: computation time (Table 3, the runtime figure and Amdahl's law)."""

from solar.replication.planning.simulation import dimensions
from solar.replication.planning.study import Config, Exhibit, Fit, Study


def _timings(name: str, config: Config) -> dict[str, Fit]:
    section = config[name]
    labels = {
        "table3": section["settings"],
        "growth": [f"{side}/{side}" for side in section["sides"]],
        "amdahl": [section["amdahl_setting"]],
        "threshold": [section["threshold_setting"]],
    }
    return {
        f"{study}/{repetition}": Fit(
            f"{__name__}.methods:time_study",
            {
                "seed": config["seed"],
                "study": study,
                "settings": list(map(dimensions, settings)),
                "repetition": repetition,
                "resamples": section["resamples"],
            },
            alone=True,
        )
        for study, settings in labels.items()
        for repetition in range(1, section["repetitions"] + 1)
    }


STUDY = Study(
    __name__,
    order=30,
    experiments={"timing": _timings},
    summaries=dict.fromkeys(("times", "growth", "parallel"), "timing"),
    exhibits={
        "table3_paper": Exhibit("table", "Table 3, in the paper's shape", ("times",), timed=True),
        "table3": Exhibit(
            "table", "Table 3: computation time", ("times", "published"), ("table3.",), timed=True
        ),
        "runtime": Exhibit(
            "figure",
            "Runtime against the size of X",
            ("times", "growth", "published"),
            ("runtime.",),
            timed=True,
        ),
        "amdahl": Exhibit(
            "table", "Amdahl's law", ("parallel", "times", "published"), ("amdahl.",), timed=True
        ),
        "bsolar_costs": Exhibit(
            "table",
            "bsolar-3: a tuned threshold, and stability selection",
            ("times", "selection"),
            ("bsolar.",),
            timed=True,
        ),
    },
    claims=("timing",),
)
