"""Helpers that turn result rows into one value for each repetition."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

Values = Iterator[tuple[str, Any]]

# The printed lasso row is closest to coordinate descent, so that stands for the authors' code.
LASSO = {"paper": "lasso-exact", "solarpy": "lasso-cd"}


def under(rows: pd.DataFrame, protocol: str) -> pd.DataFrame:
    return rows[rows.protocol.isin([protocol, "both"])]


def by_repetition(rows: pd.DataFrame, method: str, measure: str) -> pd.Series:
    return rows[rows.method == method].set_index("repetition")[measure].astype(float)


def difference(rows: pd.DataFrame, first: str, second: str, measure: str) -> pd.Series:
    return by_repetition(rows, first, measure) - by_repetition(rows, second, measure)
