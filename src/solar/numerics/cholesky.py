"""Compiled linear algebra that the kernels share.

``R`` is the upper Cholesky factor, R'R = G, of the Gram matrix of ``k`` columns. It fills the top left
corner of an array of zeros, whose last column holds 1 / R[i, i]: a division would stall each step of a
substitution. R's rows, and the vectors that are overwritten, are ``padded``. Every inner loop runs along a
row, over unsigned indices: signed ones make Numba test for wraparound, which stops vectorisation.
"""

import numpy as np
from numba import uintp

from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import inner, kernel
from solar.numerics.lanes import WIDTH, broadcast, load, padded, store, total

# A column is dependent if its part outside the span holds less than this share of its square.
DEPENDENT = 1e-11


@inner
def add_rows(out: Floats, matrix: Floats, rows: Indices, weights: Floats, k: int, width: int) -> None:
    """out[:width] += sum of weights[i] * matrix[rows[i], :width] over i < k. Both are ``padded``."""
    for i in range(0, k - 3, 4):
        a, b, c, d = uintp(rows[i]), uintp(rows[i + 1]), uintp(rows[i + 2]), uintp(rows[i + 3])
        wa, wb, wc, wd = (
            broadcast(weights[i]),
            broadcast(weights[i + 1]),
            broadcast(weights[i + 2]),
            broadcast(weights[i + 3]),
        )
        for j in range(uintp(0), uintp(width), uintp(WIDTH)):
            part = wa * load(matrix, (a, j)) + wb * load(matrix, (b, j))
            store(out, j, load(out, j) + part + wc * load(matrix, (c, j)) + wd * load(matrix, (d, j)))
    for i in range(k - k % 4, k):
        a, wa = uintp(rows[i]), broadcast(weights[i])
        for j in range(uintp(0), uintp(width), uintp(WIDTH)):
            store(out, j, load(out, j) + wa * load(matrix, (a, j)))


@inner
def two_by_two(
    matrix: Floats, a: int, b: int, u: Floats, v: Floats, width: int
) -> tuple[float, float, float, float]:
    """The products a'u, a'v, b'u and b'v of two rows with two vectors, which are zero beyond ``width``."""
    au = av = bu = bv = broadcast(0.0)
    for j in range(uintp(0), uintp(width), uintp(WIDTH)):
        first, second = load(matrix, (uintp(a), j)), load(matrix, (uintp(b), j))
        au, av = au + first * load(u, j), av + first * load(v, j)
        bu, bv = bu + second * load(u, j), bv + second * load(v, j)
    return total(au), total(av), total(bu), total(bv)


@inner
def solve_lower(R: Floats, x: Floats, k: int) -> None:
    """Overwrite x with the solution of R'x = x."""
    for block in range(k // 4):
        a, b, c, d = uintp(4 * block), uintp(4 * block + 1), uintp(4 * block + 2), uintp(4 * block + 3)
        xa = x[a] * R[a, -1]
        xb = (x[b] - xa * R[a, b]) * R[b, -1]
        xc = (x[c] - xa * R[a, c] - xb * R[b, c]) * R[c, -1]
        xd = (x[d] - xa * R[a, d] - xb * R[b, d] - xc * R[c, d]) * R[d, -1]
        x[a], x[b], x[c], x[d] = xa, xb, xc, xd
        wa, wb, wc, wd = broadcast(xa), broadcast(xb), broadcast(xc), broadcast(xd)
        for j in range(uintp(4 * block + 4), uintp(k), uintp(WIDTH)):
            part = wa * load(R, (a, j)) + wb * load(R, (b, j)) + wc * load(R, (c, j)) + wd * load(R, (d, j))
            store(x, j, load(x, j) - part)
    for i in range(k - k % 4, k):
        x[i] *= R[i, -1]
        for j in range(i + 1, k):
            x[j] -= x[i] * R[i, j]


@inner
def solve_upper(R: Floats, rhs: Floats, x: Floats, k: int) -> None:
    """Write the solution of Rx = rhs to x."""
    store(x, k, broadcast(0.0))
    for block in range(k // 4):
        top = k - 4 * block - 4
        a, b, c, d = uintp(top), uintp(top + 1), uintp(top + 2), uintp(top + 3)
        ta = tb = tc = td = broadcast(0.0)
        # Starting at the far end lets the processor work ahead: only the last turn needs the newest x.
        for turn in range((4 * block - 1) // WIDTH, -1, -1):
            j = uintp(top + 4 + WIDTH * turn)
            known = load(x, j)
            ta, tb = ta + load(R, (a, j)) * known, tb + load(R, (b, j)) * known
            tc, td = tc + load(R, (c, j)) * known, td + load(R, (d, j)) * known
        sa, sb, sc, sd = rhs[a] - total(ta), rhs[b] - total(tb), rhs[c] - total(tc), rhs[d] - total(td)
        xd = sd * R[d, -1]
        xc = (sc - R[c, d] * xd) * R[c, -1]
        xb = (sb - R[b, d] * xd - R[b, c] * xc) * R[b, -1]
        x[a] = (sa - R[a, d] * xd - R[a, c] * xc - R[a, b] * xb) * R[a, -1]
        x[b], x[c], x[d] = xb, xc, xd
    for i in range(k % 4 - 1, -1, -1):
        rest = rhs[i]
        for later in range(uintp(i + 1), uintp(k)):
            rest -= R[i, later] * x[later]
        x[i] = rest * R[i, -1]


@inner
def append_column(R: Floats, z: Floats, k: int, products: Floats, square: float, rhs: float) -> bool:
    """Extend R, and z with R'z = rhs, by one column. A dependent column is refused.

    ``products`` holds its inner products with the k columns and is overwritten.
    """
    solve_lower(R, products, k)
    outside = square
    for i in range(uintp(k)):
        outside -= products[i] * products[i]
        rhs -= products[i] * z[i]
    if not outside > DEPENDENT * square:
        return False
    for i in range(uintp(k)):
        R[i, k] = products[i]
    R[k, k] = np.sqrt(outside)
    R[k, -1] = 1.0 / R[k, k]
    z[k] = rhs * R[k, -1]
    return True


@kernel
def factor_in_order(gram: Floats, xy: Floats) -> tuple[Floats, Floats, Indices]:
    """(R, z, basis): the factor of the columns that are independent of those before them."""
    p = len(xy)
    R, z, products = np.zeros((p, padded(p + 1))), np.empty(p), np.zeros(padded(p))
    basis = np.empty(p, np.intp)
    k = np.intp(0)
    for column in range(p):
        for i in range(uintp(k)):
            products[i] = gram[column, uintp(basis[i])]
        if append_column(R, z, k, products, gram[column, column], xy[column]):
            basis[k] = column
            k += 1
    return R[:k, :k], z[:k], basis[:k]


@inner
def gram_row(stored: Floats, rows: Floats, column: int, out: Floats) -> None:
    """Write one row of ``stored - rows'rows`` to out, or of ``rows'rows`` if nothing is stored."""
    for j in range(uintp(len(out))):
        out[j] = stored[uintp(column), j] if len(stored) else 0.0
    for i in range(uintp(len(rows))):
        weight = -rows[i, column] if len(stored) else rows[i, column]
        for j in range(uintp(len(out))):
            out[j] += weight * rows[i, j]
