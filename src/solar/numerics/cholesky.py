"""Compiled linear algebra that the kernels share.

``R`` is the upper Cholesky factor, R'R = G, of the Gram matrix of ``k`` columns. It fills the
top left corner of a wider array, whose last column holds 1 / R[i, i]: a division would stall each
step of a substitution. Every inner loop runs along a row, over unsigned indices:
signed ones make Numba test for wraparound, which stops vectorisation.
"""

import numpy as np
from numba import uintp

from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import inner, inner_allocating, kernel

# A column is dependent if its part outside the span holds less than this share of its square.
DEPENDENT = 1e-11


@inner
def add_rows(out: Floats, matrix: Floats, rows: Indices, weights: Floats, k: int, width: int) -> None:
    """out[:width] += sum of weights[i] * matrix[rows[i], :width] over i < k, four rows to a pass."""
    for i in range(0, k - 3, 4):
        a, b, c, d = uintp(rows[i]), uintp(rows[i + 1]), uintp(rows[i + 2]), uintp(rows[i + 3])
        wa, wb, wc, wd = weights[i], weights[i + 1], weights[i + 2], weights[i + 3]
        for j in range(uintp(width)):
            out[j] += wa * matrix[a, j] + wb * matrix[b, j] + wc * matrix[c, j] + wd * matrix[d, j]
    for i in range(k - k % 4, k):
        a, wa = uintp(rows[i]), weights[i]
        for j in range(uintp(width)):
            out[j] += wa * matrix[a, j]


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
        for j in range(uintp(4 * block + 4), uintp(k)):
            x[j] -= xa * R[a, j] + xb * R[b, j] + xc * R[c, j] + xd * R[d, j]
    for i in range(k - k % 4, k):
        x[i] *= R[i, -1]
        for j in range(i + 1, k):
            x[j] -= x[i] * R[i, j]


@inner
def solve_upper(R: Floats, rhs: Floats, x: Floats, k: int) -> None:
    """Write the solution of Rx = rhs to x."""
    for block in range(k // 4):
        top = k - 4 * block - 4
        a, b, c, d = uintp(top), uintp(top + 1), uintp(top + 2), uintp(top + 3)
        sa, sb, sc, sd = rhs[a], rhs[b], rhs[c], rhs[d]
        for j in range(uintp(top + 4), uintp(k)):
            sa -= R[a, j] * x[j]
            sb -= R[b, j] * x[j]
            sc -= R[c, j] * x[j]
            sd -= R[d, j] * x[j]
        xd = sd * R[d, -1]
        xc = (sc - R[c, d] * xd) * R[c, -1]
        xb = (sb - R[b, d] * xd - R[b, c] * xc) * R[b, -1]
        x[a] = (sa - R[a, d] * xd - R[a, c] * xc - R[a, b] * xb) * R[a, -1]
        x[b], x[c], x[d] = xb, xc, xd
    for i in range(k % 4 - 1, -1, -1):
        total = rhs[i]
        for j in range(uintp(i + 1), uintp(k)):
            total -= R[i, j] * x[j]
        x[i] = total * R[i, -1]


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


@inner
def delete_column(R: Floats, z: Floats, k: int, gone: int, carry: Floats) -> None:
    """Remove a column. Givens rotations of neighbouring rows restore the triangle and keep R'z."""
    one, last = uintp(1), uintp(k - 1)
    for j in range(uintp(gone), last):
        carry[j] = R[gone, j + one]
    for i in range(uintp(gone)):
        for j in range(uintp(gone), last):
            R[i, j] = R[i, j + one]
    z_carry = z[gone]
    for i in range(uintp(gone), last):
        below = i + one
        length = np.sqrt(carry[i] ** 2 + R[below, below] ** 2)
        R[i, -1] = 1.0 / length
        cos, sin = carry[i] * R[i, -1], R[below, below] * R[i, -1]
        for j in range(i, last):
            upper, lower = carry[j], R[below, j + one]
            R[i, j] = cos * upper + sin * lower
            carry[j] = cos * lower - sin * upper
        z[i] = cos * z_carry + sin * z[below]
        z_carry = cos * z[below] - sin * z_carry


@kernel
def factor_in_order(gram: Floats, xy: Floats) -> tuple[Floats, Floats, Indices]:
    """(R, z, basis): the factor of the columns that are independent of those before them."""
    p = len(xy)
    R, z, products = np.zeros((p, p + 1)), np.empty(p), np.empty(p)
    basis = np.empty(p, np.intp)
    k = np.intp(0)
    for column in range(p):
        for i in range(uintp(k)):
            products[i] = gram[column, uintp(basis[i])]
        if append_column(R, z, k, products, gram[column, column], xy[column]):
            basis[k] = column
            k += 1
    return R[:k, :k], z[:k], basis[:k]


@inner_allocating
def gram_row(stored: Floats, rows: Floats, column: int, out: Floats) -> None:
    """Write one row of ``stored - rows'rows`` to out, or of ``rows'rows`` if nothing is stored."""
    n, p = len(rows), len(out)
    if len(stored):
        for j in range(p):
            out[j] = stored[column, j]
    else:
        for j in range(p):
            out[j] = 0.0
    if n:
        index, weights = np.empty(n, np.intp), np.empty(n, out.dtype)
        for i in range(n):
            index[i] = i
            weights[i] = -rows[i, column] if len(stored) else rows[i, column]
        add_rows(out, rows, index, weights, n, p)
