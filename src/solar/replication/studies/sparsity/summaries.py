"""Means, distributions and lists of frequencies."""

import pandas as pd

from solar.replication.fitting.case import COUNTS
from solar.replication.tidy import means
from solar.replication.verdicts.published import BSOLARS

_CELL = ["method", "protocol", "p", "n"]
_PUBLISHED_ROWS = ["lasso-exact", "lasso-cd", "solar", "bolasso-S", "bolasso-H", *BSOLARS]


def selection(rows: pd.DataFrame) -> pd.DataFrame:
    return means(rows, _CELL, [*COUNTS, "gap"] if "gap" in rows else COUNTS)


def distributions(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows[rows.method.isin(["solar", "lasso-exact", "lasso-cd"])].reindex(
        columns=[*_CELL, "selected", "threshold"]
    )
    long = rows.melt(_CELL, var_name="measure").dropna()
    return long.groupby([*_CELL, "measure", "value"]).size().rename("count").reset_index()


def frequency_lists(rows: pd.DataFrame) -> pd.DataFrame:
    """Like the paper's Table 2, one realisation: the first repetition at 100/200."""
    wanted = (
        rows.method.isin(["bolasso-H", "bsolar-10H"])
        & (rows.p == 100)
        & (rows.n == 200)
        & (rows.repetition == 1)
    )
    records = [
        (row.method, row.protocol, *item.split(":"))
        for row in rows[wanted].itertuples()
        for item in row.frequencies.split()
    ]
    return pd.DataFrame(records, columns=["method", "protocol", "column", "frequency"])


def redundant_counts(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows[rows.method.isin(_PUBLISHED_ROWS)]
    return rows.groupby([*_CELL, "redundant"], sort=False).size().rename("count").reset_index()
