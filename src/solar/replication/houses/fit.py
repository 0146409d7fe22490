"""Fit one method to one data set: on all rows for each seed, and with each fold held out."""

import json
from collections.abc import Iterator
from pkgutil import resolve_name

import numpy as np
import pandas as pd
import statsmodels.api as sm
from sklearn.metrics import r2_score

from solar.arrays import Floats, Indices
from solar.replication.case import Row
from solar.replication.irc import irc_values
from solar.replication.streams import stream
from solar.replication.summaries.common import write_csv
from solar.sample import k_folds
from solar.scaling import standardise


def _describe(Z: Floats, y: Floats, used: Indices, variables: list[str]) -> Row:
    chosen = np.isin(np.arange(Z.shape[1]), used)
    counts = pd.Series(chosen).groupby(np.array(variables), sort=False).agg(["sum", "size"])
    return {
        "selected": len(used),
        "r2": sm.OLS(y, np.column_stack([np.ones(len(y)), Z[:, chosen]])).fit().rsquared,
        "mu": irc_values(Z.T @ Z, chosen).max() if 0 < len(used) < len(chosen) else np.nan,
        "columns": " ".join(map(str, np.flatnonzero(chosen))),
        "marks": json.dumps(dict(zip(counts.index, counts.to_numpy().tolist(), strict=True))),
    }


def fit_houses(
    design: str, output: str, function: str, seed: int, dataset: str, method: str, seeds: int, folds: int
) -> None:
    """Held-out R² is that of the method's own coefficients, which for the lasso are shrunken."""
    select, stored = resolve_name(function), dict(np.load(design))

    def results(form: str) -> Iterator[Row]:
        X, y = np.ascontiguousarray(stored[form][:, :-1]), stored[form][:, -1].copy()
        size, Z = {"form": form, "rows": len(y), "candidates": X.shape[1]}, standardise(X).values
        for number in range(1, seeds + 1):
            fit = select(X, y, int(stream(seed, dataset, form, number, method).integers(2**31)))
            yield {**size, "kind": "seed", "number": number, **_describe(Z, y, fit.used, stored["variables"])}
        for number, (train, test) in enumerate(
            k_folds(np.arange(len(y)), folds, stream(seed, dataset, form, 0, "data")), 1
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

    labels = {"dataset": dataset, "standing": str(stored["standing"]), "method": method}
    rows = [labels | row for form in ("linear", "log") if form in stored for row in results(form)]
    write_csv(pd.DataFrame(rows), output)
