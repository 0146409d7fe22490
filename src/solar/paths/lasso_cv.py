"""Cross-validation of the lasso at every knot of every fold's exact path."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.data.sample import Fold
from solar.numerics.cholesky import add_rows
from solar.numerics.compilation import kernel
from solar.numerics.lanes import WIDTH
from solar.paths.gram import NOTHING, Gram, gram_of
from solar.paths.lar import follow_path
from solar.paths.lasso import final_coefficients

# Up to this many columns, one matrix product downdates a fold's Gram matrix faster than rows on demand.
_SMALL = 160


class LassoFit(NamedTuple):
    coef: Floats
    alpha: float
    alphas: Floats
    errors: Floats  # alphas × folds


@kernel
def _fitted(starts: Indices, columns: Indices, values: Floats, held_out: Floats) -> Floats:
    """Predictions at each knot. ``held_out`` has a padded row for each variable."""
    fitted = np.zeros((len(starts) - 1, held_out.shape[1]))
    for t in range(len(fitted)):
        count = starts[t + 1] - starts[t]
        add_rows(fitted[t], held_out, columns[starts[t] :], values[starts[t] :], count, fitted.shape[1])
    return fitted


@kernel
def _error_curve(alphas: Floats, knots: Floats, squares: Floats, products: Floats, out: Floats) -> None:
    """Write one fold's mean squared error at each of the penalties ``alphas`` to ``out``.

    Residuals are linear between ``knots``, so the error is a known quadratic there. Both grids fall.
    ``squares`` and ``products`` are the means of the held-out residuals' r[t]² and r[t] r[t + 1].
    """
    t = 0
    for i in range(len(alphas)):
        while t < len(knots) - 1 and knots[t] > alphas[i]:
            t += 1
        if t == 0:
            out[i] = squares[0]
        else:
            u = (alphas[i] - knots[t]) / (knots[t - 1] - knots[t])
            out[i] = u * u * squares[t - 1] + 2 * u * (1 - u) * products[t - 1] + (1 - u) ** 2 * squares[t]


def _whole_gram(Z: Floats, origins: Indices, rows_needed: int) -> Gram:
    """One row, scaled by the root of their number, stands for its copies."""
    _, first, copies = np.unique(origins, return_index=True, return_counts=True)
    return gram_of(Z if len(first) == len(Z) else Z[first] * np.sqrt(copies)[:, None], rows_needed)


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
    whole = _whole_gram(Z, origins, len(folds) * min(n, p))
    xy = y @ Z
    paths = []
    for train, test in folds:
        gram, mean = _training_gram(Z, whole, (train, test))
        y_mean = y[train].mean()
        weights = np.bincount(train, minlength=n) * (y - y_mean)
        rank = np.count_nonzero(np.bincount(origins[train])) - 1
        # Centring a constant leaves rounding, which the path would take for signal.
        fold_xy = weights @ Z if np.ptp(y[train]) > 0 else np.zeros(p)
        downdated = len(gram.stored) > 0 and len(gram.rows) > 0
        path = follow_path(gram, fold_xy, rank=int(rank), lasso=True, coefficients=not downdated)
        if downdated:
            # The path has predicted the rows that were taken out: the test rows, and last the scaled mean.
            fitted = path.fitted[:, :-1] - path.fitted[:, -1:] / np.sqrt(len(train))
        else:
            held_out = np.zeros((p, -(-len(test) // WIDTH) * WIDTH))
            np.subtract(Z[test].T, mean[:, None], out=held_out[:, : len(test)])
            fitted = _fitted(path.starts, path.columns, path.values, held_out)[:, : len(test)]
        fitted -= y[test] - y_mean
        pairs = (fitted, fitted), (fitted[1:], fitted[:-1])
        paths.append(
            (path.penalties / len(train), *(np.einsum("ij,ij->i", *pair) / len(test) for pair in pairs))
        )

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
