"""Cross-validation of the lasso at every knot of every fold's exact path."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.data.sample import Fold
from solar.numerics.cholesky import add_rows
from solar.numerics.compilation import kernel
from solar.paths.gram import NOTHING, Gram, gram_of
from solar.paths.lar import follow_path
from solar.paths.lasso import final_coefficients

# Up to this many columns, one matrix product downdates a fold's Gram matrix faster than rows on demand.
_SMALL = 300


class LassoFit(NamedTuple):
    coef: Floats
    alpha: float
    alphas: Floats
    errors: Floats  # alphas × folds


@kernel
def _residual_products(
    starts: Indices, columns: Indices, values: Floats, held_out: Floats, y: Floats
) -> tuple[Floats, Floats]:
    """Mean r[t]² and mean r[t] r[t - 1] of the held-out residuals. ``held_out`` has a row per variable."""
    knots, n = len(starts) - 1, len(y)
    squares, products = np.zeros(knots), np.zeros(knots)
    residual, previous = np.zeros(n), np.zeros(n)
    for t in range(knots):
        for i in range(n):
            previous[i] = residual[i]
            residual[i] = -y[i]
        add_rows(residual, held_out, columns[starts[t] :], values[starts[t] :], starts[t + 1] - starts[t], n)
        for i in range(n):
            squares[t] += residual[i] * residual[i] / n
            products[t] += residual[i] * previous[i] / n
    return squares, products


@kernel
def _error_curve(alphas: Floats, knots: Floats, squares: Floats, products: Floats, out: Floats) -> None:
    """Residuals are linear between knots, so the error is a known quadratic there. Both grids fall."""
    t = 0
    for i in range(len(alphas)):
        while t < len(knots) - 1 and knots[t] > alphas[i]:
            t += 1
        if t == 0:
            out[i] = squares[0]
        else:
            u = (alphas[i] - knots[t]) / (knots[t - 1] - knots[t])
            out[i] = u * u * squares[t - 1] + 2 * u * (1 - u) * products[t] + (1 - u) ** 2 * squares[t]


def _training_gram(Z: Floats, whole: Gram, fold: Fold) -> tuple[Gram, Floats]:
    """The Gram matrix of the centred training rows, and their mean. Z has column means zero."""
    train, test = fold
    complement = len(train) + len(test) == len(Z) and np.bincount(np.concatenate(fold)).max() == 1
    if not (len(whole.stored) and complement):
        rows = Z[train]
        mean = rows.mean(axis=0)
        rows -= mean
        return gram_of(rows, min(rows.shape)), mean
    removed = np.empty((len(test) + 1, Z.shape[1]))
    removed[:-1] = Z[test]
    mean = removed[:-1].sum(axis=0) / -len(train)
    removed[-1] = np.sqrt(len(train)) * mean
    if Z.shape[1] <= max(_SMALL, len(Z)):
        return Gram(whole.stored - removed.T @ removed, NOTHING), mean
    return Gram(whole.stored, removed), mean


def cross_validate_lasso(
    Z: Floats, y: Floats, folds: Sequence[Fold], rule: str = "min", origins: Indices | None = None
) -> LassoFit:
    """The lasso on centred Z and y, with the penalty that cross-validation picks.

    Rows with the same ``origins`` are copies. They add nothing to the rank, which ends a path.
    """
    n, p = Z.shape
    origins = np.arange(n) if origins is None else origins
    whole = gram_of(Z, len(folds) * min(n, p))
    xy = y @ Z
    paths = []
    for train, test in folds:
        gram, mean = _training_gram(Z, whole, (train, test))
        y_mean = y[train].mean()
        weights = np.bincount(train, minlength=n) * (y - y_mean)
        rank = np.count_nonzero(np.bincount(origins[train])) - 1
        # Centring a constant leaves rounding, which the path would take for signal.
        fold_xy = weights @ Z if np.ptp(y[train]) > 0 else np.zeros(p)
        path = follow_path(gram, fold_xy, rank=int(rank), lasso=True)
        held_out = np.ascontiguousarray((Z[test] - mean).T)
        products = _residual_products(path.starts, path.columns, path.values, held_out, y[test] - y_mean)
        paths.append((path.penalties / len(train), *products))

    alphas = np.unique(np.concatenate([knots for knots, _, _ in paths]))[::-1].copy()
    errors = np.empty((len(folds), len(alphas)))
    for fold_errors, fold_path in zip(errors, paths, strict=True):
        _error_curve(alphas, *fold_path, fold_errors)
    mean_errors = errors.mean(axis=0)
    best = int(np.argmin(mean_errors))
    if rule == "1se" and len(folds) > 1:
        limit = mean_errors[best] + errors[:, best].std(ddof=1) / np.sqrt(len(folds))
        best = int(np.argmax(mean_errors <= limit))

    rank = np.count_nonzero(np.bincount(origins)) - 1
    path = follow_path(whole, xy, rank=int(rank), lasso=True, floor=n * alphas[best])
    return LassoFit(final_coefficients(path, p), float(alphas[best]), alphas, errors.T)
