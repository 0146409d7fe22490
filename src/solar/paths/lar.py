"""Exact least-angle regression and the exact lasso path (Efron et al. 2004).

With G = Z'Z, the correlations are c = Z'y - G β. At penalty λ the k active variables have
c = λ s, with signs s, and the m waiting ones have |c| ≤ λ. Lowering λ by γ moves the active
coefficients by γ w, where G[active, active] w = s, and the waiting correlations by -γ a, where
a = G[waiting, active] w. A knot is where a waiting variable reaches the boundary or, for the
lasso, where a coefficient reaches zero.

Only the waiting variables that could be next have their c and a worked out (waiting.py).
"""

from typing import Any, NamedTuple

import numpy as np
from numba import intp, uintp

from solar.data.arrays import Floats, Indices
from solar.numerics.cholesky import add_rows, two_by_two
from solar.numerics.compilation import inner, inner_allocating, kernel
from solar.numerics.inverse_factor import add_column, drop_column
from solar.numerics.lanes import WIDTH, padded
from solar.paths.gram import Gram
from solar.paths.waiting import Waiting, advance, clear_lines, list_due, new_waiting, visit

# Shares of the first penalty. Closer knots are tied, and the lowest column goes first, so that
# rounding decides nothing. A smaller penalty is zero: the fit is exact.
TIED = 1e-12
EXHAUSTED = 1e-10
# A correlation that closes on the boundary more slowly than this runs along it, as a copy's does.
PARALLEL = 1e-9


class Path(NamedTuple):
    """Knots by falling penalty.

    At every knot but the last, column ``events[t]`` enters or, if negative, ``~events[t]`` leaves.
    Knot t has the coefficients ``values[starts[t]:starts[t + 1]]`` on the same slice of ``columns``.
    ``fitted[t]`` is the product of those with the rows that were taken out of a stored Gram matrix.
    """

    penalties: Floats
    events: Indices
    starts: Indices
    columns: Indices
    values: Floats
    fitted: Floats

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
    """The first k entries of the first six arrays belong to the active variables, in order of entry."""

    columns: Indices
    signs: Floats
    beta: Floats
    w: Floats
    S: Floats  # S'S is the inverse of G[active, active]
    slots: Indices  # a place that a variable keeps while it is active; the free ones follow
    held: Floats  # rows[:, active], by slot
    position: Floats  # G[j, active] β is lines[j] times this
    direction: Floats  # and G[j, active] w is lines[j] times this
    by_slot: Floats  # scratch
    work: Floats  # scratch
    weights: Floats  # scratch, one for each row
    every_row: Indices


@inner
def _products(stored: Floats, line: Floats, active: Active, k: int, used: int, column: int) -> float:
    """Write G[column, active] to ``work`` and return G[column, column]."""
    n = len(active.held)
    weights = active.weights
    by_slot = active.by_slot
    square = 0.0
    for r in range(uintp(n)):
        weights[r] = -line[r] if len(stored) else line[r]
        square += weights[r] * line[r]
    for slot in range(uintp(used)):
        by_slot[slot] = line[uintp(n) + slot] if len(stored) else 0.0
    add_rows(by_slot, active.held, active.every_row, weights, n, used)
    for i in range(uintp(k)):
        active.work[i] = by_slot[uintp(active.slots[i])]
    return square + stored[column, column] if len(stored) else square


@inner
def _entry_step(penalty: float, c: float, a: float) -> tuple[float, float]:
    """The γ at which a waiting variable reaches the boundary, and on which side."""
    up = max(penalty - c, 0.0) / (1.0 - a) if 1.0 - a > PARALLEL else np.inf
    down = max(penalty + c, 0.0) / (1.0 + a) if 1.0 + a > PARALLEL else np.inf
    return (up, 1.0) if up <= down else (down, -1.0)


@inner
def _next_entry(
    waiting: Waiting,
    xy: Floats,
    active: Active,
    width: int,
    penalty: float,
    step: float,
    guess: float,
    tie: float,
) -> tuple[float, int, float]:
    """(γ, column, sign) of the first variable to reach the boundary before ``step``, or column -1."""
    joins: Any = -1
    sign, c, a, tried = 0.0, waiting.c, waiting.a, 0.0
    # Each round finds every variable that enters before γ = tried, and the next round looks further. A
    # correlation is linear in γ, so it is enough to check it at that end.
    while tried < step:
        tried = min(max(guess, 3 * tried), step)
        count = list_due(waiting, tried + tie, penalty - tried - 4 * tie)
        visit(waiting, count, xy, active.position, active.direction, width)
        for place in range(uintp(count)):
            j = waiting.due[place]
            if abs(c[uintp(j)] - step * a[uintp(j)]) >= penalty - step - 4 * tie * (1 + abs(a[uintp(j)])):
                own, side = _entry_step(penalty, c[j], a[j])
                if own < step - tie or (own <= step + tie and j < joins):
                    step, joins, sign = own, j, side
    return step, joins, sign


