"""Section 5: house prices. Ames always, Sydney if its file is here, and any table in the config."""

from pathlib import Path
from typing import Any

from solar.replication.planning.simulation import SHARED
from solar.replication.planning.study import Config, Exhibit, Fit, Study

# Each method's function of (X, y, seed), and the most seeds that it needs.
METHODS = {
    "elastic-net": (f"{__name__}.penalised:elastic_net", 1),
    "lasso": (f"{__name__}.penalised:lasso", 1),
    "elastic-net-solarpy": (f"{__name__}.penalised:elastic_net_solarpy", 1),
    "lasso-solarpy": (f"{__name__}.penalised:lasso_solarpy", 1),
    "solar-paper": (f"{SHARED}.contenders:solar", None),
    "solar-solarpy": (f"{__name__}.penalised:solarpy", None),
    "solar-ebic": (f"{SHARED}.contenders:solar_ebic", 20),
    "calibrated": (f"{SHARED}.contenders:calibrated", 20),
}


def datasets(section: Config) -> dict[str, Fit]:
    """For each data set, the call that gives its Design."""
    found = {"ames": Fit(f"{__name__}.design:ames_design", {})}
    if Path(file := section["sydney"]["file"]).exists():
        found = {"sydney": Fit(f"{__name__}.design:sydney_design", {}, {"file": file}), **found}
    for entry in section["datasets"]:
        if entry["name"] in (*found, "sydney"):
            raise ValueError(f"houses.datasets: the name {entry['name']!r} is taken.")
        if not Path(entry["file"]).is_file():
            raise ValueError(f"houses.datasets: there is no file {entry['file']}.")
        arguments = {key: value for key, value in entry.items() if key not in ("name", "file")}
        found[entry["name"]] = Fit(f"{__name__}.design:own_design", arguments, {"file": entry["file"]})
    return found


def _on(dataset: str, design: Fit, function: str, /, **arguments: Any) -> Fit:
    call = {"dataset": dataset, "design": design.function, "entry": design.arguments, **arguments}
    return Fit(f"{__name__}.methods:{function}", call, design.files)


class _Models:
    methods = METHODS

    def __call__(self, name: str, config: Config) -> dict[str, Fit]:
        section = config[name]
        return {
            f"{method}/{dataset}": _on(
                dataset,
                design,
                "fit_houses",
                method=method,
                function=METHODS[method][0],
                seed=config["seed"],
                seeds=min(section["seeds"], METHODS[method][1] or section["seeds"]),
                folds=section["folds"],
            )
            for dataset, design in datasets(section).items()
            for method in section["methods"]
        }


def _correlations(name: str, config: Config) -> dict[str, Fit]:
    return {
        f"pairs/{key}": _on(key, design, "correlations") for key, design in datasets(config["houses"]).items()
    }


STUDY = Study(
    __name__,
    order=100,
    experiments={"houses": _Models(), "house_correlations": _correlations},
    summaries={
        **dict.fromkeys(("house_models", "house_variables", "house_seeds"), "houses"),
        "house_correlations": "house_correlations",
    },
    exhibits={
        "table4_paper": Exhibit(
            "table", "Table 4, in the paper's shape", ("house_models", "house_variables")
        ),
        "table4": Exhibit(
            "table", "Table 4: house prices", ("house_models", "house_variables"), ("table4.", "ames.")
        ),
        "house_spread": Exhibit("figure", "House prices: solar's selection over seeds", ("house_seeds",)),
        "house_heat_map": Exhibit("figure", "House prices: correlations", ("house_correlations",)),
    },
    claims=("houses",),
    # Some of Ames's columns are exactly collinear, and there the last bit of X steers scikit-learn's Lars.
    rounding_decides=("houses/solar-solarpy",),
)
