"""Exact least-angle regression and the exact lasso path (Efron et al. 2004).

With G = Z'Z, the correlations are c = Z'y - G β. At penalty λ the k active variables have
c = λ s, with signs s, and the m waiting ones have |c| ≤ λ. Lowering λ by γ moves the active
coefficients by γ w, where G[active, active] w = s, and the waiting correlations by -γ a, where
a = G[waiting, active] w. A knot is where a waiting variable reaches the boundary or, for the
lasso, where a coefficient reaches zero.

Most of the work is the product for a, which is bound by memory. So c and a are kept as estimates,
from single precision, with worst-case error bounds. They only rule variables out. Every variable
that could be next is worked out in double precision, and so are all knots and coefficients.
"""

from typing import NamedTuple

import numpy as np
from numba import uintp

from solar.arrays import Floats, Indices
from solar.jit import kernel
from solar.linalg import add_rows, append_column, delete_column, solve_upper
from solar.paths.gram import Gram

# Shares of the first penalty. Closer knots are tied, and the lowest column goes first, so that
# rounding decides nothing. A smaller penalty is zero: the fit is exact.
TIED = 1e-12
EXHAUSTED = 1e-10
# A correlation that closes on the boundary more slowly than this runs along it, as a copy's does.
PARALLEL = 1e-9
# The estimates of c are recomputed when their error could exceed this share of the penalty.
STALE = 3e-3
SINGLE_EPS = 2.0**-23
AHEAD = 48


class Path(NamedTuple):
    """Knots by falling penalty.

    At every knot but the last, column ``events[t]`` enters or, if negative, ``~events[t]`` leaves.
    Knot t has the coefficients ``values[starts[t]:starts[t + 1]]`` on the same slice of ``columns``.
    """

    penalties: Floats
    events: Indices
    starts: Indices
    columns: Indices
    values: Floats

    def first_entries(self) -> Indices:
        entries = self.events[self.events >= 0]
        if len(entries) == len(self.events):
            return entries
        return entries[np.sort(np.unique(entries, return_index=True)[1])]

    def coefficients(self, knot: int, p: int) -> Floats:
        knot %= len(self.penalties)
        span = slice(self.starts[knot], self.starts[knot + 1])
        coef = np.zeros(p)
        coef[self.columns[span]] = self.values[span]
        return coef


