"""The exact lasso path in the data's units."""

from typing import Any

import numpy as np
from sklearn.utils import check_X_y

from solar.data.arrays import Floats
from solar.data.inputs import refuse_misleading
from solar.numerics.scaling import standardise
from solar.paths.gram import gram_of
from solar.paths.lar import EXHAUSTED, Path, follow_path


def final_coefficients(path: Path, p: int) -> Floats:
    """Coefficients at the last knot. At an exact fit, those that are zero up to rounding become zero."""
    coef = path.coefficients(-1, p)
    coef[np.abs(coef) <= 10 * EXHAUSTED * np.abs(coef).max()] = 0.0
    return coef


def lasso_path(X: Any, y: Any) -> tuple[Floats, Floats]:
    """Every knot of the lasso path.

    The objective is RSS / (2n) + alpha ‖β‖₁, with an intercept, on columns scaled to unit variance
    (divisor n). Between knots the coefficients are linear in alpha.

    Parameters
    ----------
    X : array-like of shape (n, p)
    y : array-like of shape (n,)

    Returns
    -------
    alphas : ndarray of shape (n_knots,)
        The penalties, from the one at which the first variable enters down to 0.
    coefs : ndarray of shape (n_knots, p)
        ``coefs[k]`` is the solution at ``alphas[k]``, in the units of X and y.

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import lasso_path
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> alphas, coefs = lasso_path(X, y)
    >>> (coefs != 0).sum(axis=1)[:4]
    array([0, 1, 2, 3])
    """
    refuse_misleading(X=X, y=y)
    X, y = check_X_y(X, y, dtype=float, y_numeric=True, ensure_min_samples=2)
    n, p = X.shape
    Z, response = standardise(X), standardise(y)
    path = follow_path(gram_of(Z.values, min(n, p)), response.values @ Z.values, rank=n - 1, lasso=True)
    inner = [path.coefficients(knot, p) for knot in range(len(path.penalties) - 1)]
    coefs = np.array([*inner, final_coefficients(path, p)])
    return path.penalties * response.scale / n, coefs * (response.scale / Z.scale)
