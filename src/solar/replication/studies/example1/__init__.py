"""Example 1: p-values after selection."""

from solar.replication.planning.simulation import Method, Simulation
from solar.replication.planning.study import Exhibit, Study

_PARTS = {
    "all": [{"protocol": "paper", "p": 100, "n": 100}],
    "solarpy": [{"protocol": "solarpy", "p": 140, "n": 120}],
}
_METHODS = {
    name: Method(f"{__name__}.methods:split_tests", {"selector": name}) for name in ("solar", "lasso")
}

STUDY = Study(
    __name__,
    order=50,
    experiments={
        "example1": Simulation(
            f"{__name__}.design:weak_signal", lambda _: _PARTS, _METHODS, {"solarpy": 400}
        ),
        "selective": Simulation(
            f"{__name__}.design:weak_signal",
            lambda _: {"all": _PARTS["all"]},
            {"solar": Method(f"{__name__}.methods:selective_tests")},
        ),
    },
    summaries={"split_test_rates": "example1", "p_values": "example1", "selective_rates": "selective"},
    exhibits={
        "example1": Exhibit("figure", "Example 1: p-values after selection", ("p_values",)),
        "example1_rates": Exhibit(
            "table",
            "Example 1: degrees of freedom, power and false rejections",
            ("split_test_rates",),
            ("example1.",),
        ),
        "example1_selective": Exhibit("table", "Example 1: the selective test", ("selective_rates",)),
    },
    claims=("example1",),
)
