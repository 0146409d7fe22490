"""The size of the selection at each step."""

import pandas as pd

from solar.replication.tidy import means


def ablation(rows: pd.DataFrame) -> pd.DataFrame:
    """``difference`` is the change from the step before, on the same data and seed."""
    difference = rows.groupby(["method", "p", "n", "repetition"]).selected.diff()
    return means(
        rows.assign(difference=difference), ["method", "step", "change", "p", "n"], ["selected", "difference"]
    )
