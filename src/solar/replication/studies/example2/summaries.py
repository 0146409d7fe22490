"""How often the hidden variable is kept, and the redundant ones are not."""

import pandas as pd

from solar.replication.tidy import includes, means


def with_outcomes(rows: pd.DataFrame) -> pd.DataFrame:
    """The hidden variable is x1 at the collider and x2 at the confounder, whose only redundant one is x3."""
    hidden = includes(rows, 0).where(rows.graph == "collider", includes(rows, 1))
    return rows.assign(hidden_kept=hidden, redundant_rejected=rows.redundant == 0)


def dependence(rows: pd.DataFrame) -> pd.DataFrame:
    measures = ["hidden_kept", "redundant_rejected", "redundant", *rows.columns.intersection(["share"])]
    return means(with_outcomes(rows), ["graph", "n", "method", "protocol"], measures)


def rules(rows: pd.DataFrame) -> pd.DataFrame:
    return means(with_outcomes(rows), ["graph", "share", "method"], ["discarded", "hidden_kept", "redundant"])
