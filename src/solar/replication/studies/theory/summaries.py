"""Separation, exact recovery and omitted weak signals."""

import pandas as pd

from solar.replication.tidy import includes, means


def theory(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.assign(weak_omitted=~includes(rows, 5))
    return means(rows, ["weak", "n", "method"], ["separates", "exact", "weak_omitted"])
