"""How often the hidden variable is kept, and the redundant ones are not."""

import pandas as pd

from solar.replication.tidy import includes, means


def dependence(rows: pd.DataFrame) -> pd.DataFrame:
    """The hidden variable is x1 at the collider and x2 at the confounder, whose only redundant one is x3."""
    hidden = includes(rows, 0).where(rows.graph == "collider", includes(rows, 1))
    rows = rows.assign(hidden_kept=hidden, redundant_rejected=rows.redundant == 0)
    return means(
        rows, ["graph", "n", "method", "protocol"], ["hidden_kept", "redundant_rejected", "redundant"]
    )
