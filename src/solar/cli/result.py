"""What the command reports about a fitted selector."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from sklearn.metrics import r2_score

from solar.cli.doubts import deciding_rows, exact_function
from solar.numerics.least_squares import fit_ols
from solar.paths.order import entry_order
from solar.reading.table import Table

# A variable that is not selected is worth naming from this probability.
_UNDECIDED = 0.25


class Result(NamedTuple):
    """``terms`` has a row for each selected column of X, best first: variable, term, score, coefficient."""

    table: Table
    method: str
    seed: int
    terms: pd.DataFrame
    intercept: float
    r_squared: float
    notes: list[str]
    warnings: list[str]
    # The rest are for the calibrated method. The dicts are by the file's column names.
    fdr: float | None = None
    stand_ins: Mapping[str, list[str]] = {}
    undecided: Mapping[str, float] = {}
    probabilities: Mapping[str, float] = {}


def _scores(table: Table, model: Any) -> tuple[dict[str, Any], list[int]]:
    """The model's score for each column, by its name, and the columns in rank order."""
    if hasattr(model, "probability_"):
        return {"probability": model.joint_probability_, "q_hat": model.q_hat_}, model.ranking_.tolist()
    for name in ("frequency", "q_hat"):
        if hasattr(model, name + "_"):
            return {name: getattr(model, name + "_")}, model.ranking_.tolist()
    kept = np.flatnonzero(table.X.columns.isin(table.keep))
    return {}, [*kept, *entry_order(table.X, table.y, "lasso"), *range(table.X.shape[1])]


def _evidence(table: Table, model: Any) -> dict[str, Any]:
    if not hasattr(model, "probability_"):
        return {}
    names = np.array(table.groups, dtype=object)
    stand_ins = {names[lead]: list(dict.fromkeys(names[others])) for lead, others in model.stand_ins_.items()}
    order = np.argsort(-model.probability_, kind="stable")
    probabilities = dict(zip(names[order], model.probability_[order].tolist(), strict=True))
    spoken_for = set(names[model.support_]).union(*stand_ins.values())
    undecided = {
        name: chance
        for name, chance in probabilities.items()
        if chance >= _UNDECIDED and name not in spoken_for
    }
    return {"fdr": model.fdr, "stand_ins": stand_ins, "undecided": undecided, "probabilities": probabilities}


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

    notes = table.notes + (exact_function(table, columns) or deciding_rows(table, model))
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
        units = "rows" if table.clusters is None else f"clusters of {table.clusters.name!r}"
        notes.append(
            f"P-values are from {tests.splits.iloc[0]} splits, and test a category as a whole. They control "
            f"the family-wise error if the {units} are independent and half of them suffice to find what "
            "matters."
        )
        if count := tests.untestable.sum():
            notes.append(
                f"{count} tests were collinear, had no degrees of freedom or rested on one cluster, and "
                "count as p = 1."
            )
    if table.clusters is not None and method == "ebic":
        notes.append(
            "Warning: the extended BIC counts rows as independent. The recommended method allows for "
            "clusters."
        )
    r_squared = r2_score(y, X @ fit.coef + fit.intercept)
    warnings = [note.removeprefix("Warning: ") for note in notes if note.startswith("Warning: ")]
    return Result(
        table,
        method,
        model.random_state,
        terms.iloc[columns],
        fit.intercept,
        r_squared,
        notes,
        warnings,
        **_evidence(table, model),
    )
