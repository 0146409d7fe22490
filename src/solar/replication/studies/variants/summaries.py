"""Counts and F1 for each variant."""

import pandas as pd

from solar.replication.fitting.case import COUNTS
from solar.replication.tidy import means


def variants(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.assign(f1=2 * rows.informative / (rows.selected + rows.signals))
    return means(rows, ["variant", "signals", "method"], [*COUNTS, "f1"])
