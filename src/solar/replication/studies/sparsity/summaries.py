"""Means, distributions and lists of frequencies."""

import pandas as pd

from solar.replication.fitting.case import COUNTS
from solar.replication.tidy import means
from solar.replication.verdicts.published import BSOLARS, SIGNALS

_CELL = ["method", "protocol", "p", "n"]
_PUBLISHED_ROWS = ["lasso-exact", "lasso-cd", "solar", "bolasso-S", "bolasso-H", *BSOLARS]
# Table 2 lists the six most frequent redundant variables.
RANKS = [f"redundant-{rank}" for rank in range(1, 7)]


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


def _redundant_frequencies(listing: str) -> list[float]:
    pairs = (item.split(":") for item in listing.split())
    frequencies = [float(frequency) for column, frequency in pairs if int(column) >= SIGNALS]
    return [*frequencies, *[0.0] * len(RANKS)][: len(RANKS)]


def ranked_frequencies(rows: pd.DataFrame) -> pd.DataFrame:
    """For each fit of Table 2: the lowest informative frequency, the highest redundant ones, and the gap."""
    is_wanted = rows.method.isin(["bolasso-H", "bsolar-10H"]) & (rows.p == 100) & (rows.n == 200)
    rows = rows[is_wanted].reindex(columns=["method", "protocol", "gap", "frequencies"]).dropna()
    ranked = pd.DataFrame(list(map(_redundant_frequencies, rows.frequencies)), rows.index, RANKS)
    return rows.join(ranked).assign(informative=ranked[RANKS[0]] + rows.gap)


def frequency_ranks(rows: pd.DataFrame) -> pd.DataFrame:
    return means(ranked_frequencies(rows), ["method", "protocol"], ["informative", *RANKS, "gap"])


def redundant_counts(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows[rows.method.isin(_PUBLISHED_ROWS)]
    return rows.groupby([*_CELL, "redundant"], sort=False).size().rename("count").reset_index()
