"""The orders that the exact kernel gives: LAR, lasso, elastic net and adaptive LAR."""

import numpy as np
from scipy.linalg import lstsq
from sklearn.linear_model import RidgeCV

from solar.data.arrays import Floats, Indices
from solar.numerics.cholesky import DEPENDENT
from solar.paths.gram import gram_of
from solar.paths.lar import follow_path


def _first_entries(Z: Floats, y: Floats, depth: int, lasso: bool, ridge: float = 0.0) -> Indices:
    rank = Z.shape[1] if ridge else len(Z) - 1
    # On tall data the bounds on the estimates are loose, so a stored Gram matrix pays much sooner.
    gram = gram_of(Z, min(depth, rank) * (8 if len(Z) > 5 * Z.shape[1] else 1))
    return follow_path(gram, y @ Z, rank=rank, lasso=lasso, ridge=ridge, max_entries=depth).first_entries()


def lar_order(Z: Floats, y: Floats, depth: int) -> Indices:
    return _first_entries(Z, y, depth, lasso=False)


def lasso_order(Z: Floats, y: Floats, depth: int) -> Indices:
    return _first_entries(Z, y, depth, lasso=True)


def elastic_net_order(Z: Floats, y: Floats, depth: int, ridge: float = 0.5) -> Indices:
    """The path in alpha of RSS / (2n) + alpha ‖β‖₁ + ridge ‖β‖² / 2."""
    return _first_entries(Z, y, depth, lasso=True, ridge=ridge * len(Z))


def adaptive_weights(Z: Floats, y: Floats) -> Floats:
    """|OLS coefficients|. Where OLS would fit exactly, those of ridge, tuned by leave-one-out error."""
    n, p = Z.shape
    if p < n - 1:
        return np.abs(lstsq(Z, y, cond=np.sqrt(DEPENDENT))[0])
    return np.abs(RidgeCV(alphas=n * np.logspace(-3, 2, 11)).fit(Z, y).coef_)


def adaptive_order(Z: Floats, y: Floats, depth: int) -> Indices:
    """LAR on columns scaled by their weights, as in the adaptive lasso (Zou 2006)."""
    return lar_order(Z * adaptive_weights(Z, y), y, depth)
