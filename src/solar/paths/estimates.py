"""Cheap estimates that tell the exact path which variables it need not look at.

Most of a step's work is the product a = G[waiting, active] w, which is bound by memory. So the waiting
correlations c and their slopes a are kept in single precision, with worst-case error bounds. They only
rule variables out. Symbols are those of lar.py, and G is ``stored`` and ``rows`` as in gram.py.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import intp, uintp

from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import inner, inner_allocating

_SINGLE_EPS = 2.0**-23
_AHEAD = 48


class RowCache(NamedTuple):
    """Rows of G computed ahead of need: ``ready[places[j]]`` is j's if ``wanted[places[j]]`` is j."""

    single: Floats  # the data, padded with zeros to a multiple of four rows
    ready: Floats
    wanted: Indices
    places: Indices
    turn: Indices  # one number: the block of four that was filled last
    largest: float  # bounds the sum of the absolute terms of any entry of G


@inner_allocating
def new_row_cache(stored: Floats, rows: Floats, p: int) -> RowCache:
    single, squares = np.empty((-(-len(rows) // 4) * 4, p), np.float32), np.zeros(p)
    for i in range(len(rows)):
        for j in range(p):
            single[i, j] = rows[i, j]
            squares[j] += rows[i, j] * rows[i, j]
    for i in range(len(rows), len(single)):
        for j in range(p):
            single[i, j] = 0.0
    largest = 0.0
    for j in range(p):
        largest = max(largest, squares[j] + (stored[j, j] if len(stored) else 0.0))
    wanted = np.empty(_AHEAD, np.intp)
    for i in range(_AHEAD):
        wanted[i] = -1
    ready = np.empty((_AHEAD, p), np.float32)
    return RowCache(single, ready, wanted, np.zeros(p, np.intp), np.zeros(1, np.intp), largest)


@inner
def slope_error(largest: float, n: int, w: Floats, k: int) -> float:
    """Sums of n and then k terms, four to a pass, bound the rounding in a."""
    length = 0.0
    for i in range(uintp(k)):
        length += abs(w[i])
    return ((n + k) / 8 + 12) * _SINGLE_EPS * largest * length


@inner
def earliest_steps(level: float, c: Floats, a: Floats, a_error: float, m: int, out: Floats) -> None:
    """A lower bound on the γ at which each waiting variable can reach the boundary."""
    for j in range(uintp(m)):
        up, down = 1.0 + a_error - a[j], 1.0 + a_error + a[j]
        out[j] = min((level - c[j]) / up if up > 0 else np.inf, (level + c[j]) / down if down > 0 else np.inf)


@inner
def lowest(values: Floats, m: int, limit: float) -> int:
    """The place of the lowest value under the limit, or -1."""
    place: Any = -1
    for j in range(uintp(m)):
        if values[j] < limit:
            place, limit = intp(j), values[j]
    return place


@inner
def _four_rows(stored: Floats, single: Floats, wanted: Indices, out: Floats, first: int) -> None:
    """Estimate the rows wanted[first:first + 4] of G into the same rows of out, in one pass over the data."""
    n, p = len(single), out.shape[1]
    sign = np.float32(-1.0 if len(stored) else 1.0)
    for i in range(first, first + 4):
        for j in range(p):
            out[i, j] = stored[uintp(wanted[i]), j] if len(stored) else 0.0
    e, f, g, h = wanted[first], wanted[first + 1], wanted[first + 2], wanted[first + 3]
    out_e, out_f, out_g, out_h = out[first], out[first + 1], out[first + 2], out[first + 3]
    for r in range(0, n, 4):
        a, b, c, d = uintp(r), uintp(r + 1), uintp(r + 2), uintp(r + 3)
        ae, be, ce, de = single[a, e], single[b, e], single[c, e], single[d, e]
        af, bf, cf, df = single[a, f], single[b, f], single[c, f], single[d, f]
        ag, bg, cg, dg = single[a, g], single[b, g], single[c, g], single[d, g]
        ah, bh, ch, dh = single[a, h], single[b, h], single[c, h], single[d, h]
        for j in range(p):
            xa, xb, xc, xd = single[a, j], single[b, j], single[c, j], single[d, j]
            out_e[j] += sign * (ae * xa + be * xb + ce * xc + de * xd)
            out_f[j] += sign * (af * xa + bf * xb + cf * xc + df * xd)
            out_g[j] += sign * (ag * xa + bg * xb + cg * xc + dg * xd)
            out_h[j] += sign * (ah * xa + bh * xb + ch * xc + dh * xd)


@inner
def _look_ahead(
    earliest: Floats, waiting: Indices, m: int, places: Indices, wanted: Indices, first: int
) -> None:
    """Fill wanted[first + 1:first + 4] with the variables likeliest to enter next that have no row yet."""
    for i in range(first + 1, first + 4):
        wanted[i] = wanted[first]
        place = lowest(earliest, m, np.inf)
        while place >= 0:
            earliest[place] = np.inf
            column = waiting[place]
            if wanted[places[column]] != column:
                wanted[i], places[column] = column, i
                break
            place = lowest(earliest, m, np.inf)


@inner
def estimate_row(
    stored: Floats, cache: RowCache, column: int, earliest: Floats, waiting: Indices, m: int, out: Floats
) -> None:
    """Write G[column, waiting[:m]] to out. ``earliest`` is used up."""
    single, ready, wanted, places, turn, _ = cache
    if not len(single):
        for j in range(uintp(m)):
            out[j] = stored[uintp(column), uintp(waiting[j])]
        return
    if wanted[places[column]] != column:
        first = turn[0] = (turn[0] + 4) % _AHEAD
        wanted[first], places[column] = column, first
        _look_ahead(earliest, waiting, m, places, wanted, first)
        _four_rows(stored, single, wanted, ready, first)
    place = uintp(places[column])
    for j in range(uintp(m)):
        out[j] = ready[place, uintp(waiting[j])]
