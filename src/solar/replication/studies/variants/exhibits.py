"""Each variant beside plain solar."""

import pandas as pd

from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import repetitions_note, with_error

_NAMES = {
    "enet": "solar elastic net",
    "fused": "fused solar",
    "adaptive": "adaptive solar",
    "grouped": "grouped solar",
}
_DESIGNS = {"enet": "near copies", "fused": "a block", "adaptive": "a proxy", "grouped": "categories"}


def solar_variants(variants: pd.DataFrame) -> Table:
    rows = (
        variants.variant.map(_DESIGNS)
        + ": "
        + variants.variant.map(_NAMES).where(variants.method == "variant", "solar")
    )
    cells = grid(
        variants,
        rows,
        variants.measure.replace("f1", "F1"),
        list(map(with_error, variants.to_dict("records"))),
    )
    note = (
        "Near copies: 15 signals in three tight clusters, p/n = 40/100. A block: 20 neighbours with the "
        "coefficient 0.5, 100/100. A proxy: Example 3 with ω = 2/3 and 5 signals. Categories: 15 of five "
        "levels, 3 of them informative (12 dummies), n = 150. Mean (Monte Carlo standard error). "
        f"{repetitions_note(variants.repetitions)}"
    )
    return Table([Panel("", cells)], note, variants)
