"""Exact least-angle regression and the exact lasso path (Efron et al. 2004).

With G = Z'Z, the correlations are c = Z'y - G β. At penalty λ the k active variables have
c = λ s, with signs s, and the m waiting ones have |c| ≤ λ. Lowering λ by γ moves the active
coefficients by γ w, where G[active, active] w = s, and the waiting correlations by -γ a, where
a = G[waiting, active] w. A knot is where a waiting variable reaches the boundary or, for the
lasso, where a coefficient reaches zero.

The waiting c and a are estimates (estimates.py). Every variable that could be next is worked out in
double precision, and so are all knots and coefficients.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import intp, uintp

from solar.data.arrays import Floats, Indices, Mask
from solar.numerics.cholesky import add_rows, append_column, delete_column, solve_upper
from solar.numerics.compilation import inner, inner_allocating, kernel
from solar.paths.estimates import earliest_steps, estimate_row, lowest, new_row_cache, slope_error
from solar.paths.gram import Gram

# Shares of the first penalty. Closer knots are tied, and the lowest column goes first, so that
# rounding decides nothing. A smaller penalty is zero: the fit is exact.
TIED = 1e-12
EXHAUSTED = 1e-10
# A correlation that closes on the boundary more slowly than this runs along it, as a copy's does.
PARALLEL = 1e-9
# The estimates of c are recomputed when their error could exceed this share of the penalty.
STALE = 3e-3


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


class Active(NamedTuple):
    """The first k entries of each array belong to the active variables, in order of entry."""

    columns: Indices
    signs: Floats
    beta: Floats
    w: Floats
    R: Floats  # R'R = G[active, active]
    z: Floats  # R'z = signs
    held: Floats  # rows[:, active], contiguous
    slots: Indices  # each variable's row of Waiting.cross
    work: Floats
    weights: Floats  # scratch, one for each row
    every_row: Indices


class Waiting(NamedTuple):
    """The first m entries of each array belong to the waiting variables, in no order."""

    columns: Indices
    c: Floats
    a: Floats
    earliest: Floats  # a lower bound on the γ of entry
    cross: Floats  # cross[slots[i], j] is G[active[i], waiting[j]]
    barred: Mask  # by column: it lies in the span of the active variables


@inner
def _products(stored: Floats, rows: Floats, active: Active, k: int, column: int) -> float:
    """Write G[column, active] to ``work`` and return G[column, column]."""
    weights, out, columns, square = active.weights, active.work, active.columns, 0.0
    for r in range(len(rows)):
        value = rows[r, uintp(column)]
        weights[r] = -value if len(stored) else value
        square += weights[r] * value
    for i in range(uintp(k)):
        out[i] = stored[uintp(column), uintp(columns[i])] if len(stored) else 0.0
    add_rows(out, active.held, active.every_row, weights, len(rows), k)
    return square + stored[column, column] if len(stored) else square


@inner
def _entry_step(
    penalty: float, xy: float, products: Floats, beta: Floats, w: Floats, k: int
) -> tuple[float, float]:
    """The γ at which one variable reaches the boundary, and on which side."""
    c, a = xy, 0.0
    for i in range(uintp(k)):
        c -= products[i] * beta[i]
        a += products[i] * w[i]
    up = max(penalty - c, 0.0) / (1.0 - a) if 1.0 - a > PARALLEL else np.inf
    down = max(penalty + c, 0.0) / (1.0 + a) if 1.0 + a > PARALLEL else np.inf
    return (up, 1.0) if up <= down else (down, -1.0)


@inner
def _next_exit(beta: Floats, w: Floats, signs: Floats, k: int, step: float) -> tuple[float, int]:
    """(γ, place among the active) of the first coefficient to reach zero before ``step``."""
    place: Any = -1
    for i in range(uintp(k)):
        size, speed = max(signs[i] * beta[i], 0.0), -signs[i] * w[i]
        if size < step * speed:
            step, place = size / speed, intp(i)
    return step, place


@inner_allocating
def _refresh(
    stored: Floats, rows: Floats, xy: Floats, active: Active, k: int, waiting: Waiting, m: int
) -> None:
    """Recompute the waiting correlations in double precision."""
    n, p, held, beta = len(rows), len(xy), active.held, active.beta
    fit, fitted = active.weights, np.zeros(p)
    for r in range(n):
        total = 0.0
        for i in range(uintp(k)):
            total += held[r, i] * beta[i]
        fit[r] = -total if len(stored) else total
    add_rows(fitted, rows, active.every_row, fit, n, p)
    if len(stored):
        add_rows(fitted, stored, active.columns, beta, k, p)
    for j in range(m):
        waiting.c[j] = xy[waiting.columns[j]] - fitted[waiting.columns[j]]


@inner
def _release(
    stored: Floats, rows: Floats, active: Active, k: int, place: int, waiting: Waiting, m: int
) -> None:
    """Make an active variable the last waiting one. The span shrinks, so barred ones get another try."""
    columns, signs, beta, _, R, z, held, slots, work, _, _ = active
    column, slot = columns[place], slots[place]
    delete_column(R, z, k, place, work)
    for i in range(place, k - 1):
        columns[i], slots[i], signs[i], beta[i] = columns[i + 1], slots[i + 1], signs[i + 1], beta[i + 1]
    slots[k - 1] = slot
    for r in range(len(rows)):
        for i in range(uintp(place), uintp(k - 1)):
            held[r, i] = held[r, i + uintp(1)]
    waiting.columns[m] = column
    _products(stored, rows, active, k - 1, column)
    for i in range(uintp(k - 1)):
        waiting.cross[uintp(slots[i]), m] = work[i]
    for j in range(len(waiting.barred)):
        waiting.barred[j] = False


@inner
def _admit(rows: Floats, active: Active, k: int, waiting: Waiting, m: int, place: int, sign: float) -> None:
    """Make a waiting variable the last active one, and give its place to the last waiting one."""
    column, last, cross, slots, held = waiting.columns[place], m - 1, waiting.cross, active.slots, active.held
    waiting.columns[place], waiting.c[place] = waiting.columns[last], waiting.c[last]
    waiting.earliest[place] = waiting.earliest[last]
    for i in range(uintp(k)):
        cross[uintp(slots[i]), place] = cross[uintp(slots[i]), last]
    for r in range(len(rows)):
        held[r, k] = rows[r, column]
    active.columns[k], active.signs[k], active.beta[k] = column, sign, 0.0


@inner
def _steer(active: Active, k: int, waiting: Waiting, m: int, w_single: Floats) -> None:
    """Find the direction w that keeps the active correlations equal, and estimate its slopes a."""
    w, a = active.w, waiting.a
    solve_upper(active.R, active.z, w, k)
    for i in range(uintp(k)):
        w_single[i] = w[i]
    for j in range(uintp(m)):
        a[j] = 0.0
    add_rows(a, waiting.cross, active.slots, w_single, k, m)


@inner_allocating
def _counting(size: int) -> Indices:
    """np.arange, which takes far longer to compile."""
    numbers = np.empty(size, np.intp)
    for i in range(size):
        numbers[i] = i
    return numbers


@inner_allocating
def _start(xy: Floats, n: int, room: int) -> tuple[Active, Waiting]:
    p = len(xy)
    R, held, slots = np.empty((room, room + 1)), np.empty((n, room)), _counting(room)
    signs, beta, w, z, work = np.empty(room), np.empty(room), np.empty(room), np.empty(room), np.empty(room)
    a, cross = np.zeros(p, np.float32), np.empty((room, p), np.float32)
    return (
        Active(np.empty(room, np.intp), signs, beta, w, R, z, held, slots, work, np.empty(n), _counting(n)),
        Waiting(_counting(p), xy.copy(), a, np.empty(p), cross, np.zeros(p, np.bool_)),
    )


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
    path: Path,
) -> int:
    """Fill the path and return the number of knots, or 0 if they do not fit."""
    penalties, events, starts, columns, values = path
    active, waiting = _start(xy, len(rows), room)
    chosen, signs, beta, w, R, z, _, slots, work, _, _ = active
    candidates, c, a, earliest, cross, barred = waiting
    cache, w_single = new_row_cache(stored, rows, len(xy)), np.empty(room, np.float32)
    k, m, knot, entries, seen = intp(0), len(xy), 0, 0, np.zeros(len(xy), np.bool_)
    penalty, a_error, c_error = 0.0, 0.0, 0.0
    for j in range(m):
        penalty = max(penalty, abs(c[j]))
    tie, end = TIED * penalty, max(floor, EXHAUSTED * penalty)

    while knot < len(penalties) - 1:
        # Find the next event. Try the waiting variables, earliest bound first, until none can beat it.
        step, leaves = _next_exit(beta, w, signs, k, penalty) if lasso else (penalty, -1)
        joins, sign, tried, square = -1, 0.0, -1, 0.0
        earliest_steps(penalty - c_error - tie, c, a, a_error, m, earliest)
        while k < room:
            place = lowest(earliest, m, min(step + tie, penalty - end))
            if place < 0:
                break
            earliest[place], column = np.inf, candidates[place]
            if barred[column]:
                continue
            tried, square = place, _products(stored, rows, active, k, column)
            own, side = _entry_step(penalty, xy[column], work, beta, w, k)
            if own < step - tie or (own <= step + tie and joins >= 0 and column < candidates[joins]):
                step, joins, sign, leaves = own, place, side, -1
        last = penalty - step <= end
        if last:
            step, leaves = max(penalty - floor, 0.0), -1
        elif joins >= 0:
            if tried != joins:
                square = _products(stored, rows, active, k, candidates[joins])
            if not append_column(R, z, k, work, square + ridge, sign):
                barred[candidates[joins]] = True
                continue

        # Move there and record the knot. Active correlations stay at ±penalty.
        penalty -= step
        penalties[knot] = penalty
        for i in range(uintp(k)):
            beta[i] += step * w[i]
        if leaves >= 0:
            beta[leaves] = 0.0
        if len(values):
            start, starts[knot + 1] = uintp(starts[knot]), starts[knot] + k
            for i in range(uintp(k)):
                columns[start + i], values[start + i] = chosen[i], beta[i]
        if last:
            return knot + 1
        c_error += step * a_error
        for j in range(uintp(m)):
            c[j] -= step * a[j]
        if c_error > STALE * penalty:
            _refresh(stored, rows, xy, active, k, waiting, m)
            c_error = 0.0

        # Change the active set by one variable, and turn to the new direction.
        if leaves >= 0:
            events[knot], c[m] = ~chosen[leaves], signs[leaves] * penalty
            _release(stored, rows, active, k, leaves, waiting, m)
            k, m = k - 1, m + 1
        else:
            column = events[knot] = candidates[joins]
            entries += not seen[column]
            seen[column] = True
            if entries == max_entries:
                penalties[knot + 1] = penalty
                return knot + 2
            _admit(rows, active, k, waiting, m, joins, sign)
            estimate_row(stored, cache, column, earliest, candidates, m - 1, cross[slots[k]])
            k, m = k + 1, m - 1
        _steer(active, k, waiting, m, w_single)
        knot, a_error = knot + 1, slope_error(cache.largest, len(rows), w, k)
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
        out = Path(penalties, events, starts, columns, values)
        knots = _follow(*gram, xy, lasso, float(ridge), room, entries, float(floor), out)
        if knots:
            return Path(penalties[:knots], events[: knots - 1], starts[: knots + 1], columns, values)
        capacity *= 4
    raise RuntimeError("The lasso path does not end: the columns are too close to dependent.")
