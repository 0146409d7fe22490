"""Which of the differences between the paper's text and its authors' code matter."""

from solar.replication.planning.simulation import SHARED, Method, Simulation, by_dimensions
from solar.replication.planning.study import Exhibit, Study

_METHODS = {name: Method(f"{__name__}.methods:{name}_steps") for name in ("solar", "bsolar")}

STUDY = Study(
    __name__,
    order=20,
    experiments={"ablation": Simulation(f"{SHARED}.design:paper_design", by_dimensions, _METHODS)},
    summaries={"ablation": "ablation"},
    exhibits={"text_to_code": Exhibit("table", "From the paper's text to its authors' code", ("ablation",))},
)
