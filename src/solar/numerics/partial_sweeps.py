"""The sweep operator of sweeps.py, compiled, keeping only the rows of the columns in the model.

A change then costs k p operations, not p². Each column enters with a ridge of its own.
"""

from typing import NamedTuple

import numpy as np
from numba import uintp

from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import inner, inner_allocating


class Swept(NamedTuple):
    """The last column of ``matrix`` is y. For a column outside the model, its residual on the model has the
    square ``diagonal`` and the product ``with_y``. For one inside, ``with_y`` is its coefficient."""

    matrix: Floats
    rows: Floats
    members: Indices  # the column of each row
    row_of: Indices  # the row of each column, or -1
    size: Indices  # one number
    diagonal: Floats
    with_y: Floats
    line: Floats  # scratch
    block: Floats  # scratch


@inner_allocating
def new_swept(matrix: Floats, room: int, widest: int) -> Swept:
    p = len(matrix)
    block = np.empty((widest + 1, widest))
    places = np.zeros(room, np.intp), np.zeros(p, np.intp), np.zeros(1, np.intp)
    return Swept(matrix, np.empty((room, p)), *places, np.empty(p), np.empty(p), np.empty(p), block)


@inner
def empty_model(model: Swept) -> None:
    model.size[0] = 0
    for j in range(len(model.matrix)):
        model.row_of[j] = -1
        model.diagonal[j] = model.matrix[j, j]
        model.with_y[j] = model.matrix[-1, j]


@inner
def toggle(model: Swept, column: int, ridge: float) -> None:
    """Add a column to the model, with this ridge on its coefficient, or drop it.

    Afterwards ``model`` describes the ridge regression of every column, and of y, on the new model. That is
    one Gauss-Jordan elimination step on the column's row of the matrix, which is first built in ``line``.
    """
    matrix, rows, members, row_of, size, diagonal, with_y, line, _ = model
    p = uintp(len(matrix))
    k = size[0]
    own = row_of[column]
    for j in range(p):
        line[j] = rows[own, j] if own >= 0 else matrix[column, j]
    if own >= 0:
        pivot = line[column]
        k = k - 1
        members[own] = members[k]
        row_of[members[k]] = own
        for j in range(p):
            rows[own, j] = rows[k, j]
    else:
        for i in range(k):
            weight = matrix[column, members[i]]
            for j in range(p):
                line[j] -= weight * rows[i, j]
        for i in range(k):
            line[members[i]] = rows[i, column]
        pivot = max(line[column], 0.0) + ridge
    for i in range(k):
        weight = line[members[i]] / pivot
        for j in range(p):
            rows[i, j] -= weight * line[j]
        rows[i, column] = line[members[i]] / abs(pivot)
    inverse, slope = 1 / pivot, line[-1] / pivot
    for j in range(p):
        diagonal[j] -= line[j] * line[j] * inverse
        with_y[j] -= line[j] * slope
    with_y[column] = line[-1] / abs(pivot)
    if own >= 0:
        size[0] = k
        row_of[column] = -1
        diagonal[column] = -inverse - ridge
        return
    for j in range(p):
        rows[k, j] = line[j] * inverse
    size[0] = k + 1
    row_of[column] = k
    members[k] = column
    diagonal[column] = rows[k, column] = -inverse


@inner
def pivot_and_gain(model: Swept, start: int, end: int, ridge: float) -> tuple[float, float]:
    """For neighbouring columns, all in or all out: the log determinant of their pivot block, with the
    ridge and given the rest of the model, and what they take off y's residual square."""
    matrix, rows, members, row_of, size, _, with_y, _, block = model
    width = end - start
    inside = row_of[start] >= 0
    log_determinant = 0.0
    gain = 0.0
    for a in range(width):
        block[width, a] = with_y[start + a]
        for b in range(a + 1):
            block[a, b] = -rows[row_of[start + a], start + b] if inside else matrix[start + a, start + b]
        for i in range(0 if inside else size[0]):
            weight = matrix[start + a, members[i]]
            for b in range(uintp(a + 1)):
                block[a, b] -= weight * rows[i, uintp(start) + b]
    for a in range(width):
        pivot = max(block[a, a], 1e-300) if inside else max(block[a, a], 0.0) + ridge
        log_determinant = log_determinant + np.log(pivot)
        gain = gain + block[width, a] ** 2 / pivot
        for b in range(a + 1, width + 1):
            for c in range(a + 1, min(b + 1, width)):
                block[b, c] -= block[b, a] * block[c, a] / pivot
    return -log_determinant if inside else log_determinant, gain
