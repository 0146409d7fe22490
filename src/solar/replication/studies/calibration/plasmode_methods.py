"""The command's whole procedure, with its choice of model, and the intervals that it gives."""

from collections.abc import Iterator

import numpy as np
from sklearn.metrics import r2_score
from sklearn.model_selection import KFold, cross_val_predict

from solar.analysis.describing import result_of
from solar.analysis.fitting import Attempt, CheckedFit, fit_and_check, remedied
from solar.analysis.summary import Summary
from solar.data.rows import RowArguments
from solar.estimators.calibrated import CalibratedSolar
from solar.estimators.cv_lasso import CVLasso
from solar.numerics.least_squares import fit_ols
from solar.replication.fitting.case import Case, Row
from solar.replication.studies.calibration.methods import groups_of, scored, sets_of

# The two weakest of the five planted effects are below this many standard errors.
_WEAK = 4.5


def _both_ways(case: Case, rng: np.random.Generator) -> dict[str, CheckedFit]:
    """The sampler is not prolonged for a close call, as in the other studies of the rate."""
    model = CalibratedSolar(groups=case.groups, random_state=int(rng.integers(2**31)))
    attempt = Attempt(model, case.X, case.y, RowArguments(), prolongs=False)
    as_given = fit_and_check(attempt)
    return {"calibrated": remedied(as_given, attempt.flexible(), may_order=True), "as-given": as_given}


def _scored(case: Case, method: str, result: CheckedFit, summary: Summary, **more: float) -> Row:
    model = result.attempt.model
    flags = {"flexible": int(model.shape == "flexible"), "promised": int(summary.rate_promised)}
    return scored(case, method, sets_of(case, model), **flags, **more)


def whole_procedure(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """As the command goes about it, and as it does with --as-given. Every fit counts, promised or not."""
    for method, result in _both_ways(case, rng).items():
        yield _scored(case, method, result, Summary(result_of(result.checks)))


def held_out(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """R² of the predictions from five folds, pooled. The procedure chooses its model anew in each."""
    seed = int(rng.integers(2**31))
    folds = list(KFold(5, shuffle=True, random_state=seed).split(case.X))
    predicted = {
        "calibrated": np.empty(len(case.y)),
        "lasso": cross_val_predict(CVLasso(shuffle=True, random_state=seed), case.X, case.y, cv=folds),
    }
    for train, test in folds:
        result = _both_ways(case._replace(X=case.X[train], y=case.y[train]), rng)["calibrated"]
        predicted["calibrated"][test] = result.attempt.for_predictions().model.predict(case.X[test])
    for method, values in predicted.items():
        yield {"method": method, "r2": round(r2_score(case.y, values), 4)}


def _coverage(case: Case, result: CheckedFit, summary: Summary) -> dict[str, float]:
    """Over the terms of the true discoveries.

    A set's lead stands for its members, so its target is a projection.
    """
    model, group = result.attempt.model, groups_of(case)
    columns = result.checks.fitted.selected_columns
    leads_a_set = np.isin(columns, list(model.stand_ins_))
    members = [np.isin(group, group[[column, *model.stand_ins_.get(column, [])]]) for column in columns]
    sizes = np.array([np.std(case.X[:, own] @ case.beta[own]) for own in members]) * np.sqrt(len(case.y))
    targets = case.beta[columns]
    if leads_a_set.any():
        targets = np.where(leads_a_set, fit_ols(case.X, case.X @ case.beta, columns).coef[columns], targets)
    (low, high), table = summary.intervals.to_numpy().T, summary.table
    margins = 1.96 * table.std_error.to_numpy(float)
    found = {
        "covers": (low <= targets) & (targets <= high),
        "naive_covers": np.abs(table.coefficient.to_numpy(float) - targets) <= margins,
        "width": (high - low) / (2 * margins),
    }
    # A level that no row has gets no interval.
    is_true = (sizes > 0) & (margins > 0)
    parts = {"": is_true, "_if_weak": is_true & (sizes < _WEAK)}
    return {
        name + suffix: round(float(values[part].mean()), 4) if part.any() else np.nan
        for name, values in found.items()
        for suffix, part in parts.items()
    }


def with_intervals(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    for method, result in _both_ways(case, rng).items():
        summary = Summary(result_of(result.checks))
        yield _scored(case, method, result, summary, **_coverage(case, result, summary))
