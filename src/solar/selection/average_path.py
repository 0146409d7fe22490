"""Algorithm 1 of the paper: the average L0 path."""

from collections.abc import Mapping, Sequence
from math import lcm
from typing import Any, NamedTuple

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.data.checks import check_rows
from solar.data.sample import Sample, k_folds
from solar.numerics.threads import map_threads
from solar.paths.order import order_columns
from solar.selection.protocols import Protocol


class Averaging(NamedTuple):
    """How to average. ``subsamples`` gives the rows outright, as positions among the training rows."""

    protocol: Protocol
    n_subsamples: int
    path_params: Mapping[str, Any]
    subsamples: Sequence[Indices] | None = None
    n_jobs: int | None = None


class AveragePath(NamedTuple):
    """q̂ is points / total, in integers, so that no comparison depends on accumulated rounding."""

    points: Indices
    total: int
    orders: list[Indices]

    @property
    def q_hat(self) -> Floats:
        return self.points / self.total


def draw_subsamples(train: Indices, how: Averaging, rng: np.random.Generator) -> list[Indices]:
    n = len(train)
    if how.subsamples is not None:
        given = [np.asarray(rows) for rows in how.subsamples]
        if not given or not all(
            rows.ndim == 1 and len(rows) > 1 and rows.dtype.kind in "iu" and 0 <= rows.min() <= rows.max() < n
            for rows in given
        ):
            raise ValueError(
                f"subsamples must be lists of two or more positions among the {n} training rows."
            )
        return [train[rows] for rows in given]
    check_rows(n, 3, "the training set")
    if how.protocol.subsampling == "draws":
        return [rng.choice(train, 9 * n // 10, replace=False) for _ in range(how.n_subsamples)]
    return [train[rows] for rows, _ in k_folds(np.arange(n), how.n_subsamples, rng)]


def average_path(
    sample: Sample, subsamples: list[Indices], how: Averaging, depth: int | None = None
) -> AveragePath:
    """The variable that enters a subsample's path at stage l scores (p̃ + 1 - l) / p̃; q̂ is the mean score.

    p̃ is min(subsample rows, p), or ``depth`` where paths are cut short. The columns of a group share
    the stage of its first, and kept columns score 1.
    """
    group, kept = sample.structure
    free = max(int(np.count_nonzero(~kept)), 1)
    lengths = [min(len(rows), free) if how.protocol.score == "depth" else free for rows in subsamples]
    lengths = [min(length, depth or length) for length in lengths]

    def order_of(k: int) -> Indices:
        path, rows = how.protocol.path, subsamples[k]
        return order_columns(sample.X, sample.y, rows, sample.structure, path, how.path_params, lengths[k])

    orders = map_threads(order_of, range(len(subsamples)), how.n_jobs)
    unit = min(lcm(*lengths), 2**40)  # only given subsamples of many different sizes reach the cap
    points = np.zeros(len(group), np.int64)
    for order, length in zip(orders, lengths, strict=True):
        stage = np.arange(1, len(order) + 1)
        stage[1:] *= group[order[1:]] != group[order[:-1]]
        stage = np.maximum.accumulate(stage)
        points[order] += np.maximum(length + 1 - stage, 0) * unit // length
    points[kept] = unit * len(orders)
    return AveragePath(points, unit * len(orders), orders)
