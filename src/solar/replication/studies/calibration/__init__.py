"""Not in the paper: whether CalibratedSolar's probabilities and rates hold, and what they cost in power."""

import re

from solar.replication.planning.simulation import Method, Simulation, grid
from solar.replication.planning.study import Config, Exhibit, Setting, Study
from solar.replication.studies.calibration.susie import susie_version

_HERE = f"{__name__}.methods"
_PEERS: dict[str, Setting] = {
    "calibrated": {"selector": f"{_HERE}:ours", "estimator": "solar.estimators.calibrated:CalibratedSolar"},
    "solar-ebic": {"selector": f"{_HERE}:ours", "estimator": "solar.estimators.solar:Solar", "rule": "ebic"},
    "abess": {"selector": f"{_HERE}:best_subset", "criterion": "ebic"},
    "abess-gic": {"selector": f"{_HERE}:best_subset", "criterion": "gic"},
    "stability": {"selector": f"{_HERE}:stability", "threshold": 0.9},
    "stability-0.6": {"selector": f"{_HERE}:stability", "threshold": 0.6},
    "knockoffs": {"selector": f"{_HERE}:knockoffs"},
}


def _by_design(designs: list[str], **more: list[object]) -> dict[str, list[Setting]]:
    return {re.sub(r"\W+", "_", design): grid(design=[design], **more) for design in designs}


def _rates(section: Config) -> dict[str, list[Setting]]:
    """The grid has its own range of signals, so it needs no other noises."""
    parts = _by_design(
        section["designs"], noise=["gaussian", "t3", "outliers", "unequal"], signal=[True, False]
    )
    return {
        name: [
            each
            for each in settings
            if each["noise"] == "gaussian"
            or (not name.startswith("grid") if each["signal"] else each["noise"] == "t3")
        ]
        for name, settings in parts.items()
    }


STUDY = Study(
    __name__,
    order=120,
    experiments={
        "calibration": Simulation(
            f"{__name__}.design:planted_design", _rates, {"calibrated": Method(f"{_HERE}:calibrated")}
        ),
        "peers": Simulation(
            f"{__name__}.design:planted_design",
            lambda section: _by_design(section["designs"], noise=["gaussian"], signal=[True]),
            {name: Method(f"{_HERE}:contend", {"name": name, **fixed}) for name, fixed in _PEERS.items()}
            | {"susie": Method(f"{_HERE}:susie", version=susie_version)},
        ),
        "held_out": Simulation(
            f"{__name__}.design:real_table",
            lambda section: {table: [{"table": table}] for table in section["tables"]},
            {"all": Method(f"{_HERE}:held_out")},
        ),
        "clustered": Simulation(
            f"{__name__}.design:clustered_design",
            lambda _: {
                "all": grid(clusters=[30], sizes=["equal"], signal=[False])
                + grid(clusters=[16, 30], sizes=["unequal"], signal=[False, True])
            },
            {"all": Method(f"{_HERE}:with_and_without_clusters")},
        ),
    },
    summaries={
        **dict.fromkeys(("error_rates", "probability_bins"), "calibration"),
        **dict.fromkeys(("peer_power", "peer_times"), "peers"),
        "held_out": "held_out",
        "clustered": "clustered",
    },
    exhibits={
        "calibration_targets": Exhibit(
            "table", "CalibratedSolar: its targets", ("error_rates", "peer_power", "held_out")
        ),
        "calibration_rates": Exhibit("table", "CalibratedSolar: false discoveries", ("error_rates",)),
        "calibration_curve": Exhibit("figure", "CalibratedSolar: its probabilities", ("probability_bins",)),
        "calibration_power": Exhibit("table", "CalibratedSolar: power against its peers", ("peer_power",)),
        "calibration_time": Exhibit(
            "table", "CalibratedSolar: time against its peers", ("peer_times",), timed=True
        ),
        "calibration_prediction": Exhibit(
            "table", "CalibratedSolar: held-out R² on real tables", ("held_out",)
        ),
        "calibration_clusters": Exhibit("table", "Rows in clusters", ("clustered",)),
    },
)
