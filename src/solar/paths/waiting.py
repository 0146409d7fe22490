"""The correlations of the waiting variables, worked out only for those that could be next.

Most of a step would go into the product a = G[waiting, active] w. But a_j is z_j'u, where u = Z w is the
direction of the fit, so a turn of u by δ changes a_j by at most ‖z_j‖ δ. Each variable therefore keeps the c
and a of its last visit, with bounds on their errors, and is visited again only when those let it reach the
boundary. Symbols are those of lar.py, and G is ``stored`` and ``rows`` as in gram.py.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import intp, uintp

from solar.data.arrays import Floats, Indices, Mask
from solar.numerics.cholesky import two_by_two
from solar.numerics.compilation import inner, inner_allocating
from solar.numerics.lanes import WIDTH, broadcast, padded, store


class Waiting(NamedTuple):
    """By column. A column that cannot enter has the error -inf in c."""

    c: Floats
    a: Floats
    c_error: Floats
    a_error: Floats
    length: Floats  # ‖z_j‖
    lines: Floats  # rows[:, j], and then stored[j, active] by slot
    due: Indices  # scratch: the columns to visit
    near: Mask  # scratch


@inner
def clear_lines(lines: Floats, count: int, start: int) -> None:
    """Zero the next stretch of each line, before it is first read."""
    for j in range(count):
        store(lines, (j, start), broadcast(0.0))


@inner_allocating
def new_waiting(stored: Floats, rows: Floats, xy: Floats, room: int) -> Waiting:
    n, p = len(rows), len(xy)
    lines = np.empty((p, padded(n + (room if len(stored) else 0))))
    length = np.empty(p)
    clear_lines(lines, p, n - n % WIDTH)
    for first in range(0, n, 8):  # eight rows fill a cache line
        for j in range(uintp(p)):
            for r in range(uintp(first), uintp(min(first + 8, n))):
                lines[j, r] = rows[r, j]
    for j in range(uintp(p)):
        square = 0.0
        for r in range(uintp(n)):
            square += lines[j, r] * lines[j, r]
        length[j] = np.sqrt(max(stored[j, j] - square, 0.0) if len(stored) else square)
    return Waiting(
        xy.copy(),
        np.zeros(p),
        np.zeros(p),
        np.zeros(p),
        length,
        lines,
        np.zeros(p + 1, np.intp),
        np.zeros(p, np.bool_),
    )


@inner
def list_due(waiting: Waiting, step: float, level: float) -> Any:
    """List the columns, not yet visited on this step, whose |c| could be at a level after it. Count them."""
    c, a, c_error, a_error, _, _, due, near = waiting
    for j in range(uintp(len(c))):
        near[j] = (abs(c[j] - step * a[j]) + c_error[j] + step * a_error[j] >= level) & (a_error[j] > 0)
    count = uintp(0)
    for j in range(uintp(len(c))):
        due[count] = j
        count += uintp(near[j])
    return intp(count)


@inner
def visit(waiting: Waiting, count: int, xy: Floats, position: Floats, direction: Floats, width: int) -> None:
    """Make c and a exact for the columns listed. ``position`` and ``direction`` are β and w, as lines."""
    c, a, c_error, a_error, _, lines, due, _ = waiting
    for place in range(0, count, 2):
        i, j = uintp(due[place]), uintp(due[min(place + 1, count - 1)])
        fitted_i, a[i], fitted_j, a[j] = two_by_two(lines, i, j, position, direction, width)
        c[i], c[j] = xy[i] - fitted_i, xy[j] - fitted_j
        c_error[i] = c_error[j] = a_error[i] = a_error[j] = 0.0


@inner
def advance(waiting: Waiting, step: float, turn: float) -> None:
    """Take a step, after which u turns by ``turn``."""
    c, a, c_error, a_error, length = waiting[:5]
    for j in range(uintp(len(c))):
        c[j] -= step * a[j]
        c_error[j] += step * a_error[j]
        a_error[j] += turn * length[j]
