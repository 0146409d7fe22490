"""Example 3: a redundant variable that strains the irrepresentable condition."""

from solar.replication.planning.simulation import SOLARS, Method, Simulation, grid
from solar.replication.planning.study import Config, Exhibit, Setting, Study


def _parts(section: Config) -> dict[str, list[Setting]]:
    sweep = grid(omega=list(map(str, section["more_omegas"])))
    return {"all": grid(omega=["1/4", "1/3", "1/2"])} | ({"sweep": sweep} if sweep else {})


_SIMULATION = Simulation(
    f"{__name__}.design:irrepresentable",
    _parts,
    {**SOLARS, "lasso": Method(f"{__name__}.methods:lasso_with_irc")},
    {"sweep": 200},
)

STUDY = Study(
    __name__,
    order=70,
    experiments={"example3": _SIMULATION},
    summaries={"irrepresentable": "example3"},
    exhibits={
        "example3": Exhibit(
            "figure", "Example 3: the irrepresentable condition", ("irrepresentable",), ("example3.",)
        ),
        "example3_sweep": Exhibit("figure", "Example 3: beyond μ = 1", ("irrepresentable",)),
    },
    claims=("example3",),
)