@kernel
def _single_precision(stored: Floats, rows: Floats, p: int) -> tuple[Floats, float]:
    """The rows, padded with zeros to a multiple of four, and a bound on the terms of any entry of G."""
    single, squares = np.zeros((-(-len(rows) // 4) * 4, p), np.float32), np.zeros(p)
    for i in range(len(rows)):
        for j in range(p):
            single[i, j] = rows[i, j]
            squares[j] += rows[i, j] * rows[i, j]
    largest = 0.0
    for j in range(p):
        largest = max(largest, squares[j] + (stored[j, j] if len(stored) else 0.0))
    return single, largest


@kernel
def _products(
    stored: Floats, rows: Floats, held: Floats, active: Indices, k: int, column: int, out: Floats
) -> float:
    """Write G[column, active] to out and return G[column, column]."""
    n, square = len(rows), 0.0
    index, weights = np.empty(n, np.intp), np.empty(n)
    for r in range(n):
        value = rows[r, uintp(column)]
        index[r], weights[r] = r, -value if len(stored) else value
        square += weights[r] * value
    for i in range(uintp(k)):
        out[i] = stored[uintp(column), uintp(active[i])] if len(stored) else 0.0
    add_rows(out, held, index, weights, n, k)
    return square + stored[column, column] if len(stored) else square


@kernel
def _fitted(stored: Floats, rows: Floats, held: Floats, active: Indices, k: int, beta: Floats, p: int) -> Floats:
    """G β, in double precision."""
    n, out = len(rows), np.zeros(p)
    index, fit = np.empty(n, np.intp), np.empty(n)
    for r in range(n):
        total = 0.0
        for i in range(uintp(k)):
            total += held[r, i] * beta[i]
        index[r], fit[r] = r, -total if len(stored) else total
    add_rows(out, rows, index, fit, n, p)
    if len(stored):
        add_rows(out, stored, active, beta, k, p)
    return out


@kernel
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


@kernel
def _earliest_steps(level: float, c: Floats, a: Floats, a_error: float, m: int, out: Floats) -> None:
    """A lower bound on the γ at which each waiting variable can reach the boundary."""
    for j in range(uintp(m)):
        up, down = 1.0 + a_error - a[j], 1.0 + a_error + a[j]
        out[j] = min((level - c[j]) / up if up > 0 else np.inf, (level + c[j]) / down if down > 0 else np.inf)


@kernel
def _lowest(values: Floats, m: int, limit: float) -> int:
    """The place of the lowest value under the limit, or -1."""
    place = -1
    for j in range(uintp(m)):
        if values[j] < limit:
            place, limit = np.intp(j), values[j]
    return place


@kernel
def _look_ahead(earliest: Floats, waiting: Indices, m: int, places: Indices, wanted: Indices, first: int) -> None:
    """Fill wanted[first + 1:first + 4] with the variables likeliest to enter next that have no row yet."""
    for i in range(first + 1, first + 4):
        wanted[i] = wanted[first]
        place = _lowest(earliest, m, np.inf)
        while place >= 0:
            earliest[place] = np.inf
            column = waiting[place]
            if wanted[places[column]] != column:
                wanted[i], places[column] = column, i
                break
            place = _lowest(earliest, m, np.inf)


@kernel
def _entry_step(penalty: float, xy: float, products: Floats, beta: Floats, w: Floats, k: int) -> tuple[float, float]:
    """The γ at which one variable reaches the boundary, and on which side."""
    c, a = xy, 0.0
    for i in range(uintp(k)):
        c -= products[i] * beta[i]
        a += products[i] * w[i]
    up = max(penalty - c, 0.0) / (1.0 - a) if 1.0 - a > PARALLEL else np.inf
    down = max(penalty + c, 0.0) / (1.0 + a) if 1.0 + a > PARALLEL else np.inf
    return (up, 1.0) if up <= down else (down, -1.0)


@kernel
def _next_exit(beta: Floats, w: Floats, signs: Floats, k: int, step: float) -> tuple[float, int]:
    """(γ, place among the active) of the first coefficient to reach zero before ``step``."""
    place = -1
    for i in range(uintp(k)):
        size, speed = max(signs[i] * beta[i], 0.0), -signs[i] * w[i]
        if size < step * speed:
            step, place = size / speed, np.intp(i)
    return step, place


@kernel
def _follow(
    stored: Floats,
    rows: Floats,
    xy: Floats,
    lasso: bool,
    ridge: float,
    room: int,
    max_entries: int,
    floor: float,
    out: tuple[Floats, Indices, Indices, Indices, Floats],
) -> int:
    """Fill the fields of a Path and return the number of knots, or 0 if they do not fit."""
    penalties, events, starts, columns, values = out
    p, n = len(xy), len(rows)
    single, largest = _single_precision(stored, rows, p)

    # held is rows[:, active], and cross[slots[i], j] is G[active[i], waiting[j]]: both contiguous.
    k, active, slots = np.intp(0), np.empty(room, np.intp), np.empty(room, np.intp)
    m, waiting, c = p, np.empty(p, np.intp), xy.copy()
    held, cross, R = np.empty((n, room)), np.empty((room, p), np.float32), np.empty((room, room + 1))
    signs, beta, w, z = np.empty(room), np.empty(room), np.empty(room), np.empty(room)
    work, earliest = np.empty(room), np.empty(p)
    a, w_single = np.zeros(p, np.float32), np.empty(room, np.float32)
    # Rows of G computed ahead of need, reused in turn: ready[places[j]] is j's if wanted[places[j]] is j.
    ready, wanted = np.empty((AHEAD, p), np.float32), np.empty(AHEAD, np.intp)
    places, turn = np.zeros(p, np.intp), np.intp(0)
    for i in range(AHEAD):
        wanted[i] = -1
    barred, seen, entries = np.zeros(p, np.bool_), np.zeros(p, np.bool_), 0
    penalty, a_error, c_error = 0.0, 0.0, 0.0
    for j in range(p):
        waiting[j] = j
        penalty = max(penalty, abs(c[j]))
    for i in range(room):
        slots[i] = i
    tie, zero = TIED * penalty, EXHAUSTED * penalty

    knot = 0
    while knot < len(penalties) - 1:
        # Find the next event. Try the waiting variables, earliest bound first, until none can beat it.
        step, leaves = _next_exit(beta, w, signs, k, penalty) if lasso else (penalty, -1)
        joins, sign, tried, square = -1, 0.0, -1, 0.0
        _earliest_steps(penalty - c_error - tie, c, a, a_error, m, earliest)
        while k < room:
            place = _lowest(earliest, m, min(step + tie, penalty - max(floor, zero)))
            if place < 0:
                break
            earliest[place] = np.inf
            if barred[waiting[place]]:
                continue
            tried, square = place, _products(stored, rows, held, active, k, waiting[place], work)
            own, side = _entry_step(penalty, xy[waiting[place]], work, beta, w, k)
            if own < step - tie or (own <= step + tie and joins >= 0 and waiting[place] < waiting[joins]):
                step, joins, sign, leaves = own, place, side, -1
        last = penalty - step <= max(floor, zero)
        if last:
            step = max(penalty - floor, 0.0)
        elif joins >= 0:
            if tried != joins:
                square = _products(stored, rows, held, active, k, waiting[joins], work)
            if not append_column(R, z, k, work, square + ridge, sign):
                barred[waiting[joins]] = True  # it lies in the span of the active variables
                continue

        # Move there. Active correlations stay at ±penalty.
        penalty -= step
        penalties[knot] = penalty
        for i in range(uintp(k)):
            beta[i] += step * w[i]
        if leaves >= 0 and not last:
            beta[leaves] = 0.0
        if len(values):
            start = uintp(starts[knot])
            for i in range(uintp(k)):
                columns[start + i], values[start + i] = active[i], beta[i]
            starts[knot + 1] = starts[knot] + k
        if last:
            return knot + 1
        c_error += step * a_error
        if c_error > STALE * penalty:
            fitted, c_error = _fitted(stored, rows, held, active, k, beta, p), 0.0
            for j in range(m):
                c[j] = xy[waiting[j]] - fitted[waiting[j]]
        else:
            for j in range(uintp(m)):
                c[j] -= step * a[j]

        if leaves >= 0:
            # It waits again, on the boundary. The span shrinks, so barred variables get another try.
            column, slot = active[leaves], slots[leaves]
            events[knot] = ~column
            waiting[m], c[m] = column, signs[leaves] * penalty
            delete_column(R, z, k, leaves, work)
            k -= 1
            for i in range(leaves, k):
                active[i], slots[i], signs[i], beta[i] = active[i + 1], slots[i + 1], signs[i + 1], beta[i + 1]
            slots[k] = slot
            for r in range(n):
                for i in range(uintp(leaves), uintp(k)):
                    held[r, i] = held[r, i + uintp(1)]
            _products(stored, rows, held, active, k, column, work)
            for i in range(uintp(k)):
                cross[uintp(slots[i]), m] = work[i]
            m += 1
            for j in range(p):
                barred[j] = False
        else:
            # It becomes active, and the last waiting variable takes its place.
            column, slot = waiting[joins], slots[k]
            events[knot] = column
            entries += not seen[column]
            seen[column] = True
            if entries == max_entries:
                penalties[knot + 1] = penalty
                return knot + 2
            if not n:
                for j in range(p):
                    ready[0, j] = stored[column, j]
            elif wanted[places[column]] != column:
                turn = (turn + 4) % len(ready)
                wanted[turn], places[column] = column, turn
                _look_ahead(earliest, waiting, m, places, wanted, turn)
                _four_rows(stored, single, wanted, ready, turn)
            m -= 1
            waiting[joins], c[joins] = waiting[m], c[m]
            for i in range(uintp(k)):
                cross[uintp(slots[i]), joins] = cross[uintp(slots[i]), m]
            place = places[column]
            for j in range(uintp(m)):
                cross[slot, j] = ready[place, uintp(waiting[j])]
            for r in range(n):
                held[r, k] = rows[r, column]
            active[k], signs[k], beta[k] = column, sign, 0.0
            k += 1
        knot += 1

        # The new direction. Sums of n and then k terms, four to a pass, bound the rounding in a.
        solve_upper(R, z, w, k)
        length = 0.0
        for i in range(uintp(k)):
            w_single[i] = w[i]
            length += abs(w[i])
        for j in range(uintp(m)):
            a[j] = 0.0
        add_rows(a, cross, slots, w_single, k, m)
        a_error = ((n + k) / 8 + 12) * SINGLE_EPS * largest * length
    return 0


def follow_path(
    gram: Gram,
    xy: Floats,
    *,
    rank: int,
    lasso: bool,
    ridge: float = 0.0,
    floor: float = 0.0,
    max_entries: int | None = None,
) -> Path:
    """Follow the path of ½‖y - Zβ‖² + λ‖β‖₁ + ½ ridge ‖β‖² from β = 0 down to λ = floor.

    ``rank`` bounds the size of the active set. With ``max_entries``, the path stops once that many
    different variables have entered, and records no coefficients.
    """
    record = max_entries is None
    entries = len(xy) + 1 if max_entries is None else max_entries
    room = min(rank, len(xy), entries)
    capacity = room * (3 if lasso else 1) + 8
    for _ in range(6):
        cells = capacity * room if record else 0
        penalties, events = np.empty(capacity), np.empty(capacity, np.intp)
        starts, columns, values = np.zeros(capacity + 1, np.intp), np.empty(cells, np.intp), np.empty(cells)
        out = penalties, events, starts, columns, values
        knots = _follow(*gram, xy, lasso, float(ridge), room, entries, float(floor), out)
        if knots:
            return Path(penalties[:knots], events[: knots - 1], starts[: knots + 1], columns, values)
        capacity *= 4
    raise RuntimeError("The lasso path does not end: the columns are too close to dependent.")
