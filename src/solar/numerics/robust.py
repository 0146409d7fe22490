"""Huber's regression as a change of y, so that least squares on the result resists outlying rows."""

import numpy as np
from scipy.special import chdtri

from solar.data.arrays import Floats, Indices, Mask
from solar.numerics.least_squares import Factor

# Residuals are capped at 1.96 standard deviations, which costs 1% of efficiency if they are normal. The
# deviation comes from their 0.9 quantile, so up to a tenth of the rows may be outliers.
_QUANTILE = 0.9
_CAP = 1.96 / 1.645
_MOST_ROUNDS = 50


def _capped(residuals: Floats, spread: Floats | float) -> Floats:
    """``spread`` is each residual's standard deviation, up to a factor."""
    place = round(_QUANTILE * (len(residuals) - 1))
    bound = _CAP * np.partition(np.abs(residuals) / spread, place)[place] * spread
    return np.clip(residuals, -bound, bound)


def has_outliers_by_nature(y: Floats) -> bool:
    """Where nearly all rows share one value, as for a rare event, the others are the signal."""
    return bool(np.mean(y == np.median(y)) > 1 - 2 * (1 - _QUANTILE))


def orthonormal(Z: Floats) -> Floats:
    """A basis for centred columns."""
    return Factor.of(Z.T @ Z).whiten(Z.T).T


def lone_rows(basis: Floats) -> Mask:
    """Rows that decide about half of their own fit or more, such as those of a level seen once or twice.

    Whether they are outliers cannot be told. Three times the mean leverage is the usual bar in a large model.
    """
    n, k = basis.shape
    return np.einsum("ij,ij->i", basis, basis) > max(0.45, 3 * (k + 1) / n)


def tamed(basis: Floats, y: Floats) -> Floats:
    """Pseudo-observations: Huber's fit plus capped residuals, scaled so that OLS has Huber's variance."""
    spread = np.sqrt(np.maximum(1 - 1 / len(y) - np.einsum("ij,ij->i", basis, basis), 1e-9))
    fit, residuals, capped = np.zeros(len(y)), y, y
    for _ in range(_MOST_ROUNDS):
        move = capped.mean() + basis @ (capped @ basis)
        fit += move
        residuals = y - fit
        capped = _capped(residuals, spread)
        if move @ move <= 1e-3 * np.mean(capped**2):
            break
    return fit + capped / np.mean(np.abs(capped) >= np.abs(residuals))


def hold_up(Z: Floats, y: Floats, group: Indices, chance: float) -> Mask:
    """By group: whether it still beats chance, given the others, when the residuals without it are capped.

    A column that was chosen for fitting one wild row does not.
    """
    factor, passed = Factor.of(Z.T @ Z), np.zeros(group.max(initial=-1) + 1, bool)
    inverse = factor.solve(np.eye(len(group)))
    residuals = y - Z @ (inverse @ (y @ Z))
    for number in range(len(passed)):
        own = orthonormal(Z @ inverse[:, group == number])
        capped = _capped(residuals + own @ (y @ own), 1.0)
        passed[number] = np.sum((capped @ own) ** 2) > chdtri(own.shape[1], chance) * capped.var()
    return passed
