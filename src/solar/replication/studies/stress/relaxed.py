"""The relaxed lasso (Hastie, Tibshirani and Tibshirani 2020): the lasso blended with OLS on its support."""

import numpy as np

from solar.data.arrays import Floats
from solar.data.sample import k_folds
from solar.numerics.least_squares import Factor, LinearFit
from solar.numerics.scaling import standardise
from solar.paths.gram import gram_of
from solar.paths.lar import follow_path

_LASSO_SHARES = np.linspace(1, 0, 10)


def blends(Z: Floats, y: Floats, alphas: Floats) -> tuple[Floats, Floats]:
    """The lasso and the refitted coefficients at each of the falling penalties, for centred data."""
    n, p = Z.shape
    path = follow_path(gram_of(Z, min(n, p)), y @ Z, rank=n - 1, lasso=True, floor=n * alphas[-1])
    knots = np.arange(len(path.penalties))
    lasso, refit = np.zeros((2, len(alphas), p))
    for i, place in enumerate(np.interp(-n * alphas, -path.penalties, knots)):
        below = int(np.ceil(place))
        share = np.ceil(place) - place
        lasso[i] = share * path.coefficients(max(below - 1, 0), p) + (1 - share) * path.coefficients(below, p)
        used = np.flatnonzero(lasso[i])
        if i and np.array_equal(used, np.flatnonzero(lasso[i - 1])):
            refit[i] = refit[i - 1]
        elif len(used):
            part = Z.take(used, axis=1)
            refit[i, used] = Factor.of(part.T @ part).solve(y @ part)
    return lasso, refit


def relaxed_lasso(X: Floats, y: Floats, seed: int) -> LinearFit:
    """Tuned by 10-fold cross-validation over 50 penalties, on glmnet's range, and 10 blends."""
    n, p = X.shape
    Z = standardise(X)
    centred = y - y.mean()
    alphas = np.abs(centred @ Z.values).max() / n * np.geomspace(1, 0.01 if n < p else 1e-4, 50)
    errors = np.zeros((len(alphas), len(_LASSO_SHARES)))
    for train, test in k_folds(np.arange(n), 10, None):
        mean, level = Z.values[train].mean(axis=0), y[train].mean()
        lasso, refit = (
            coef @ (Z.values[test] - mean).T
            for coef in blends(Z.values[train] - mean, y[train] - level, alphas)
        )
        fitted = refit[:, None] + _LASSO_SHARES[:, None] * (lasso - refit)[:, None]
        errors += np.sum((y[test] - level - fitted) ** 2, axis=2)
    best, blend = np.unravel_index(np.argmin(errors), errors.shape)
    lasso, refit = blends(Z.values, centred, alphas[best : best + 1])
    coef = (refit[0] + _LASSO_SHARES[blend] * (lasso[0] - refit[0])) / Z.scale
    return LinearFit(coef, float(y.mean() - Z.mean @ coef), np.flatnonzero(coef))
