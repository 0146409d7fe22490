"""Passes over X, a tile at a time, so that X is never copied whole, whatever its layout and precision."""

from collections.abc import Callable, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numba import uintp
from scipy import sparse
from sklearn.utils import assert_all_finite

from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import kernel
from solar.numerics.scaling import ROUNDING
from solar.numerics.threads import map_threads, single_threaded_blas, thread_count

# A tile stays in the last-level cache, and is large enough for a fast matrix product.
_TILE_CELLS = 2**20
_TILE_COLUMNS = 4096
# Below this many cells, starting threads takes longer than a pass.
_LARGE = 2**20
_PARTS = 8


def _slabs(X: Floats) -> list[Floats]:
    """Views of X that are each one stretch of memory, if X is."""
    return np.array_split(X.T if X.flags.f_contiguous else X, _PARTS if X.size > _LARGE else 1)


def check_finite(X: Floats, n_jobs: int | None) -> None:
    if sparse.issparse(X):
        assert_all_finite(X, input_name="X")
        return
    with np.errstate(all="ignore"):
        if not np.isfinite(map_threads(lambda slab: np.einsum("ij->", slab), _slabs(X), n_jobs)).all():
            assert_all_finite(X, input_name="X")


def times(X: Floats, coef: Floats) -> Floats:
    """X @ coef in double precision."""
    if X.dtype == float or sparse.issparse(X):
        return X @ coef
    return np.concatenate([rows @ coef for rows in np.array_split(X, X.size // _LARGE + 1)])


@kernel
def _gather(X: Floats, rows: Indices, columns: Indices, shift: Floats, factor: Floats, out: Floats) -> None:
    """out = (X[rows, columns] - shift) × factor, for increasing columns."""
    first, width = uintp(columns[0]), uintp(len(columns))
    side_by_side = columns[-1] - columns[0] == len(columns) - 1
    for i in range(len(rows)):
        row = uintp(rows[i])
        if side_by_side:
            for j in range(width):
                out[i, j] = (X[row, first + j] - shift[j]) * factor[j]
        else:
            for j in range(width):
                out[i, j] = (X[row, uintp(columns[j])] - shift[j]) * factor[j]


@kernel
def _gather_down(
    Xt: Floats, rows: Indices, columns: Indices, shift: Floats, factor: Floats, out: Floats
) -> None:
    """The same, transposed, for a Fortran-ordered X."""
    for j in range(len(columns)):
        column = uintp(columns[j])
        for i in range(uintp(len(rows))):
            out[j, i] = (Xt[column, uintp(rows[i])] - shift[j]) * factor[j]


class Tiles(NamedTuple):
    """X less a typical value of each column, over its spread, so that sums of products lose few digits.

    If they would lose few anyway, X is used ``as_is``, and a tile of neighbouring rows is a view.
    """

    X: Floats
    as_is: bool
    shift: Floats
    factor: Floats
    n_jobs: int | None

    @classmethod
    def of(cls, X: Floats, n_jobs: int | None = None) -> "Tiles":
        # The median of a few rows is a value of the column, so that a constant becomes exactly zero.
        few = np.sort(X[np.linspace(0, len(X) - 1, 7).astype(int)].astype(float), axis=0)
        size = np.maximum(few[-1], -few[0])
        n_jobs = n_jobs if X.size > _LARGE else None
        near_zero = (size <= 30 * (few[-1] - few[0])) & (size < 1e50) & ((size > 1e-50) | (size == 0))
        if X.dtype == float and X.flags.forc and near_zero.all():
            return cls(X, True, np.zeros(len(size)), np.ones(len(size)), n_jobs)
        return cls(X, False, few[3].copy(), 1 / np.where(size > 0, size, 1.0), n_jobs)

    def take(self, rows: Indices, columns: Indices) -> Floats:
        """For increasing rows and columns."""
        if self.as_is and all(each[-1] - each[0] == len(each) - 1 for each in (rows, columns)):
            return self.X[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
        scaling = self.shift[columns], self.factor[columns]
        if self.X.flags.c_contiguous or not self.X.flags.f_contiguous:
            _gather(self.X, rows, columns, *scaling, out := np.empty((len(rows), len(columns))))
            return out
        _gather_down(self.X.T, rows, columns, *scaling, out := np.empty((len(columns), len(rows))))
        return out.T

    def sums(
        self,
        folds: Sequence[Indices],
        columns: Indices,
        height: int,
        term: Callable[[Indices, Floats], Floats],
        split: bool = True,
    ) -> Floats:
        """For each fold, the sum of ``term(rows, tile)``, which is height × the tile's columns.

        Each sum is made by one thread in one order, so the result does not depend on their number.
        """
        panels = 2 ** ((len(columns) - 1) // _TILE_COLUMNS).bit_length() if split else 1
        edges = np.linspace(0, len(columns), panels + 1).astype(int)
        tall = max(_TILE_CELLS * panels // len(columns), 256)
        pieces = [np.array_split(rows, -(-max(map(len, folds)) // tall)) for rows in folds]
        cells = list(product(pairwise(edges), range(len(folds))))
        out = np.zeros((len(folds), height, len(columns)))
        threads = thread_count(self.n_jobs)

        def work(own: Indices) -> None:
            # Folds take turns on one stretch of rows, which in Fortran order share cache lines.
            for turn, ((start, end), fold) in product(range(len(pieces[0])), (cells[i] for i in own)):
                rows = pieces[fold][turn]
                out[fold, :, start:end] += term(rows, self.take(rows, columns[start:end]))

        with single_threaded_blas():
            map_threads(work, np.array_split(np.arange(len(cells)), threads), self.n_jobs)
        return out

    def parts(self) -> list[Indices]:
        """All rows, in as many parts as it takes to keep threads busy."""
        return np.array_split(np.arange(len(self.X)), _PARTS if len(self.X) > 2**12 else 1)

    def scales(self, count: float | Floats, sums: Floats, squares: Floats, columns: Indices) -> Floats:
        """1 / the standard deviation in the tiles' units, or 0 for a column that is constant."""
        variance = squares / count - (sums / count) ** 2
        level = self.shift[columns] * self.factor[columns]
        varies = variance > np.maximum(1e-13 * squares / count, (ROUNDING * level) ** 2)
        return varies / np.sqrt(np.where(varies, variance, 1.0))


class Moments(NamedTuple):
    """Inner products over n of standardised columns, and their standard deviations in the data's units."""

    correlations: Floats
    scale: Floats


def moments(tiles: Tiles, columns: Indices, responses: Floats) -> Moments:
    """Those of some columns of X, in the order given, followed by the standardised ``responses``."""
    n = len(responses)
    k = len(columns)
    order = np.argsort(columns)
    extra = np.column_stack([responses, np.ones(n)])
    increasing = columns[order]
    matrix = np.zeros((k + responses.shape[1],) * 2)
    scale = np.ones(k)
    matrix[k:, k:] = responses.T @ responses / n
    if k:

        def term(rows: Indices, tile: Floats) -> Floats:
            return np.concatenate([tile.T @ tile, extra[rows].T @ tile])

        sums = tiles.sums(tiles.parts(), increasing, len(matrix) + 1, term, split=False).sum(axis=0)
        inverse = tiles.scales(n, sums[-1], sums.diagonal(), increasing)
        matrix[np.ix_(order, order)] = (sums[:k] - np.outer(sums[-1], sums[-1] / n)) * np.outer(
            inverse, inverse / n
        )
        matrix[k:, order] = sums[k:-1] * inverse / n
        matrix[:k, k:] = matrix[k:, :k].T
        scale[order] = 1 / np.where(inverse > 0, inverse * tiles.factor[increasing], 1.0)
    return Moments(matrix, scale)


def column_sums(tiles: Tiles, folds: Sequence[Indices], responses: Floats) -> Floats:
    """For each fold and column, the sums of x, of x times each response, and of x²."""
    weights = np.column_stack([np.ones(len(responses)), responses])

    def term(rows: Indices, tile: Floats) -> Floats:
        return np.concatenate([weights[rows].T @ tile, np.einsum("ij,ij->j", tile, tile)[None]])

    return tiles.sums(folds, np.arange(tiles.X.shape[1]), weights.shape[1] + 1, term)
