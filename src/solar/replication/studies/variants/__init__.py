"""Section 2.3: the variants of solar that the paper sketches."""

from solar.replication.planning.simulation import Method, Simulation, grid
from solar.replication.planning.study import Exhibit, Study

_SIMULATION = Simulation(
    f"{__name__}.design:suited_design",
    lambda _: {"all": grid(variant=["enet", "fused", "adaptive", "grouped"])},
    {"solar": Method(f"{__name__}.methods:variant_and_plain")},
)

STUDY = Study(
    __name__,
    order=90,
    experiments={"variants": _SIMULATION},
    summaries={"variants": "variants"},
    exhibits={"solar_variants": Exhibit("table", "The variants of solar", ("variants",))},
)
