"""Tables 1 and 2, their histograms, the ablation and the variants."""

import pandas as pd

from solar.replication.summaries.common import means

_CELL = ["method", "protocol", "p", "n"]
_COUNTS = ["selected", "informative", "redundant", "exact"]


def selection(rows: pd.DataFrame) -> pd.DataFrame:
    return means(rows, _CELL, _COUNTS + ["gap"] * ("gap" in rows))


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


def ablation(rows: pd.DataFrame) -> pd.DataFrame:
    """``difference`` is the change from the step before, on the same data and seed."""
    difference = rows.groupby(["method", "p", "n", "repetition"]).selected.diff()
    return means(
        rows.assign(difference=difference), ["method", "step", "change", "p", "n"], ["selected", "difference"]
    )


def variants(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.assign(f1=2 * rows.informative / (rows.selected + rows.signals))
    return means(rows, ["variant", "signals", "method"], [*_COUNTS, "f1"])
