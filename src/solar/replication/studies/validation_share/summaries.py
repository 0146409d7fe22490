"""How often a redundant variable is kept, beside the limit that theory gives."""

from typing import Any

import numpy as np
import pandas as pd

from solar.replication.tidy import means


def limit(share: Any) -> Any:
    """The chance, as n grows, that held-out rows prefer the true model with one given redundant column."""
    held_out_over_training = share / (1 - share)
    return 1 / 2 - np.arctan(np.sqrt(held_out_over_training) / 2) / np.pi


def validation_share(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.assign(keeps_redundant=rows.redundant > 0)
    table = means(rows, ["design", "n", "share"], ["keeps_redundant", "exact"])
    has_limit = (table.design == "example2b") & (table.measure == "keeps_redundant")
    return table.assign(limit=limit(table.share).where(has_limit))
