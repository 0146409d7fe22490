"""Data in, order of entry out: every path by name."""

from collections.abc import Callable, Mapping
from inspect import signature
from typing import Any

import numpy as np
from scipy import sparse
from sklearn.utils import check_X_y

from solar.data.arrays import Floats, Indices
from solar.data.checks import check_choice
from solar.data.inputs import refuse_misleading
from solar.data.structure import Structure, number_groups, structure_of
from solar.numerics.least_squares import partial_out
from solar.numerics.scaling import standardise
from solar.paths.descent import descent_order
from solar.paths.exact import adaptive_order, elastic_net_order, lar_order, lasso_order
from solar.paths.fused import fused_order
from solar.paths.grouped import group_lar_order
from solar.paths.omp import omp_order
from solar.paths.sklearn_lars import compiled_order, sklearn_order
from solar.paths.sparse_lar import sparse_lar

# Each takes standardised Z and y and the most entries wanted, then its own keyword parameters.
PATHS: dict[str, Callable[..., Indices]] = {
    "lar": lar_order,
    "lasso": lasso_order,
    "cd": descent_order,
    "omp": omp_order,
    "enet": elastic_net_order,
    "fused": fused_order,
    "adaptive": adaptive_order,
    "sklearn-lars": sklearn_order,
    "sklearn-lars-compiled": compiled_order,
}


def check_path(path: Any, params: Mapping[str, Any]) -> None:
    check_choice("path", path, PATHS)
    for name, value in params.items():
        known = list(signature(PATHS[path]).parameters)[3:]
        if name not in known:
            raise ValueError(f"Path {path!r} has no parameter {name!r}; it has {known or 'none'}.")
        if not isinstance(value, int | float | np.number) or not 0 <= value < np.inf:
            raise ValueError(f"The path parameter {name} must be a number of at least 0; got {value!r}.")


def order_columns(
    X: Floats,
    y: Floats,
    rows: Indices,
    structure: Structure,
    path: str,
    params: Mapping[str, Any],
    depth: int,
) -> Indices:
    """The order of entry on some rows."""
    if sparse.issparse(X):
        return sparse_lar(X[rows], y[rows], structure, depth).order
    return order_standardised(
        standardise(X, rows).values, standardise(y, rows).values, structure, path, params, depth
    )


def order_standardised(
    Z: Floats, response: Floats, structure: Structure, path: str, params: Mapping[str, Any], depth: int
) -> Indices:
    """The order of entry, with kept columns partialled out and groups side by side."""
    free = np.flatnonzero(~structure.kept)
    if len(free) < len(structure.kept):
        controls = Z[:, structure.kept]
        Z = partial_out(Z.take(free, axis=1), controls)
        response = partial_out(response, controls)
    if not len(free) or not response.any():
        return free[:0]
    if structure.n_groups == len(structure.kept):
        return free[PATHS[path](Z, response, depth, **params)]

    group = number_groups(structure.group[free].tolist())
    if path == "lar":
        entered = group_lar_order(Z, response, depth, group)
    else:
        entered = list(dict.fromkeys(group[PATHS[path](Z, response, depth, **params)].tolist()))
    return np.concatenate([free[:0], *(free[group == number] for number in entered)])


def entry_order(X: Any, y: Any, path: str = "lar", *, groups: Any = None, **path_params: float) -> Indices:
    """Column indices in the order in which they first enter a path.

    Columns are standardised and the model has an intercept. Of tied columns the first goes first. A
    column that never enters, such as a constant or a copy of another, is left out.

    Parameters
    ----------
    X : array-like of shape (n, p)
    y : array-like of shape (n,)
    path : str, default="lar"
        "lar", "lasso", "cd", "omp", "enet", "fused", "adaptive", "sklearn-lars" or
        "sklearn-lars-compiled".
    groups : array-like of shape (p,), optional
        Columns with the same label enter together.
    **path_params
        ``ridge`` for "enet", ``fusion`` for "fused".

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import entry_order
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> sorted(entry_order(X, y)[:3].tolist())
    [0, 1, 2]
    """
    check_path(path, path_params)
    refuse_misleading(X=X, y=y)
    X, y = check_X_y(X, y, dtype=float, y_numeric=True, ensure_min_samples=2)
    n, p = X.shape
    return order_columns(X, y, np.arange(n), structure_of(p, groups), path, path_params, p)
