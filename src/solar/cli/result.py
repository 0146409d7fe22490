"""What the command reports about a fitted selector."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from sklearn.metrics import r2_score

from solar.numerics.least_squares import fit_ols
from solar.paths.order import entry_order
from solar.reading.table import Table


class Result(NamedTuple):
    """``terms`` has a row for each selected column of X, best first: variable, term, score, coefficient."""

    table: Table
    method: str
    seed: int
    terms: pd.DataFrame
    intercept: float
    r_squared: float
    notes: list[str]


def _scores(table: Table, model: Any) -> tuple[dict[str, Any], list[int]]:
    """The model's score for each column, by its name, and the columns in rank order."""
    for name in ("frequency", "q_hat"):
        if hasattr(model, name + "_"):
            return {name: getattr(model, name + "_")}, model.ranking_.tolist()
    kept = np.flatnonzero(table.X.columns.isin(table.keep))
    return {}, [*kept, *entry_order(table.X, table.y, "lasso"), *range(table.X.shape[1])]


def describe(table: Table, method: str, model: Any, tests: pd.DataFrame | None) -> Result:
    scores, ranking = _scores(table, model)
    place = {
        name: rank for rank, name in enumerate(dict.fromkeys(table.groups[column] for column in ranking))
    }
    columns = np.array(
        sorted(model.get_support(indices=True), key=lambda j: place[table.groups[j]]), dtype=int
    )
    X, y = table.X.to_numpy(), table.y.to_numpy()
    fit = fit_ols(X, y, columns)
    terms = pd.DataFrame(
        {"variable": table.groups, "term": table.X.columns, **scores, "coefficient": fit.coef}
    )

    notes = list(table.notes)
    if unused := [repr(name) for name in terms.term[np.setdiff1d(columns, fit.used)]]:
        notes.append(
            f"These add nothing to the columns above them, and have the coefficient 0: {', '.join(unused)}."
        )
    if method == "stability":
        each = model.frequency_.sum()
        notes.append(
            f"Each half of the rows chose about {each:.0f} columns, so more than that cannot be found."
        )
    if tests is not None:
        terms["p_value"] = tests.p_value.to_numpy()
        notes.append(f"P-values are from {tests.splits.iloc[0]} splits and control the family-wise error.")
        if count := tests.untestable.sum():
            notes.append(f"{count} tests were collinear or had no degrees of freedom, and count as p = 1.")
    r_squared = r2_score(y, X @ fit.coef + fit.intercept)
    return Result(table, method, model.random_state, terms.iloc[columns], fit.intercept, r_squared, notes)
