"""Algorithm 1 of the paper: the average L0 path."""

from collections.abc import Mapping, Sequence
from math import lcm
from typing import Any, NamedTuple

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.data.checks import check_units
from solar.data.sample import Sample, draw_rows, k_folds, renumbered
from solar.data.structure import Structure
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


def draw_subsamples(
    train: Indices, how: Averaging, rng: np.random.Generator, clusters: Indices | None = None
) -> list[Indices]:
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
    units = np.arange(n) if clusters is None else renumbered(clusters[train])
    check_units(units, 3, "the training set")
    if how.protocol.subsampling == "draws" and clusters is not None:
        return [train[draw_rows(units, 0.9, rng)] for _ in range(how.n_subsamples)]
    if how.protocol.subsampling == "draws":
        return [rng.choice(train, 9 * n // 10, replace=False) for _ in range(how.n_subsamples)]
    return [train[rows] for rows, _ in k_folds(units, how.n_subsamples, rng)]


def path_lengths(sample: Sample, subsamples: list[Indices], how: Averaging, depth: int | None) -> list[int]:
    """p̃ for each subsample: min(its rows, p), or ``depth`` where paths are cut short."""
    free = max(int(np.count_nonzero(~sample.structure.kept)), 1)
    lengths = [min(len(rows), free) if how.protocol.score == "depth" else free for rows in subsamples]
    return [min(length, depth or length) for length in lengths]


def average_orders(orders: list[Indices], lengths: list[int], structure: Structure) -> AveragePath:
    """The variable that enters a path at stage l scores (p̃ + 1 - l) / p̃; q̂ is the mean score.

    The columns of a group share the stage of its first, and kept columns score 1.
    """
    group, kept = structure
    unit = min(lcm(*lengths), 2**40)  # only subsamples of many different sizes reach the cap
    points = np.zeros(len(group), np.int64)
    for order, length in zip(orders, lengths, strict=True):
        stage = np.arange(1, len(order) + 1)
        stage[1:] *= group[order[1:]] != group[order[:-1]]
        stage = np.maximum.accumulate(stage)
        points[order] += np.maximum(length + 1 - stage, 0) * unit // length
    points[kept] = unit * len(orders)
    return AveragePath(points, unit * len(orders), orders)


def average_path(
    sample: Sample, subsamples: list[Indices], how: Averaging, depth: int | None = None
) -> AveragePath:
    """Algorithm 1: order the columns on each subsample, and average their scores."""
    lengths = path_lengths(sample, subsamples, how, depth)

    def order_of(k: int) -> Indices:
        path = how.protocol.path
        rows = subsamples[k]
        return order_columns(sample.X, sample.y, rows, sample.structure, path, how.path_params, lengths[k])

    return average_orders(
        map_threads(order_of, range(len(subsamples)), how.n_jobs), lengths, sample.structure
    )
