"""The appendix: the three proved results, checked by simulation."""

from solar.replication.planning.simulation import Method, Simulation, grid
from solar.replication.planning.study import Exhibit, Study

_SIMULATION = Simulation(
    f"{__name__}.design:appendix",
    lambda section: {"all": grid(n=section["sizes"], weak=[0, *section["weak_signals"]])},
    {"solar": Method(f"{__name__}.methods:theory")},
)

STUDY = Study(
    __name__,
    order=80,
    experiments={"theory": _SIMULATION},
    summaries={"theory": "theory"},
    exhibits={
        "appendix": Exhibit("figure", "The appendix, checked by simulation", ("theory",), ("theory.",))
    },
    claims=("theory",),
)
