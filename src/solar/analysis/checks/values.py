"""Warnings that the values alone give: a restated target, and a code for missing values."""

import numpy as np
from scipy.special import gammaln

from solar.analysis.fit_with_data import FitWithData
from solar.data.alerts import Alert, as_argument, listed
from solar.data.arrays import Floats
from solar.numerics.least_squares import take_columns
from solar.numerics.scaling import standardise

# Rounding a sum's parts to three or four digits leaves about this share of the variance.
EXACT_SHARE = 1e-6
FEWEST_SPARE_ROWS = 5
# A target with more levels than this is not checked for being a banding of a column.
_MOST_BANDS = 10
# The chance that any column separates the levels by accident.
_LEAK_LEVEL = 1e-4
_POSITIVE_CODES = [
    77,
    88,
    97,
    98,
    99,
    777,
    888,
    997,
    998,
    999,
    9997,
    9998,
    9999,
    99999,
    999999,
    9999999,
    999.9,
]
_CODES = np.array(
    [*_POSITIVE_CODES, *(-code for code in _POSITIVE_CODES), -1, -7, -8, -9, -99.9, -99.99, -32768]
)


def exact_function(fitted: FitWithData) -> Alert | None:
    """A linear function of the selected columns, or a rising or falling one of any of them, such as a log."""
    columns, y = fitted.selected_columns, fitted.sample.y
    if not len(columns) or len(y) - len(columns) <= FEWEST_SPARE_ROWS:
        return None
    X = take_columns(fitted.sample.X, columns)
    order = np.argsort(y)
    rises = np.sign(np.diff(y[order]))
    steps = (np.sign(np.diff(x[order])) for x in X.T)
    culprits = np.array([np.all(each == rises) or np.all(each == -rises) for each in steps])
    culprits &= rises.sum() > 2 * FEWEST_SPARE_ROWS
    is_exact = (
        "exact-sum" in fitted.family.checks and np.var(y - fitted.selected.predictor) < EXACT_SHARE * y.var()
    )
    if is_exact and not culprits.any():
        culprits = (fitted.selected.coef * standardise(X).scale) ** 2 > EXACT_SHARE * y.var()
    if not culprits.any():
        return None
    names = [fitted.variables[column] for column in columns[culprits]]
    return Alert(
        "exact-function",
        f"{fitted.target!r} is an exact function of {listed(names)}. If that restates the target, leave it "
        f"out with --drop {as_argument(names[0])}.",
    )


def leak(fitted: FitWithData) -> Alert | None:
    """Thresholds on one column give the target's levels without an error."""
    if not 2 <= len(fitted.target_levels) <= _MOST_BANDS:
        return None
    parts = [fitted.checked_values[fitted.sample.y == level] for level in fitted.target_levels]
    log_orders = gammaln(len(fitted.rows) + 1) - sum(gammaln(len(part) + 1) for part in parts)
    if np.log(2 * len(fitted.checked_columns)) - log_orders > np.log(_LEAK_LEVEL):
        return None
    lowest = np.array([part.min(axis=0) for part in parts])
    highest = np.array([part.max(axis=0) for part in parts])
    separates = np.all(highest[:-1] < lowest[1:], axis=0) | np.all(lowest[:-1] > highest[1:], axis=0)
    if not separates.any():
        return None
    names = list(dict.fromkeys(map(fitted.checked_name, np.flatnonzero(separates))))
    return Alert(
        "leak",
        f"a threshold on {listed(names)} gives {fitted.target!r} without a single error. If the target was "
        f"derived from it, leave it out with --drop {' '.join(map(as_argument, names))}.",
    )


def _is_code(values: Floats, code: float) -> bool:
    """Whether the column's lowest or highest value lies where no measurement would."""
    rest = values[values != code]
    count = len(values) - len(rest)
    if not len(rest) or np.ptp(rest) == 0 or (count < 2 and abs(code) < 999):
        return False
    gap = max(rest.min() - code, code - rest.max())
    is_only_negative = code <= -7 and rest.min() >= 0
    return bool(gap > np.ptp(rest) or (is_only_negative and gap > np.ptp(rest) / 20))


def missing_code(fitted: FitWithData) -> Alert | None:
    X, y = fitted.checked_values, fitted.sample.y
    ends = np.column_stack([np.append(X.min(axis=0), y.min()), np.append(X.max(axis=0), y.max())])
    names = []
    codes = set()
    count = 0
    for place, end in np.argwhere(np.isin(ends, _CODES)):
        is_target = place == X.shape[1]
        values = y if is_target else X[:, place]
        code = ends[place, end]
        if _is_code(values, code):
            names.append(fitted.target if is_target else fitted.checked_name(place))
            codes.add(f"{code:.10g}")
            count += int(np.sum(values == code))
    if not names:
        return None
    flags = " ".join(f"--missing={code}" for code in sorted(codes))
    cells = "1 cell" if count == 1 else f"{count:,} cells"
    return Alert(
        "missing-code",
        f"{' or '.join(sorted(codes))} stands in {cells} of {listed(names)}, far from all other values. "
        f"If that is a code for a missing value, use {flags}.",
    )
