"""Algorithm 3 of the paper: the order of entry from pathwise coordinate descent.

Coordinate descent finds the signs of the lasso solution at a penalty λ. Those signs are optimal on an
interval of λ, which the optimality conditions give in closed form. The next λ is tried just below that
interval and moved closer until the two intervals meet, so no entry can hide between grid points.
"""

from typing import NamedTuple

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import kernel
from solar.numerics.least_squares import Factor
from solar.paths.gram import gram_of
from solar.paths.lar import EXHAUSTED, PARALLEL, TIED

# (How far below the last interval to try, as a share of λ; sweeps), until one attempt succeeds.
_ATTEMPTS = [(1e-4, 1), (1e-6, 2), (1e-8, 10), (1e-5, 1_000), (1e-10, 10), (1e-3, 10_000), (1e-7, 100_000)]


class _Piece(NamedTuple):
    """For low ≤ λ ≤ high, the solution is ``at_zero - λ slope`` on the active columns."""

    active: Indices
    signs: Floats
    at_zero: Floats
    slope: Floats
    low: float
    high: float


@kernel
def _coordinate_descent(
    columns: Floats, squares: Floats, residual: Floats, beta: Floats, penalty: float, count: int
) -> None:
    """Minimise ½‖residual‖² + penalty ‖β‖₁ in each coordinate in turn, ``count`` times over."""
    p, n = columns.shape
    for _ in range(count):
        for j in range(p):
            correlation = squares[j] * beta[j]
            for i in range(n):
                correlation += columns[j, i] * residual[i]
            excess = abs(correlation) - penalty
            new = np.sign(correlation) * excess / squares[j] if excess > TIED * penalty else 0.0
            change = new - beta[j]
            beta[j] = new
            if change != 0:
                for i in range(n):
                    residual[i] -= change * columns[j, i]


def _piece_of(columns: Floats, stored: Floats, y: Floats, active: Indices, signs: Floats) -> _Piece:
    part = columns[active]
    factor = Factor.of(stored[active][:, active] if len(stored) else part @ part.T)
    at_zero, slope = factor.solve(np.column_stack([part @ y, signs])).T
    c, a = columns @ (y - at_zero @ part), columns @ (slope @ part)
    basis = factor.basis
    active = active[basis]
    signs = signs[basis]
    at_zero = at_zero[basis]
    slope = slope[basis]
    c[active] = a[active] = 0.0
    # Each condition reads offset + λ rate ≥ 0: coefficients keep their signs, and |c + λ a| ≤ λ.
    offset = np.concatenate([signs * at_zero * len(y), -c, c])
    rate = np.concatenate([-signs * slope * len(y), 1 - a, 1 + a])
    rising, falling = rate > PARALLEL, rate < -PARALLEL
    low = np.max(-offset[rising] / rate[rising], initial=0.0)
    high = np.min(-offset[falling] / rate[falling], initial=np.inf)
    if np.any(offset[~rising & ~falling] < -PARALLEL * len(y)):
        high = -np.inf
    return _Piece(active, signs, at_zero, slope, low, high)


def descent_order(Z: Floats, y: Floats, depth: int) -> Indices:
    columns = np.ascontiguousarray(Z.T)
    stored = gram_of(Z, Z.shape[1]).stored
    squares = np.einsum("ij,ij->i", columns, columns)
    none = np.empty(0)
    piece = _Piece(np.empty(0, np.intp), none, none, none, np.abs(y @ Z).max(), np.inf)
    zero = EXHAUSTED * piece.low
    entered = dict[int, None]()
    while len(entered) < depth and piece.low > zero:
        for gap, sweeps in _ATTEMPTS:
            penalty = piece.low * (1 - gap)
            beta = np.zeros(len(columns))
            warm = piece.at_zero - penalty * piece.slope
            beta[piece.active] = warm * (warm * piece.signs > 0)
            _coordinate_descent(columns, squares, y - beta @ columns, beta, penalty, sweeps)
            # Old columns go first, so that of two dependent ones the newcomer is left out.
            staying = piece.active[beta[piece.active] != 0]
            active = np.concatenate(
                [staying, np.setdiff1d(np.flatnonzero(beta), staying, assume_unique=True)]
            )
            below = _piece_of(columns, stored, y, active, np.sign(beta[active]))
            if below.low < piece.low * (1 - TIED) and below.high >= piece.low * (1 - PARALLEL) - TIED * len(
                y
            ):
                break
        else:
            raise RuntimeError("Coordinate descent cannot resolve the order. path='lasso' gives it exactly.")
        piece = below
        entered.update(dict.fromkeys(piece.active.tolist()))
    return np.array(list(entered)[:depth], dtype=np.intp)
