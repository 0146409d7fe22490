"""MCP regression from skglm, which has no cross-validated estimator for it."""

import numpy as np
from skglm import MCPRegression

from solar.data.arrays import Floats
from solar.data.sample import k_folds
from solar.numerics.least_squares import LinearFit
from solar.numerics.scaling import standardise


def _path(Z: Floats, y: Floats, alphas: Floats) -> Floats:
    return MCPRegression(gamma=3, fit_intercept=False).path(Z, y, alphas)[1]


def mcp(X: Floats, y: Floats, seed: int) -> LinearFit:
    """γ = 3, tuned by 5-fold cross-validation over 20 penalties, on the range that R's ncvreg uses."""
    n, p = X.shape
    Z = standardise(X)
    response = standardise(y)
    alphas = np.abs(response.values @ Z.values).max() / n * np.geomspace(1, 0.05 if n <= p else 0.001, 20)
    errors = np.zeros(len(alphas))
    for train, test in k_folds(np.arange(n), 5, None):
        part = standardise(Z.values, train)
        level = response.values[train].mean()
        coefs = _path(part.values, response.values[train] - level, alphas)
        fitted = level + (Z.values[test] - part.mean) / part.scale @ coefs
        errors += np.sum((response.values[test, None] - fitted) ** 2, axis=0)
    coef = _path(Z.values, response.values, alphas[: np.argmin(errors) + 1])[:, -1] * response.scale / Z.scale
    return LinearFit(coef, float(y.mean() - Z.mean @ coef), np.flatnonzero(coef))
