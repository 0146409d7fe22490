"""Fit one method to one data set: on all rows for each seed, and with each fold held out."""

import json
import warnings
from collections.abc import Iterator

import numpy as np
import pandas as pd
import statsmodels.api as sm
from sklearn.metrics import r2_score

from solar.data.arrays import Floats, Indices
from solar.data.sample import k_folds
from solar.numerics.scaling import standardise
from solar.replication.fitting.case import Row
from solar.replication.fitting.irc import irc_values
from solar.replication.fitting.streams import stream
from solar.replication.jobs.calls import resolve

_SHOWN = 25


def _describe(Z: Floats, y: Floats, used: Indices, variables: list[str]) -> Row:
    chosen = np.isin(np.arange(Z.shape[1]), used)
    counts = pd.Series(chosen).groupby(np.array(variables), sort=False).agg(["sum", "size"])
    with warnings.catch_warnings():
        # The lasso may keep collinear columns. R² is unique even then.
        warnings.filterwarnings("ignore", "The design matrix is rank-deficient")
        r2 = sm.OLS(y, np.column_stack([np.ones(len(y)), Z[:, chosen]])).fit().rsquared
    return {
        "selected": len(used),
        "r2": r2,
        "mu": irc_values(Z.T @ Z, chosen).max() if 0 < len(used) < len(chosen) else np.nan,
        "columns": " ".join(map(str, np.flatnonzero(chosen))),
        "marks": json.dumps(dict(zip(counts.index, counts.to_numpy().tolist(), strict=True))),
    }


def fit_houses(
    dataset: str,
    design: str,
    entry: Row,
    method: str,
    function: str,
    seed: int,
    seeds: int,
    folds: int,
    **files: str,
) -> list[Row]:
    """Held-out R² is that of the method's own coefficients, which for the lasso are shrunken."""
    select = resolve(function)
    forms, variables, standing = resolve(design)(**entry, **files)

    def results(form: str) -> Iterator[Row]:
        X = np.ascontiguousarray(forms[form].iloc[:, :-1])
        y = forms[form].iloc[:, -1].to_numpy()
        size = {"form": form, "rows": len(y), "candidates": X.shape[1]}
        Z = standardise(X).values
        for number in range(1, seeds + 1):
            fit = select(X, y, int(stream(seed, dataset, form, number, method).integers(2**31)))
            yield {**size, "kind": "seed", "number": number, **_describe(Z, y, fit.used, variables)}
        for number, (train, test) in enumerate(
            k_folds(np.arange(len(y)), folds, stream(seed, dataset, form, 0, "data")) if folds else (), 1
        ):
            fit = select(
                X[train], y[train], int(stream(seed, dataset, form, -number, method).integers(2**31))
            )
            held_out = r2_score(y[test], X[test] @ fit.coef + fit.intercept)
            yield {
                **size,
                "kind": "fold",
                "number": number,
                "selected": len(fit.used),
                "held_out_r2": held_out,
            }

    labels = {"dataset": dataset, "standing": standing, "method": method}
    return [labels | row for form in forms for row in results(form)]


def correlations(dataset: str, design: str, entry: Row, **files: str) -> Iterator[Row]:
    """Among the variables most correlated with the target, each by its most correlated column."""
    forms, variables, standing = resolve(design)(**entry, **files)
    matrix = forms["linear"].corr()
    strength = matrix.iloc[-1, :-1].abs().fillna(0)
    shown = strength[strength.groupby(np.array(variables), sort=False).idxmax()].nlargest(_SHOWN).index
    for (row, column), value in matrix.loc[shown, shown].stack().items():
        pair = {"row": row, "column": column, "correlation": round(value, 3)}
        yield {"dataset": dataset, "standing": standing, "variables": len(set(variables)), **pair}
