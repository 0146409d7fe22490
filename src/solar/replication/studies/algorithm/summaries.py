"""The figures show the rows as they are."""

import pandas as pd


def illustrations(rows: pd.DataFrame) -> pd.DataFrame:
    return rows
