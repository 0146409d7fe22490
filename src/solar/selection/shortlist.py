"""The first steps of the average path on large data, for the cost of a few passes over it."""

import numpy as np
from scipy import sparse

from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.data.structure import structure_of
from solar.numerics.least_squares import take_columns
from solar.numerics.passes import Tiles
from solar.numerics.threads import map_threads
from solar.paths.order import order_standardised
from solar.paths.shared import SharedSums
from solar.paths.sparse_lar import sparse_lar
from solar.selection.average_path import AveragePath, Averaging, average_orders, average_path, path_lengths

_COLUMNS_PER_STEP = 100
# With fewer rows than this, the subsamples differ so much that sharing saves nothing.
_FEWEST_ROWS = 1500
# The most cells that shared products may take, unless the data has four times as many.
_SPARE_CELLS = 12_000_000


def _nearest_to_entering(X: Floats, y: Floats, depth: int, n_jobs: int | None) -> Indices:
    """The columns whose correlations come nearest the boundary in the first steps of LAR on all rows."""
    if sparse.issparse(X):
        nearness = sparse_lar(X, y, structure_of(X.shape[1]), depth).nearness
    else:
        whole = SharedSums(Tiles.of(X, n_jobs), y, [np.arange(len(y))], np.ones((1, 1)))
        nearness = whole.lar_orders([depth])[1]
    return np.sort(np.argsort(-nearness, kind="stable")[: _COLUMNS_PER_STEP * depth])


def _shared_path(
    sample: Sample, subsamples: list[Indices], how: Averaging, depth: int, plain: bool
) -> AveragePath:
    folds = [np.flatnonzero(np.bincount(rows, minlength=len(sample.y)) == 0) for rows in subsamples]
    sums = SharedSums(
        Tiles.of(sample.X, how.n_jobs), sample.y, folds, 1 - np.eye(len(folds)), whole=not plain
    )
    lengths = path_lengths(sample, subsamples, how, depth)

    def order_of(k: int) -> Indices:
        Z, y = sums.as_rows(k)
        # The paths expect a mean square of 1 in a column, and one more row than the rank.
        Z, y = (np.concatenate([part, -part]) * np.sqrt(len(y) / sums.counts[k]) for part in (Z, y))
        return order_standardised(Z, y, sample.structure, "lar", {}, lengths[k])

    orders = sums.lar_orders(lengths)[0] if plain else map_threads(order_of, range(len(folds)), how.n_jobs)
    return average_orders(orders, lengths, sample.structure)


def short_average_path(sample: Sample, subsamples: list[Indices], how: Averaging, depth: int) -> AveragePath:
    """``average_path``, on a shortlist if that leaves out at least three columns in four.

    A subsample shares most rows with the whole, so a column far from entering there stays out here.
    """
    (n, p), structure = sample.X.shape, sample.structure
    lar = how.protocol.path == "lar"
    plain = lar and structure.n_groups == p and not structure.kept.any()
    if plain and p >= 4 * _COLUMNS_PER_STEP * depth:
        columns = _nearest_to_entering(sample.X, sample.y, depth, how.n_jobs)
        X = sample.X[:, columns] if sparse.issparse(sample.X) else take_columns(sample.X, columns)
        narrow = sample._replace(X=X, structure=structure_of(len(columns)))
        path = short_average_path(narrow, subsamples, how, depth)
        points = np.zeros(p, np.int64)
        points[columns] = path.points
        return AveragePath(points, path.total, [columns[order] for order in path.orders])

    if sparse.issparse(sample.X):
        return average_path(sample, subsamples, how, depth)
    by_folds = lar and how.protocol.subsampling == "folds" and how.subsamples is None
    products = 2 * len(subsamples) * p * (min(8 * depth, p) if plain else p)
    if by_folds and n >= _FEWEST_ROWS and products <= max(_SPARE_CELLS, n * p / 4) and (plain or n > 5 * p):
        return _shared_path(sample, subsamples, how, depth, plain)
    return average_path(sample, subsamples, how, depth)
