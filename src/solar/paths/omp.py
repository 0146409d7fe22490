"""Orthogonal matching pursuit: the forward selection of the paper's appendix."""

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.numerics.cholesky import DEPENDENT
from solar.paths.lar import EXHAUSTED, TIED


def outside_part(vectors: Floats, basis: Floats) -> Floats:
    """What is left of the vectors (rows) outside an orthonormal basis (rows)."""
    for _ in range(2):  # once is not orthogonal enough after cancellation
        vectors = vectors - (vectors @ basis.T) @ basis
    return vectors


def pursue(Z: Floats, y: Floats, depth: int) -> tuple[Indices, Floats]:
    """The order, and each column's |z'residual| as it was picked."""
    room = min(depth, len(Z) - 1, Z.shape[1])
    basis = np.empty((room, len(Z)))
    residual = y.copy()
    waiting = np.ones(Z.shape[1], bool)
    first = np.abs(y @ Z).max()
    order: list[int] = []
    scores = []
    while len(order) < room:
        correlations = np.abs(residual @ Z) * waiting
        if correlations.max() <= EXHAUSTED * first:
            break
        column = int(np.argmax(correlations >= correlations.max() - TIED * first))
        waiting[column] = False
        new = outside_part(Z[:, column], basis[: len(order)])
        if new @ new > DEPENDENT * (Z[:, column] @ Z[:, column]):
            basis[len(order)] = new = new / np.linalg.norm(new)
            residual -= (residual @ new) * new
            order.append(column)
            scores.append(correlations[column])
    return np.array(order, dtype=np.intp), np.array(scores)


def omp_order(Z: Floats, y: Floats, depth: int) -> Indices:
    return pursue(Z, y, depth)[0]
