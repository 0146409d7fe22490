"""The warning that one or two rows decide the selection."""

import warnings
from typing import Any

import numpy as np
from scipy import special
from sklearn.base import clone

from solar.analysis.checks.values import EXACT_SHARE, FEWEST_SPARE_ROWS
from solar.analysis.fit_with_data import FitWithData
from solar.calibrated.families.absorbing import indicators_in
from solar.data.alerts import Alert, listed
from solar.data.arrays import Floats, Indices
from solar.data.checks import as_generator
from solar.numerics.huber import leverages
from solar.numerics.least_squares import orthonormal
from solar.numerics.scaling import standardise
from solar.numerics.whitening import Whitening

# The chance that normal noise gives such a residual in any row.
_LEVEL = 0.005
_MOST_ROWS = 2
_RARE_ROWS = 3


def _residuals(X: Floats, y: Floats) -> tuple[Floats, Floats]:
    basis = orthonormal(np.column_stack([np.ones(len(y)), standardise(X).values]))
    return y - basis @ (y @ basis), basis


def _wildest_row(X: Floats, y: Floats) -> int | None:
    """An outlier, if it holds most of the squared error or is influential by Cook's rule.

    That rule is that the row alone moves the coefficients out of their 50% confidence region.
    """
    residuals, basis = _residuals(X, standardise(y).values)
    n, k = basis.shape
    if n - k <= FEWEST_SPARE_ROWS or np.mean(residuals**2) < EXACT_SHARE:
        return None
    leverage = leverages(basis)
    # Of a row that a column fits all by itself, such as a rare level, nothing can be told.
    spare = np.where(leverage < 1 - 1e-9, 1 - leverage, np.inf)
    share = residuals**2 / spare / (residuals @ residuals)
    cook = share * (n - k) * leverage / spare / k
    is_outlier = share > special.betainccinv(0.5, (n - k - 1) / 2, _LEVEL / n)
    matters = (cook > special.fdtri(k, n - k, 0.5)) | (share > 0.5)
    if not np.any(is_outlier & matters):
        return None
    return int(np.argmax(share * (is_outlier & matters)))


def _variables(fitted: FitWithData, model: Any, with_stand_ins: bool) -> set[str]:
    columns = model.get_support(indices=True).tolist()
    if with_stand_ins:
        columns += [other for others in getattr(model, "stand_ins_", {}).values() for other in others]
    return {fitted.variables[column] for column in columns}


def _changes(fitted: FitWithData, rows: Indices) -> str:
    """What becomes of the selection on some of the rows."""
    part = fitted.own_sample.subset(rows)
    other = clone(fitted.unfitted)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            other._store(part, other._fit(part, as_generator(other.random_state)))
    except ValueError:  # too few rows are left
        return ""
    lost = _variables(fitted, fitted.model, False) - _variables(fitted, other, True)
    gained = _variables(fitted, other, False) - _variables(fitted, fitted.model, True)
    changes = [
        f"{verb} {listed(sorted(names))}" for verb, names in (("loses", lost), ("gains", gained)) if names
    ]
    return f"the selection {' and '.join(changes)}" if changes else ""


def _has_a_column_of_its_own(fitted: FitWithData, rows: Indices) -> bool:
    """Whether each row is one of very few in which some column is unusual. Its effect may be the cause."""
    is_unusual = fitted.checked_values != np.median(fitted.checked_values, axis=0)
    is_rare = is_unusual.sum(axis=0) <= _RARE_ROWS
    return bool(is_unusual[np.ix_(rows, is_rare)].any(axis=1).all())


def influential_rows(fitted: FitWithData) -> Alert | None:
    """Refit without the wildest row, and then without the wildest two."""
    if "influential-rows" not in fitted.family.checks:
        return None
    if len(fitted.target_levels) <= 2:  # a rare event is no error
        return None
    X, strata = fitted.design(fitted.selected_columns)[0], fitted.sample.strata
    if indicators := indicators_in(fitted.sample, X):
        X, strata = np.delete(X, indicators.columns, axis=1), indicators.levels
    within = Whitening().within(strata).apply
    X = within(X)
    y = within(fitted.sample.y)
    rows = np.arange(len(y))
    change = ""
    while not change and len(y) - len(rows) < _MOST_ROWS:
        place = _wildest_row(X[rows], y[rows])
        if place is None:
            break
        rows = np.delete(rows, place)
        change = _changes(fitted, rows)
    if len(rows) == len(y):
        return None
    # An effect that was missed leaves an outlier too. It is worth a warning only if a discovery depends on
    # it.
    if "loses" not in change and _has_a_column_of_its_own(fitted, np.delete(np.arange(len(y)), rows)):
        return None
    if not change:
        left = np.sum(_residuals(X[rows], y[rows])[0] ** 2) / np.sum(_residuals(X, y)[0] ** 2)
        if left >= 0.5:
            return None
        change = (
            f"the selection stays, but {1 - left:.0%} of the squared error goes, so the coefficients "
            "may change"
        )
    numbers = list(dict.fromkeys(map(str, np.delete(fitted.rows, rows))))
    noun = "row" if len(numbers) == 1 else "rows"
    return Alert(
        "influential-rows",
        f"without {noun} {' and '.join(numbers)}, {change}. If that is an error in the data, use --drop-rows "
        f"{' '.join(numbers)}.",
    )
