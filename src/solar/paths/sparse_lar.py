"""Least-angle regression on a sparse matrix, with or without groups.

The steps are those of grouped.py. Centring would fill the matrix in, so it is applied to the vectors that
the matrix multiplies. A step costs one pass over the stored entries.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import solve_triangular

from solar.data.arrays import Floats, Indices
from solar.data.structure import Structure, number_groups
from solar.numerics.cholesky import DEPENDENT
from solar.numerics.cross_products import column_squares, inverse_lengths, rescaled_sparse
from solar.numerics.least_squares import Factor, orthonormal
from solar.numerics.scaling import standardise
from solar.paths.grouped import catch_up
from solar.paths.lar import EXHAUSTED, TIED


class SparsePath(NamedTuple):
    order: Indices
    nearness: Floats  # how near each free variable's correlation came to the boundary, which is at 1


class _Directions:
    """The columns of (I - CC') X R. C spans the intercept and the kept columns, and R scales the others.

    With groups, R also makes each group's columns orthonormal. Direction d belongs to the group ``owner[d]``.
    """

    def __init__(self, X: Any, structure: Structure) -> None:
        self.X = X = rescaled_sparse(X)[0]
        n = X.shape[0]
        kept = standardise(X[:, np.flatnonzero(structure.kept)].toarray()).values
        self.controls = orthonormal(np.column_stack([np.ones(n), kept]))
        self.free = np.flatnonzero(~structure.kept)
        explained = (X.T @ self.controls).T
        squares = column_squares(X)
        scale = inverse_lengths(squares - explained[0] ** 2, squares)
        left = (squares - np.sum(explained**2, axis=0)) * scale**2
        scale *= left > DEPENDENT
        if structure.n_groups == X.shape[1]:
            self.group: Indices = np.arange(len(self.free))
            self.owner = self.group
            self.rotation = sparse.diags_array(scale, format="csc")[:, self.free]
            return

        self.group = number_groups(structure.group[self.free].tolist())
        in_order = self.free[np.argsort(self.group, kind="stable")]
        blocks = []
        for columns in np.split(in_order, np.cumsum(np.bincount(self.group))[:-1]):
            if len(columns) == 1:
                blocks.append(scale[columns, None] / np.sqrt(max(left[columns[0]], DEPENDENT)))
                continue
            part, shared = X[:, columns], explained[:, columns]
            gram = ((part.T @ part).toarray() - shared.T @ shared) * np.outer(scale[columns], scale[columns])
            lengths, vectors = np.linalg.eigh(gram)
            real = lengths > DEPENDENT
            blocks.append(scale[columns, None] * vectors[:, real] / np.sqrt(lengths[real]))
        self.owner = np.repeat(np.arange(len(blocks)), [block.shape[1] for block in blocks])
        placing = sparse.eye_array(X.shape[1], format="csc")[:, in_order]
        # One sparse block is enough to ask SciPy for a sparse array, and not for the older matrix.
        self.rotation = sparse.csc_array(
            placing @ sparse.block_diag([sparse.coo_array(blocks[0]), *blocks[1:]])
        )

    def without_controls(self, values: Floats) -> Floats:
        return values - self.controls @ (self.controls.T @ values)

    def uncentred(self, directions: Indices) -> Any:
        return self.X @ self.rotation[:, directions]

    def products(self, vectors: Floats) -> Floats:
        """Those of every direction with vectors that are orthogonal to the controls."""
        return self.rotation.T @ (self.X.T @ vectors)


class _Span:
    """That of the active directions, held as their sparse columns and the Cholesky factor R of their Gram."""

    def __init__(self, directions: _Directions) -> None:
        self.directions = directions
        self.columns = sparse.csc_array((directions.X.shape[0], 0))
        self.R = np.empty((0, 0))

    def extend(self, more: Indices) -> Floats:
        """Add some directions, and return an orthonormal basis for what they add."""
        columns = self.directions.uncentred(more)
        outside = self.directions.without_controls(columns.toarray())
        lengths = np.sum(outside**2, axis=0)
        inside = np.empty((0, len(more)))
        if len(self.R):
            inside = solve_triangular(self.R, self.columns.T @ outside, trans="T", check_finite=False)
            coef = solve_triangular(self.R, inside, check_finite=False)
            outside -= self.directions.without_controls(self.columns @ coef)
        outside *= np.sum(outside**2, axis=0) > DEPENDENT * lengths
        new = Factor.of(outside.T @ outside)
        self.columns = sparse.hstack([self.columns, columns[:, new.basis]], format="csc")
        self.R = np.block([[self.R, inside[:, new.basis]], [np.zeros((len(new.R), len(self.R))), new.R]])
        return new.whiten(outside.T).T


def sparse_lar(X: Any, y: Floats, structure: Structure, depth: int) -> SparsePath:
    """The first ``depth`` columns to enter. X is in CSC form."""
    directions = _Directions(X, structure)
    sizes = np.bincount(directions.group)
    ranks = np.maximum(np.bincount(directions.owner, minlength=len(sizes)), 1)

    def by_group(values: Floats) -> Floats:
        return np.bincount(directions.owner, values, len(sizes)) / ranks

    y = directions.without_controls(standardise(y).values)
    y *= np.mean(y**2) > DEPENDENT
    span = _Span(directions)
    waiting = np.ones(len(sizes), bool)
    nearness = np.zeros(len(sizes))
    c = at_ols = directions.products(y)
    closeness = by_group(c**2)
    first = level = closeness.max(initial=0.0)
    entered: list[int] = []
    while waiting.any() and level > EXHAUSTED**2 * first and sizes[entered].sum() < depth:
        nearness = np.maximum(nearness, by_group(c**2) / level)
        number = int(np.argmax(waiting & (closeness >= closeness[waiting].max() * (1 - TIED))))
        waiting[number] = False
        new = span.extend(np.flatnonzero(directions.owner == number))
        if new.size:
            entered.append(number)
            y = y - new @ (y @ new)
            at_ols = directions.products(y)
        if by_group(at_ols**2).max() <= EXHAUSTED**2 * first:
            break
        way = c - at_ols
        closeness = catch_up(level, by_group(at_ols**2), by_group(at_ols * way), by_group(way**2))
        remaining = closeness[waiting].max(initial=0.0)
        c, level = at_ols + remaining * way, level * remaining**2
    columns = [directions.free[directions.group == number] for number in entered]
    return SparsePath(np.concatenate([np.empty(0, np.intp), *columns]), np.sqrt(nearness))
