"""Counts for each variant, at each setting and over all of them."""

import pandas as pd

from solar.replication.fitting.case import COUNTS
from solar.replication.tidy import means_by_setting

_SAME_DATA = ["method", "p", "n", "repetition"]
# For each variant of the averaging study, the one that it differs from in a single respect.
COMPARED_WITH = {
    "lasso-held-out": "lasso",
    "one-path": "lasso-held-out",
    "average": "one-path",
    "one-path-fine": "lasso-held-out",
    "average-fine": "one-path-fine",
}


def _with_change(rows: pd.DataFrame, compared_with: dict[str, str]) -> pd.DataFrame:
    """``change`` is in the number of redundant variables, on the same data."""
    others = rows[[*_SAME_DATA, "variant", "redundant"]].rename(
        columns={"variant": "other", "redundant": "redundant_in_other"}
    )
    rows = rows.assign(other=rows.variant.map(compared_with)).merge(others, how="left")
    return rows.assign(change=rows.redundant - rows.redundant_in_other)


def repairs(rows: pd.DataFrame) -> pd.DataFrame:
    rows = _with_change(rows[rows.method != "averaging"], {"after": "before"})
    return means_by_setting(rows, ["method", "variant"], [*COUNTS, "change"])


def averaging(rows: pd.DataFrame) -> pd.DataFrame:
    rows = _with_change(rows[rows.method == "averaging"], COMPARED_WITH)
    return means_by_setting(rows, ["variant"], [*COUNTS, "change"])
