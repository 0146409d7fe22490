"""Least-angle paths on subsamples that each leave out one fold, from sums that they share.

Each fold's sums and products are computed once, and a subsample adds up those of the other folds. Only the
rows of the Gram matrix for columns that come near entering are ever computed. The paths are exact all the
same: each is followed on those columns, and then checked against every other.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.numerics.passes import Tiles, column_sums
from solar.numerics.scaling import standardise
from solar.paths.exact import lar_order
from solar.paths.gram import NOTHING, Gram
from solar.paths.lar import PARALLEL, follow_path

# Up to this many columns, one pass for the whole Gram matrix beats several for some of its rows.
_NARROW = 400
# A column that ties with the boundary, up to rounding, must be among the known ones too.
_BOUNDARY = 1 - 1e-6
# A first guess at the columns that enter uses one row in this many, and names this many columns.
_THINNING = 24
_GUESSES = 8


def _likely_first(X: Floats, y: Floats) -> Indices:
    """A guess from a few of the rows, if they are enough for one. It saves a pass."""
    if len(y) < 256 * _THINNING:
        return np.empty(0, np.intp)
    return np.sort(
        lar_order(standardise(X[::_THINNING]).values, standardise(y[::_THINNING]).values, _GUESSES)
    )


def _nearness(penalties: Floats, correlations: Floats) -> Floats:
    """How near each column comes to the boundary, which is at 1. One that crosses it gets 1 plus the penalty
    at which it does."""
    nearness = (np.abs(correlations) / penalties[:, None]).max(axis=0)
    crossing = np.flatnonzero(nearness >= _BOUNDARY)
    after = np.argmax(np.abs(correlations[:, crossing]) >= _BOUNDARY * penalties[:, None], axis=0)
    knots = np.maximum(after - 1, 0), after
    side = np.sign(correlations[after, crossing])
    inside, beyond = (
        np.abs(side * correlations[knot, crossing] - penalties[knot]) + 1e-300 for knot in knots
    )
    nearness[crossing] = 1 + (penalties[knots[0]] * beyond + penalties[after] * inside) / (inside + beyond)
    return nearness


class SharedSums:
    """``members[k, f]`` is whether subsample k has fold f."""

    def __init__(
        self, tiles: Tiles, y: Floats, folds: Sequence[Indices], members: Floats, whole: bool = False
    ) -> None:
        self.tiles, self.folds, self.members, self.y = tiles, folds, members, y
        self.known: Indices
        self.columns: Indices = np.arange(tiles.X.shape[1])
        self.counts = members @ [len(rows) for rows in folds]
        response = Tiles.of(y[:, None])
        p = len(self.columns)
        y = (y - response.shift) * response.factor
        if whole or p <= _NARROW:
            weights = np.column_stack([np.ones(len(y)), y])

            def term(rows: Indices, tile: Floats) -> Floats:
                return np.concatenate([weights[rows].T @ tile, tile.T @ tile])

            total = self._combined(tiles.sums(folds, self.columns, p + 2, term, split=False))
            self.known = self.columns
            self.products = total[:, 2:]
            sums = total[:, 0]
            xy = total[:, 1]
            squares = self.products.diagonal(axis1=1, axis2=2)
        else:
            self.known = _likely_first(tiles.X, y)
            first = [tiles.take(np.arange(len(y)), self.known)] if len(self.known) else []
            total = self._combined(column_sums(tiles, folds, np.column_stack([y, *first])))
            sums = total[:, 0]
            xy = total[:, 1]
            self.products = total[:, 2:-1]
            squares = total[:, -1]
        counts = self.counts[:, None]
        y_sums, y_squares = (members @ [[y[rows].sum(), y[rows] @ y[rows]] for rows in folds]).T[:, :, None]
        y_inverse = response.scales(counts, y_sums, y_squares, np.arange(1))
        self.means = sums / counts
        self.inverse = tiles.scales(counts, sums, squares, self.columns)
        self.xy = (xy - self.means * y_sums) * self.inverse * y_inverse
        self.yy = self.counts * (y_inverse[:, 0] > 0)

    def _combined(self, by_fold: Floats) -> Floats:
        """Adding the other folds, unlike subtracting one, loses no digits to an outlier in it."""
        return np.tensordot(self.members, by_fold, 1)

    def add_gram_rows(self, columns: Indices) -> None:
        """Compute more rows of the Gram matrix, in one pass."""
        columns = np.sort(columns)
        left = lru_cache(2 * len(self.folds))(
            lambda rows: self.tiles.take(np.frombuffer(rows, np.intp), columns).T
        )
        more = self.tiles.sums(
            self.folds, self.columns, len(columns), lambda rows, tile: left(rows.tobytes()) @ tile
        )
        self.known = np.concatenate([self.known, columns])
        self.products = np.concatenate([self.products, self._combined(more)], axis=1)

    def _gram(self, k: int, places: Indices, columns: Indices) -> Floats:
        rows = self.known[places]
        means = self.means[k]
        inverse = self.inverse[k]
        centred = self.products[k][np.ix_(places, columns)] - np.outer(
            self.counts[k] * means[rows], means[columns]
        )
        return centred * np.outer(inverse[rows], inverse[columns])

    def as_rows(self, k: int) -> tuple[Floats, Floats]:
        """p + 1 rows of (Z, y) with the subsample's inner products, if all of those are known."""
        xy = self.xy[k][:, None]
        values, vectors = np.linalg.eigh(
            np.block([[self._gram(k, self.columns, self.columns), xy], [xy.T, self.yy[k]]])
        )
        root = (vectors * np.sqrt(values * (values > 1e-14 * values[-1]))).T
        return root[:, :-1] * (self.inverse[k] > 0), root[:, -1] * (self.yy[k] > 0)

    def _path_on_known_columns(self, k: int, depth: int) -> tuple[Indices, Floats, Floats]:
        """A path on the known columns, with its penalties and every column's correlations at its knots."""
        places = np.argsort(self.known)
        columns, xy = self.known[places], self.xy[k]
        gram = Gram(self._gram(k, places, columns), NOTHING)
        rank = min(depth, int(self.counts[k]) - 1)
        path = follow_path(gram, xy[columns], rank=rank, lasso=False)
        # The last knot counts only if the path ran out of columns.
        knots = len(path.penalties) - (len(path.events) == rank)
        coefs = np.array([path.coefficients(knot, len(columns))[path.events] for knot in range(knots)])
        entered = columns[path.events]
        coefs *= self.inverse[k, entered]
        fitted = coefs @ self.products[k, places[path.events]]
        fitted -= np.outer(self.counts[k] * coefs @ self.means[k, entered], self.means[k])
        penalties = np.maximum(path.penalties[:knots], PARALLEL * np.abs(xy).max() + 1e-300)
        return entered, penalties, xy - fitted * self.inverse[k]

    def lar_orders(self, depths: list[int]) -> tuple[list[Indices], Floats]:
        """The first entries of each subsample's path, and each column's greatest nearness on any."""
        orders = [self.columns[:0]] * len(depths)
        nearness = np.abs(self.xy)
        # Subsamples disagree on about as many entries again as one has.
        open_paths = list(range(len(depths)))
        batch = max(depths) * min(len(depths), 2)
        if not len(self.known):
            self.add_gram_rows(np.argsort(-nearness.max(axis=0), kind="stable")[:_GUESSES])
        while True:
            for k in open_paths:
                orders[k], *knots = self._path_on_known_columns(k, depths[k])
                nearness[k] = _nearness(*knots)
            outside = np.where(np.isin(self.columns, self.known), 0.0, nearness)
            if not (open_paths := [k for k in open_paths if outside[k].max() >= _BOUNDARY]):
                return orders, nearness.max(axis=0)
            # Each open path's nearest column, then each one's second, and so on.
            queues = np.argsort(-outside[open_paths], axis=1, kind="stable")[:, :batch].T.ravel()
            wanted = [column for column in dict.fromkeys(queues.tolist()) if outside[:, column].any()]
            breaking = int((outside >= _BOUNDARY).any(axis=0).sum())
            self.add_gram_rows(np.array(wanted[: min(breaking + 4, batch)]))
            batch = max(batch, len(self.known) // 2)
