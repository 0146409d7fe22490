"""Example 3: a redundant variable that strains the irrepresentable condition."""

from solar.replication.planning.simulation import SOLARS, Method, Simulation, grid
from solar.replication.planning.study import Config, Exhibit, Setting, Study


def _parts(section: Config) -> dict[str, list[Setting]]:
    parts = {
        "all": ["1/4", "1/3", "1/2"],
        "sweep": [str(omega) for omega in section["more_omegas"] if omega < 0.5],
        "beyond": [str(omega) for omega in section["more_omegas"] if omega > 0.5],
    }
    return {name: grid(omega=omegas) for name, omegas in parts.items() if omegas}


_SIMULATION = Simulation(
    f"{__name__}.design:irrepresentable",
    _parts,
    {**SOLARS, "lasso": Method(f"{__name__}.methods:lasso_with_irc")},
    {"sweep": 200, "beyond": 800},
)

STUDY = Study(
    __name__,
    order=70,
    experiments={"example3": _SIMULATION},
    summaries={"irrepresentable": "example3"},
    exhibits={
        "example3": Exhibit(
            "figure",
            "Example 3: the irrepresentable condition",
            ("irrepresentable",),
            ("example3.mu", "example3.solar", "example3.lasso"),
        ),
        "example3_sweep": Exhibit(
            "figure", "Example 3: beyond μ = 1", ("irrepresentable",), ("example3.beyond",)
        ),
    },
    claims=("example3",),
)
