"""Examples 2a and 2b: a collider and a confounder."""

from solar.replication.planning.simulation import SOLARS, Method, Simulation, grid
from solar.replication.planning.study import Exhibit, Study

_SIMULATION = Simulation(
    f"{__name__}.design:dependence",
    lambda section: {"all": grid(graph=["collider", "confounder"], n=section["sizes"])},
    {
        **SOLARS,
        "lasso": Method(f"{__name__}.methods:lasso_rules"),
        "screening": Method(f"{__name__}.methods:screening"),
    },
)

STUDY = Study(
    __name__,
    order=60,
    experiments={"example2": _SIMULATION},
    summaries={"dependence": "example2"},
    exhibits={
        "example2_graphs": Exhibit("figure", "Examples 2a and 2b: the graphs", (), ("example2b.",)),
        "example2": Exhibit("figure", "Examples 2a and 2b: simulated", ("dependence",)),
    },
    claims=("example2",),
)
