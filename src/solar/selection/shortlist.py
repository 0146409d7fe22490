"""Short paths on very wide data: run the subsamples on the columns that have a chance to enter."""

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.data.structure import structure_of
from solar.numerics.scaling import standardise
from solar.paths.gram import NOTHING, Gram
from solar.paths.lar import follow_path
from solar.selection.average_path import AveragePath, Averaging, average_path

_COLUMNS_PER_STEP = 100


def _nearest_to_entering(X: Floats, y: Floats, depth: int) -> Indices:
    """The columns whose correlations come nearest the boundary in the first steps of LAR on all rows."""
    Z, y = standardise(X).values, standardise(y).values
    path = follow_path(Gram(NOTHING, Z), y @ Z, rank=min(depth, len(y) - 1), lasso=False)
    nearness = np.zeros(X.shape[1])
    if len(path.events):
        coefs = [path.coefficients(knot, X.shape[1])[path.events] for knot in range(len(path.events))]
        residuals = (y - np.array(coefs) @ Z[:, path.events].T) / path.penalties[:-1, None]
        nearness = np.abs(residuals @ Z).max(axis=0)
    return np.sort(np.argsort(-nearness, kind="stable")[: _COLUMNS_PER_STEP * depth])


def short_average_path(sample: Sample, subsamples: list[Indices], how: Averaging, depth: int) -> AveragePath:
    """``average_path``, on a shortlist if that leaves out at least three columns in four.

    A subsample shares most rows with the whole, so a column far from entering there stays out here.
    """
    p, structure = sample.X.shape[1], sample.structure
    plain = how.protocol.path == "lar" and structure.n_groups == p and not structure.kept.any()
    if not plain or p < 4 * _COLUMNS_PER_STEP * depth:
        return average_path(sample, subsamples, how, depth)
    columns = _nearest_to_entering(sample.X, sample.y, depth)
    narrow = sample._replace(X=sample.X.take(columns, axis=1), structure=structure_of(len(columns)))
    path, points = average_path(narrow, subsamples, how, depth), np.zeros(p, np.int64)
    points[columns] = path.points
    return AveragePath(points, path.total, [columns[order] for order in path.orders])
