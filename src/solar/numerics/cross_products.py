"""Inner products of the whitened columns of a dense or sparse X, without a dense copy of all of it."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from solar.data.arrays import Floats, Indices, Matrix
from solar.numerics.passes import Tiles
from solar.numerics.whitening import Whitening

_PANEL_CELLS = 2**21


def panels(columns: Indices, n: int) -> list[Indices]:
    """The columns in runs that are cheap to hold as a dense matrix with n rows."""
    width = max(_PANEL_CELLS // n, 1)
    return [columns[start : start + width] for start in range(0, len(columns), width)]


class CrossProducts(ABC):
    """The columns are T (x - shift) × ``factor``, where T is the whitening. They are not centred."""

    whitening: Whitening
    factor: Floats
    shape: tuple[int, int]

    @abstractmethod
    def take(self, columns: Indices) -> Floats:
        """A few columns, as a dense matrix."""

    @abstractmethod
    def with_every_column(self, vectors: Floats) -> Floats:
        """The product of each of the (n, k) vectors with each column, as a (k, p) matrix."""

    @property
    @abstractmethod
    def squares(self) -> Floats:
        """The product of each column with itself."""

    @abstractmethod
    def gram(self, columns: Indices, vectors: Floats) -> tuple[Floats, Floats]:
        """The products of some columns with each other, and of the vectors with them."""


class _Dense(CrossProducts):
    def __init__(self, X: Floats, whitening: Whitening, n_jobs: int | None) -> None:
        self.tiles = Tiles.of(X, n_jobs)
        self.whitening = whitening
        self.factor = self.tiles.factor
        self.shape = len(X), X.shape[1]

    def take(self, columns: Indices) -> Floats:
        X, shift = self.tiles.X, self.tiles.shift
        return self.whitening.apply((X[:, columns] - shift[columns]) * self.factor[columns])

    def _summed(self, columns: Indices, height: int, term: Any, split: bool = True) -> Floats:
        return self.tiles.sums(self.tiles.parts(), columns, height, term, split).sum(axis=0)

    def with_every_column(self, vectors: Floats) -> Floats:
        vectors = self.whitening.apply_transposed(vectors)
        every = np.arange(self.shape[1])
        return self._summed(every, vectors.shape[1], lambda rows, tile: vectors[rows].T @ tile)

    @cached_property
    def squares(self) -> Floats:
        every = np.arange(self.shape[1])
        if self.whitening.is_identity:
            return self._summed(every, 1, lambda _, tile: np.einsum("ij,ij->j", tile, tile))[0]
        if (factors := self.whitening.row_factors) is not None:
            return self._summed(every, 1, lambda rows, tile: factors[rows] ** 2 @ tile**2)[0]
        parts = map(self.take, panels(every, self.shape[0]))
        return np.concatenate([np.einsum("ij,ij->j", part, part) for part in parts])

    def gram(self, columns: Indices, vectors: Floats) -> tuple[Floats, Floats]:
        factors = self.whitening.row_factors
        mixes_rows = factors is None and not self.whitening.is_identity
        if mixes_rows or self.shape[0] * len(columns) <= _PANEL_CELLS:
            part = self.take(columns)
            return part.T @ part, vectors.T @ part

        def term(rows: Indices, tile: Floats) -> Floats:
            if factors is not None:
                tile = tile * factors[rows, None]
            return np.concatenate([tile.T @ tile, vectors[rows].T @ tile])

        # Tiles take their columns in increasing order.
        increasing, places = np.unique(columns, return_inverse=True)
        sums = self._summed(increasing, len(columns) + vectors.shape[1], term, split=False)[:, places]
        return sums[places], sums[len(columns) :]


class _Sparse(CrossProducts):
    def __init__(self, X: Any, whitening: Whitening) -> None:
        self.X, self.factor = rescaled_sparse(X)
        self.whitening = whitening
        self.shape = X.shape

    def take(self, columns: Indices) -> Floats:
        return self.whitening.apply(self.X[:, columns].toarray())

    def with_every_column(self, vectors: Floats) -> Floats:
        return (self.X.T @ self.whitening.apply_transposed(vectors)).T

    @cached_property
    def squares(self) -> Floats:
        terms = self.whitening.sparse_terms(self.X)
        return np.sum([sign * column_squares(rows) for sign, rows in terms], axis=0)

    def gram(self, columns: Indices, vectors: Floats) -> tuple[Floats, Floats]:
        part = self.X[:, columns]
        terms = self.whitening.sparse_terms(part)
        gram = np.sum([sign * (rows.T @ rows).toarray() for sign, rows in terms], axis=0)
        return gram, (part.T @ self.whitening.apply_transposed(vectors)).T


def column_squares(X: Any) -> Floats:
    """The sum of squares of each column of a sparse matrix in CSC or CSR form."""
    squared = type(X)((X.data**2, X.indices, X.indptr), shape=X.shape)
    return squared.T @ np.ones(X.shape[0])


def rescaled_sparse(X: Any) -> tuple[Any, Floats]:
    """A CSC matrix with (x - shift) × factor for each column, and the factors.

    That keeps squares clear of overflow. Only a column without zeros is shifted, since only there can the
    mean dwarf the spread, and since no entry is then filled in.
    """
    counts = np.diff(X.indptr)
    filled = np.flatnonzero(counts)
    highest = np.maximum.reduceat(X.data, X.indptr[filled])
    lowest = np.minimum.reduceat(X.data, X.indptr[filled])
    size = np.ones(len(counts))
    size[filled] = np.maximum(highest, -lowest)
    full = np.flatnonzero(counts == X.shape[0])
    if not len(full) and np.all((size > 1e-50) & (size < 1e50)):
        return X, np.ones(len(counts))
    shift = np.zeros(len(counts))
    shift[full] = X.data[X.indptr[full]]
    factor = 1 / np.where(size > 0, size, 1.0)
    values = X.data - np.repeat(shift, counts)
    values *= np.repeat(factor, counts)
    return sparse.csc_array((values, X.indices, X.indptr), shape=X.shape), factor


def cross_products(X: Matrix, whitening: Whitening | None = None, n_jobs: int | None = None) -> CrossProducts:
    whitening = Whitening() if whitening is None else whitening
    return _Sparse(X, whitening) if sparse.issparse(X) else _Dense(X, whitening, n_jobs)


def correlations(
    X: Matrix, columns: Indices, n_jobs: int | None = None, strata: Indices | None = None
) -> Floats:
    """The correlation matrix of some columns, within any strata. A constant column has zeros."""
    n = X.shape[0]
    gram, sums = cross_products(X, Whitening().within(strata), n_jobs).gram(columns, np.full((n, 1), n**-0.5))
    centred = gram - sums.T @ sums
    inverse = inverse_lengths(centred.diagonal(), gram.diagonal())
    return centred * np.outer(inverse, inverse)


def inverse_lengths(centred: Floats, uncentred: Floats) -> Floats:
    """1 / √centred, from each column's sums of squares, or 0 if centring left only rounding."""
    varies = centred > 1e-13 * uncentred
    return varies / np.sqrt(np.where(varies, centred, 1.0))
