"""Examples 2a and 2b: a collider and a confounder."""

from solar.replication.planning.simulation import SOLARS, Method, Simulation, grid
from solar.replication.planning.study import Config, Exhibit, Setting, Study

_GRAPHS = ["collider", "confounder"]
# The claims are judged at this many rows.
ROWS = 200


def _parts(section: Config) -> dict[str, list[Setting]]:
    parts = {
        "all": [n for n in section["sizes"] if n == ROWS],
        "other": [n for n in section["sizes"] if n != ROWS],
    }
    return {name: grid(graph=_GRAPHS, n=sizes) for name, sizes in parts.items() if sizes}


_METHODS = {
    **SOLARS,
    "lasso": Method(f"{__name__}.methods:lasso_rules"),
    "screening": Method(f"{__name__}.methods:screening"),
}
_SWEEP = Simulation(
    f"{__name__}.design:dependence",
    lambda _: {"all": grid(graph=_GRAPHS, n=[ROWS])},
    {"rules": Method(f"{__name__}.methods:rules_by_penalty")},
)

STUDY = Study(
    __name__,
    order=60,
    experiments={
        "example2": Simulation(f"{__name__}.design:dependence", _parts, _METHODS, {"other": 200}),
        "rules": _SWEEP,
    },
    summaries={"dependence": "example2", "rules": "rules"},
    exhibits={
        "example2_graphs": Exhibit("figure", "Examples 2a and 2b: the graphs", (), ("example2b.",)),
        "example2": Exhibit("figure", "Examples 2a and 2b: simulated", ("dependence",), ("abstract.ii.co",)),
        "example2_rules": Exhibit(
            "figure",
            "Examples 2a and 2b: the rules at every penalty",
            ("rules", "dependence"),
            ("example2.",),
        ),
    },
    claims=("example2", "rules"),
)