@inner
def _next_exit(beta: Floats, w: Floats, signs: Floats, k: int, step: float) -> tuple[float, int]:
    """(γ, place among the active) of the first coefficient to reach zero before ``step``."""
    place: Any = -1
    for i in range(uintp(k)):
        size = max(signs[i] * beta[i], 0.0)
        speed = -signs[i] * w[i]
        if size < step * speed:
            step = size / speed
            place = intp(i)
    return step, place


@inner
def _release(active: Active, k: int, place: int, waiting: Waiting) -> float:
    """Drop an active variable, and return how far the direction of the fit turns.

    Columns that were refused as dependent on the active ones may now enter again.
    """
    columns, signs, beta, slots = active.columns, active.signs, active.beta, active.slots
    slot = slots[place]
    for i in range(place, k - 1):
        columns[i] = columns[i + 1]
        slots[i] = slots[i + 1]
        signs[i] = signs[i + 1]
        beta[i] = beta[i + 1]
    slots[k - 1] = slot
    for j in range(uintp(len(waiting.c_error))):
        waiting.c_error[j] = abs(waiting.c_error[j])
    for i in range(uintp(k - 1)):
        waiting.c_error[uintp(columns[i])] = -np.inf
    return drop_column(active.S, active.w, k, place, signs, active.work)


@inner
def _admit(
    stored: Floats, active: Active, k: int, used: int, waiting: Waiting, column: int, sign: float
) -> None:
    """Make a waiting variable the last active one."""
    n = len(active.held)
    slot = uintp(active.slots[k])
    lines = waiting.lines
    for r in range(uintp(n)):
        active.held[r, slot] = lines[column, r]
    if k == used and (n + k) % WIDTH == 0:
        clear_lines(lines, len(stored), n + k)
    for j in range(uintp(len(stored))):
        lines[j, uintp(n) + slot] = stored[uintp(column), j]
    active.columns[k], active.signs[k], active.beta[k] = column, sign, 0.0
    waiting.c_error[column] = -np.inf


@inner
def _update_position_and_direction(active: Active, k: int, used: int, sign: float) -> None:
    """Bring ``position`` and ``direction`` up to date. ``sign`` is that of rows'rows in G."""
    w, held, position, direction = active.w, active.held, active.position, active.direction
    n = uintp(len(held))
    for i in range(uintp(k), uintp(used)):
        position[n + uintp(active.slots[i])] = direction[n + uintp(active.slots[i])] = 0.0
    for i in range(uintp(k)):
        position[n + uintp(active.slots[i])] = active.beta[i]
        direction[n + uintp(active.slots[i])] = w[i]
    for r in range(0, intp(n), 2):
        other = min(r + 1, len(held) - 1)
        products = two_by_two(held, r, other, position[n:], direction[n:], used)
        position[r], direction[r] = sign * products[0], sign * products[1]
        position[other] = sign * products[2]
        direction[other] = sign * products[3]


@inner_allocating
def _arange(size: int) -> Indices:
    """np.arange, which takes far longer to compile."""
    numbers = np.empty(size, np.intp)
    for i in range(size):
        numbers[i] = i
    return numbers


