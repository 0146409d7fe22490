"""Solve G w = s while columns come and go, with one pass over a triangle for each change.

S is lower triangular with S G S' = I: its rows combine the first ``k`` columns into an orthonormal basis.
With z = S s, the solution is w = S'z. A Cholesky factor would need two substitutions, each a chain of steps
that wait for one another. S is zero outside its triangle, and it and the vectors are ``padded``.
"""

from typing import Any

import numpy as np
from numba import uintp

from solar.data.arrays import Floats
from solar.numerics.cholesky import DEPENDENT
from solar.numerics.compilation import inner
from solar.numerics.lanes import WIDTH, broadcast, load, store, total


@inner
def _clear(vector: Floats, k: int) -> None:
    for j in range(0, k + 1, WIDTH):
        store(vector, j, broadcast(0.0))


@inner
def _project(S: Floats, k: int, products: Floats, out: Floats) -> float:
    """Write S'S products to ``out`` and return ‖S products‖². Four rows are used twice while in the cache."""
    _clear(out, k)
    square = 0.0
    for a in range(uintp(0), uintp(k), uintp(4)):
        b, c, d, end = a + uintp(1), a + uintp(2), a + uintp(3), uintp(min(a + 4, k))
        ta = tb = tc = td = broadcast(0.0)
        for j in range(uintp(0), end, uintp(WIDTH)):
            part = load(products, j)
            ta, tb = ta + load(S, (a, j)) * part, tb + load(S, (b, j)) * part
            tc, td = tc + load(S, (c, j)) * part, td + load(S, (d, j)) * part
        ra, rb, rc, rd = total(ta), total(tb), total(tc), total(td)
        square += ra * ra + rb * rb + rc * rc + rd * rd
        ta, tb, tc, td = broadcast(ra), broadcast(rb), broadcast(rc), broadcast(rd)
        for j in range(uintp(0), end, uintp(WIDTH)):
            part = ta * load(S, (a, j)) + tb * load(S, (b, j)) + tc * load(S, (c, j)) + td * load(S, (d, j))
            store(out, j, load(out, j) + part)
    return square


@inner
def add_column(
    S: Floats, w: Floats, k: int, products: Floats, square: float, sign: float, work: Floats
) -> float:
    """Extend S and w by a column with these inner products, and return its z. NaN refuses a dependent one."""
    outside = square - _project(S, k, products, work)
    if not outside > DEPENDENT * square:
        return np.nan
    slope = 0.0
    for i in range(uintp(k)):
        slope += products[i] * w[i]
    scale = 1.0 / np.sqrt(outside)
    z, work[k], w[k] = (sign - slope) * scale, -1.0, 0.0
    for i in range(uintp(k + 1)):
        S[k, i] = -scale * work[i]
        w[i] += z * S[k, i]
    return z


@inner
def drop_column(S: Floats, w: Floats, k: int, gone: Any, signs: Floats, carry: Floats) -> float:
    """Remove a column, and return the z that goes with it. ``signs`` are those of the columns that stay.

    Givens rotations gather the column's part of each later row into one row, which is then left out.
    """
    gone, one, eight = uintp(gone), uintp(1), uintp(WIDTH)
    _clear(carry, k + WIDTH)
    for j in range(gone):
        carry[j] = S[gone, j]
    pivot, before = S[gone, gone], w[gone]
    for i in range(gone, uintp(k - 1)):
        below = i + one
        length = np.sqrt(pivot**2 + S[below, gone] ** 2)
        cos, sin, pivot = broadcast(pivot / length), broadcast(S[below, gone] / length), length
        for j in range(uintp(0), gone, eight):
            kept, lower = load(carry, j), load(S, (below, j))
            store(S, (i, j), cos * lower - sin * kept)
            store(carry, j, cos * kept + sin * lower)
        # Later columns move one place left. Their part of the carry is stored eight places further on,
        # because the loop above writes past its end.
        for j in range(gone, below, eight):
            kept, lower = load(carry, j + eight), load(S, (below, j + one))
            store(S, (i, j), cos * lower - sin * kept)
            store(carry, j + eight, cos * kept + sin * lower)
    _clear(S[k - 1], k)
    # w is computed afresh. Updating it would lose digits if the column had made it very large.
    _project(S, k - 1, signs, w)
    return before / pivot
