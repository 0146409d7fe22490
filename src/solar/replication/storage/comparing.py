"""Whether two sets of result rows say the same."""

from pathlib import Path

import numpy as np
import pandas as pd

# Times differ from run to run, and these sums of probabilities are rounded.
_NOT_COMPARED = ["seconds", "curve"]
_SELECTION = "columns"


def read_text_rows(path: str | Path) -> pd.DataFrame:
    return pd.read_csv(path, dtype=str, keep_default_na=False)


def first_difference(stored: pd.DataFrame, fresh: pd.DataFrame) -> str:
    """Empty if there is none. Selections and counts must be equal, and other numbers to four digits."""
    if len(stored) != len(fresh):
        return f"{len(stored)} rows are stored, and there are {len(fresh)} now"
    for name in stored.columns.union(fresh.columns).drop(_NOT_COMPARED, errors="ignore"):
        old, new = (rows.reindex(columns=[name], fill_value="")[name].to_numpy() for rows in (stored, fresh))
        differs = old != new
        if name != _SELECTION:
            before, after = (pd.to_numeric(each, errors="coerce") for each in (old, new))
            differs &= ~np.isclose(before, after, rtol=1e-4, atol=1e-9)
        if differs.any():
            return f"{name} is stored as {old[differs][0]!r}, and is now {new[differs][0]!r}"
    return ""
