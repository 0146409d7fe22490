"""The house-price comparison."""

import json
from itertools import combinations

import numpy as np
import pandas as pd

from solar.replication.tidy import means

_MODEL = ["dataset", "standing", "form", "method"]


def _jaccard(selections: pd.Series) -> tuple[float, float]:
    """The mean over pairs of seeds, and its jackknife standard error."""
    sets = [set(columns.split()) for columns in selections.fillna("")]
    overlap = np.zeros((len(sets), len(sets)))
    for (i, a), (j, b) in combinations(enumerate(sets), 2):
        overlap[i, j] = overlap[j, i] = len(a & b) / len(a | b) if a | b else 1.0
    k = len(sets)
    total = overlap.sum()
    if k < 3:
        return total / (k * (k - 1)), np.nan
    without = (total - 2 * overlap.sum(axis=1)) / ((k - 1) * (k - 2))
    return total / (k * (k - 1)), float(np.sqrt((k - 1) * without.var()))


def house_models(rows: pd.DataFrame) -> pd.DataFrame:
    """``repetitions`` counts folds for the held-out R², and seeds otherwise."""
    whole, folds = rows[rows.kind == "seed"], rows[rows.kind == "fold"]
    stability = [
        (*key, "jaccard", *_jaccard(group["columns"]), len(group))
        for key, group in whole.groupby(_MODEL, sort=False)
        if len(group) > 1
    ]
    table = pd.concat(
        [
            means(whole, _MODEL, ["selected", "r2", "mu", "rows", "candidates"]),
            means(folds, _MODEL, ["held_out_r2"]),
        ]
    )
    return pd.concat([table, pd.DataFrame(stability, columns=table.columns)]) if stability else table


def house_variables(rows: pd.DataFrame) -> pd.DataFrame:
    """For the first seed, how many of each variable's columns were chosen."""
    first = rows[(rows.kind == "seed") & (rows.number == 1)].to_dict("records")
    records = [
        (*(row[key] for key in _MODEL), variable, *counts)
        for row in first
        for variable, counts in json.loads(row["marks"]).items()
    ]
    return pd.DataFrame(records, columns=[*_MODEL, "variable", "chosen", "of"])


def house_seeds(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.loc[rows.kind == "seed", [*_MODEL, "number", "selected"]]


def house_correlations(rows: pd.DataFrame) -> pd.DataFrame:
    return rows
