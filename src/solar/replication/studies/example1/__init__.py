"""Example 1: p-values after selection."""

from solar.replication.planning.simulation import Method, Simulation
from solar.replication.planning.study import Exhibit, Study

_SETTINGS = [{"protocol": "paper", "p": 100, "n": 100}, {"protocol": "solarpy", "p": 140, "n": 120}]
_METHODS = {
    name: Method(f"{__name__}.methods:split_tests", {"selector": name}) for name in ("solar", "lasso")
}

STUDY = Study(
    __name__,
    order=50,
    experiments={
        "example1": Simulation(f"{__name__}.design:weak_signal", lambda _: {"all": _SETTINGS}, _METHODS)
    },
    summaries=dict.fromkeys(("split_test_rates", "p_values"), "example1"),
    exhibits={
        "example1": Exhibit("figure", "Example 1: p-values after selection", ("p_values",)),
        "example1_rates": Exhibit(
            "table",
            "Example 1: degrees of freedom, power and false rejections",
            ("split_test_rates",),
            ("example1.",),
        ),
    },
    claims=("example1",),
)