@inner_allocating
def _new_active(n: int, room: int) -> Active:
    signs = np.zeros(padded(room))
    beta = np.empty(room)
    w = np.zeros(padded(room))
    S = np.zeros((room + 4, padded(room + 1)))
    held = np.zeros((n, padded(room)))
    as_lines = np.zeros(padded(n + room)), np.zeros(padded(n + room))
    scratch = np.zeros(padded(room)), np.zeros(padded(room + 2 * WIDTH)), np.empty(n), _arange(n)
    return Active(np.empty(room, np.intp), signs, beta, w, S, _arange(room), held, *as_lines, *scratch)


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
    """Compute β(λ) at each knot of the LAR or lasso path, from the largest λ down to ``floor``.

    The order in which variables enter is what solar averages. Each turn of the loop finds the next knot,
    moves there, and adds or drops one variable. It fills ``path`` and returns the number of knots, or 0 if
    they do not fit. G is ``stored`` and ``rows`` as in gram.py, and ``xy`` is Z'y.
    """
    penalties, events, starts, columns, values, fitted = path
    active = _new_active(len(rows), room)
    waiting = new_waiting(stored, rows, xy, room)
    chosen, signs, beta, w, S = active[:5]
    k = intp(0)
    used = intp(0)
    knot = 0
    entries = 0
    seen = np.zeros(len(xy), np.bool_)
    penalty, turn, usual_step = 0.0, 0.0, 0.1
    for j in range(len(xy)):
        penalty = max(penalty, abs(xy[j]))
    tie = TIED * penalty
    end = max(floor, EXHAUSTED * penalty)

    advance(waiting, 0.0, TIED)
    while knot < len(penalties) - 1:
        # Find the next event.
        step, leaves = _next_exit(beta, w, signs, k, penalty) if lasso else (penalty, -1)
        joins = -1
        sign = 0.0
        width = len(rows) + (used if len(stored) else 0)
        if k < room:
            step, joins, sign = _next_entry(
                waiting, xy, active, width, penalty, step, 2 * usual_step * penalty, tie
            )
        last = penalty - step <= end
        if last:
            step = max(penalty - floor, 0.0)
            leaves = -1
        elif joins >= 0:
            leaves = -1
            own = _products(stored, waiting.lines[joins], active, k, used, joins)
            turn = add_column(S, w, k, active.work, own + ridge, sign, active.by_slot)
            if np.isnan(turn):
                waiting.c_error[joins] = -np.inf
                advance(waiting, 0.0, TIED)
                continue

        # Move there and record the knot. Active correlations stay at ±penalty.
        usual_step = 0.8 * usual_step + 0.2 * step / penalty + TIED
        penalty = penalty - step
        penalties[knot] = penalty
        for i in range(uintp(k)):
            # w belongs to the next stretch of the path by now, but ``direction`` still has this one's.
            beta[i] += step * active.direction[uintp(len(rows) + active.slots[i])]
        if leaves >= 0:
            beta[leaves] = 0.0
        if len(values):
            start = uintp(starts[knot])
            starts[knot + 1] = starts[knot] + k
            for i in range(uintp(k)):
                columns[start + i], values[start + i] = chosen[i], beta[i]
        for r in range(fitted.shape[1]):
            fitted[knot, r] = -active.position[r] - step * active.direction[r]
        if last:
            return knot + 1

        # Change the active set by one variable, and turn to the new direction.
        if leaves >= 0:
            events[knot] = ~chosen[leaves]
            turn = _release(active, k, leaves, waiting)
            k -= 1
        else:
            events[knot] = joins
            entries += not seen[joins]
            seen[joins] = True
            if entries == max_entries:
                penalties[knot + 1] = penalty
                return knot + 2
            _admit(stored, active, k, used, waiting, joins, sign)
            k, used = k + 1, max(used, k + 1)
        _update_position_and_direction(active, k, used, -1.0 if len(stored) else 1.0)
        advance(waiting, step, abs(turn) + TIED)
        knot += 1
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
    coefficients: bool = True,
) -> Path:
    """Follow the path of ½‖y - Zβ‖² + λ‖β‖₁ + ½ ridge ‖β‖² from β = 0 down to λ = floor.

    ``rank`` bounds the size of the active set. With ``max_entries``, the path stops once that many
    different variables have entered, and records no coefficients.
    """
    record = coefficients and max_entries is None
    taken_out = len(gram.rows) if len(gram.stored) else 0
    entries = len(xy) + 1 if max_entries is None else max_entries
    room = min(rank, len(xy), entries)
    capacity = room * (3 if lasso else 1) + 8
    for _ in range(6):
        cells = capacity * room if record else 0
        penalties, events = np.empty(capacity), np.empty(capacity, np.intp)
        starts = np.zeros(capacity + 1, np.intp)
        columns = np.empty(cells, np.intp)
        values = np.empty(cells)
        out = Path(penalties, events, starts, columns, values, np.empty((capacity, taken_out)))
        knots = _follow(*gram, xy, lasso, float(ridge), room, entries, float(floor), out)
        if knots:
            return Path(
                penalties[:knots],
                events[: knots - 1],
                starts[: knots + 1],
                columns,
                values,
                out.fitted[:knots],
            )
        capacity *= 4
    raise RuntimeError("The lasso path does not end: the columns are too close to dependent.")
