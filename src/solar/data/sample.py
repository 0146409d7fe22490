"""Checked data, and the ways of splitting its rows."""

from typing import NamedTuple

import numpy as np

from solar.data.arrays import Floats, Indices, Matrix
from solar.data.checks import check_units
from solar.data.structure import Structure, number_groups

Fold = tuple[Indices, Indices]
_BY_ROW = (
    "X",
    "y",
    "origins",
    "clusters",
    "weights",
    "time",
    "strata",
    "frequency",
    "offset",
    "status",
    "precisions",
    "entry",
    "trials",
)


class Sample(NamedTuple):
    """Rows with the same number in ``origins`` are copies of one row, as in a bootstrap sample.

    No split puts copies on both of its sides, unless ``split_copies`` is set. None ever parts a cluster.
    X is in single or double precision, and y in double. ``weights`` are positive, with a mean of 1, and
    ``time`` has each row's rank in time. ``strata`` are numbered from 0, without gaps.
    """

    X: Matrix
    y: Floats
    structure: Structure
    origins: Indices
    split_copies: bool = False
    clusters: Indices | None = None
    weights: Floats | None = None
    time: Indices | None = None
    strata: Indices | None = None
    frequency: Floats | None = None
    offset: Floats | None = None  # a part of the predictor that has no coefficient
    status: Floats | None = None  # 1 if y is the time of an event, and 0 if it is censored
    precisions: Floats | None = None  # the inverse of each row's relative noise variance
    absorbed: float = 0.0  # the degrees of freedom that went into estimating the offset
    n_bends: int = 0  # so many of the last columns are further terms of earlier ones
    entry: Floats | None = None  # the time after which the row was at risk
    trials: Floats | None = None  # y is the share of so many that were successes

    @property
    def has_dependent_rows(self) -> bool:
        return self.clusters is not None or self.time is not None

    @property
    def is_plain(self) -> bool:
        """Whether the rows are independent and unweighted, so that a likelihood's own errors hold."""
        return self.weights is None and not self.has_dependent_rows

    @property
    def counts(self) -> Floats:
        """The number of observations for which each row stands."""
        return np.ones(len(self.y)) if self.frequency is None else self.frequency

    @property
    def n_observations(self) -> int:
        return len(self.y) if self.frequency is None else int(self.frequency.sum())

    @property
    def n_strata(self) -> int:
        return 1 if self.strata is None else int(self.strata.max()) + 1

    @property
    def stratum_numbers(self) -> Indices:
        """Without strata, all rows are in one."""
        return np.zeros(len(self.y), np.intp) if self.strata is None else self.strata

    @property
    def degrees(self) -> float:
        """Of freedom, with one left for the intercept."""
        return self.n_observations - self.n_strata + 1 - self.absorbed

    @property
    def total_weights(self) -> Floats:
        """What each row counts for in a likelihood."""
        return self.counts if self.weights is None else self.counts * self.weights

    def with_offset(self, predictor: Floats) -> Floats:
        return predictor if self.offset is None else predictor + self.offset

    def on_columns(self, columns: Indices) -> "Sample":
        """With these columns alone, which must be whole variables. Those are numbered anew."""
        group, kept = self.structure
        if np.array_equal(columns, np.arange(len(group))):
            return self
        structure = Structure(number_groups(group[columns].tolist()), kept[columns])
        n_bends = int(np.count_nonzero(columns >= len(group) - self.n_bends))
        return self._replace(X=self.X[:, columns], structure=structure, n_bends=n_bends)

    def take(self, rows: Indices) -> "Sample":
        by_row = {name: getattr(self, name) for name in _BY_ROW}
        part = self._replace(**{name: values[rows] for name, values in by_row.items() if values is not None})
        return part if part.strata is None else part._replace(strata=renumbered(part.strata))

    def subset(self, rows: Indices) -> "Sample":
        """Some rows as a sample of their own, in which none is a copy of another."""
        part = self.take(rows)._replace(origins=np.arange(len(rows)))
        if part.clusters is not None:
            part = part._replace(clusters=renumbered(part.clusters))
        if part.weights is not None:
            part = part._replace(weights=part.weights / np.average(part.weights, weights=part.counts))
        return part

    def written_out(self, most_rows: int) -> "Sample":
        """With a row for each observation, or for evenly spaced ones if they are more than that."""
        if self.frequency is None:
            return self
        return self._replace(frequency=None).subset(observed_rows(self.frequency, most_rows))

    def units(self) -> Indices:
        """Numbers from 0, by first appearance, for the sets of rows that no split may part."""
        if self.clusters is not None:
            return renumbered(self.clusters)
        return np.arange(len(self.y)) if self.split_copies else renumbered(self.origins)

    def effective_rows(self) -> float:
        """Kish's effective sample size, which is n where there are no copies."""
        return len(self.y) ** 2 / float(np.sum(np.bincount(self.origins) ** 2))


def observed_rows(counts: Floats, most: int) -> Indices:
    """The row of each observation, or of ``most`` evenly spaced ones."""
    ends = np.cumsum(counts)
    size = int(min(ends[-1], most))
    return np.searchsorted(ends, (np.arange(size) + 0.5) * ends[-1] / size)


def renumbered(numbers: Indices) -> Indices:
    _, first, inverse = np.unique(numbers, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first))[inverse]


def draw_rows(units: Indices, share: float | None, rng: np.random.Generator) -> Indices:
    """The rows of a random share of the units, or of a bootstrap sample of them, in the order drawn."""
    count = int(units.max()) + 1
    drawn = (
        rng.integers(count, size=count)
        if share is None
        else rng.permutation(count)[: int(round(share * count, 9))]
    )
    if count == len(units):
        return drawn
    members = np.split(np.argsort(units, kind="stable"), np.cumsum(np.bincount(units))[:-1])
    return np.concatenate([members[unit] for unit in drawn])


def _places(units: Indices, rng: np.random.Generator | None) -> Indices:
    return units if rng is None else rng.permutation(units.max() + 1)[units]


def hold_out(units: Indices, share: float, rng: np.random.Generator | None) -> Fold:
    """(training, validation) rows. The validation rows are a random share, or without ``rng`` the last."""
    count = int(units.max()) + 1
    held = _places(units, rng) >= count - max(int(round(share * count, 9)), 1)
    return np.flatnonzero(~held), np.flatnonzero(held)


def k_folds(units: Indices, k: int, rng: np.random.Generator | None) -> list[Fold]:
    """(training, test) rows of each fold. Without ``rng`` they are those of scikit-learn's ``KFold``."""
    count = int(units.max()) + 1
    check_units(units, k, f"splitting into {k} folds")
    sizes = count // k + (np.arange(k) < count % k)
    fold = np.repeat(np.arange(k), sizes)[_places(units, rng)]
    return [(np.flatnonzero(fold != i), np.flatnonzero(fold == i)) for i in range(k)]
