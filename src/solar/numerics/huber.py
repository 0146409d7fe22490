"""Huber's regression as a change of y, so that least squares on the result resists outlying rows.

Every ``basis`` here is orthonormal and includes the intercept. ``spread`` is each row's noise deviation, up
to a common factor.
"""

import numpy as np
from scipy.special import chdtri

from solar.data.arrays import Floats, Indices, Mask
from solar.numerics.least_squares import Factor, orthonormal

# The deviation is estimated from this quantile of the residuals, so a tenth of the rows may be outliers.
_QUANTILE = 0.9
# In units of that quantile. It is 1.96 deviations of normal noise, and costs 1% of efficiency there.
_CAP = 1.96 / 1.645
# What the cap cuts off counts as one-sided if a test of its mean gives a p-value below this.
_ONE_SIDED = 0.02
_CAP_GROWTH = 1.5
_MOST_ROUNDS = 50


def leverages(basis: Floats) -> Floats:
    return np.einsum("ij,ij->i", basis, basis)


def high_leverage_rows(basis: Floats) -> Mask:
    """Rows that decide about half of their own fit or more, such as those of a level seen once or twice.

    Whether they are outliers cannot be told. Three times the mean leverage is the usual bar in a large model.
    """
    n, k = basis.shape
    return leverages(basis) > max(0.45, 3 * k / n)


def is_nearly_constant(y: Floats) -> bool:
    """Where nearly all rows share one value, as for a rare event, the others are signal and not outliers."""
    return bool(np.mean(y == np.median(y)) > 1 - 2 * (1 - _QUANTILE))


def winsorised(residuals: Floats, spread: Floats | float, cap: float = _CAP) -> Floats:
    place = round(_QUANTILE * (len(residuals) - 1))
    bound = cap * np.partition(np.abs(residuals) / spread, place)[place] * spread
    return np.clip(residuals, -bound, bound)


def _huber_residuals(basis: Floats, y: Floats, spread: Floats, cap: float) -> tuple[Floats, Floats]:
    """The residuals of Huber's fit, as they are and winsorised."""
    residuals, capped = y, y
    for _ in range(_MOST_ROUNDS):
        move = basis @ (capped @ basis)
        residuals = residuals - move
        capped = winsorised(residuals, spread, cap)
        if move @ move <= 1e-3 * np.mean(capped**2):
            break
    return residuals, capped


def _is_one_sided(excess: Floats, basis: Floats) -> bool:
    """Whether what was cut off has a mean other than zero, overall or along some direction of the model."""
    variances = excess**2 @ basis**2
    return bool(np.any((excess @ basis) ** 2 > chdtri(1, _ONE_SIDED / basis.shape[1]) * variances))


def huber_pseudo_response(basis: Floats, y: Floats, spread: Floats) -> Floats:
    """Huber's fit plus its winsorised residuals, scaled so that least squares has Huber's variance.

    Capping skewed noise shifts its mean, and a column that changes only the skew would then seem to move y.
    So the cap is raised until what it cuts off is compatible with a mean of zero.
    """
    spread = spread * np.sqrt(np.maximum(1 - leverages(basis), 1e-9))
    cap = _CAP
    while True:
        residuals, capped = _huber_residuals(basis, y, spread, cap)
        if not capped.any():
            return y
        if not _is_one_sided(residuals - capped, basis):
            return y - residuals + capped / np.mean(capped == residuals)
        cap *= _CAP_GROWTH


def robustly_significant_groups(Z: Floats, y: Floats, group: Indices, level: float) -> Mask:
    """Whether each group passes a score test, given the others, when its residuals are winsorised.

    A column that was chosen for fitting one wild row does not. Z and y are centred.
    """
    inverse = Factor.of(Z.T @ Z).solve(np.eye(len(group)))
    residuals = y - Z @ (inverse @ (y @ Z))
    significant = np.zeros(group.max(initial=-1) + 1, bool)
    for number in range(len(significant)):
        own = orthonormal(Z @ inverse[:, group == number])
        capped = winsorised(residuals + own @ (y @ own), 1.0)
        significant[number] = np.sum((capped @ own) ** 2) > chdtri(own.shape[1], level) * capped.var()
    return significant
