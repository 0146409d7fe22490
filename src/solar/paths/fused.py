"""The fused lasso path: ½‖y - Zβ‖² + λ (‖β‖₁ + fusion Σ|β[j] - β[j - 1]|), on a grid of λ.

The penalty does not separate, so coordinate descent can stall. Accelerated proximal gradient does not.
"""

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import inner_allocating, kernel

_GRID = np.geomspace(1.0, 1e-3, 150)
_TOLERANCE = 1e-7
_MOST_STEPS = 200_000


@inner_allocating
def _smooth(values: Floats, weight: float) -> Floats:
    """argmin ½‖b - values‖² + weight Σ|b[j] - b[j - 1]|, by dynamic programming (Johnson 2013).

    The derivative of the best cost so far is piecewise linear in b[j]. Its bends sit in a two-ended
    queue, each with the change of slope and level. Passing to j + 1 clips the derivative at ±weight.
    """
    p = len(values)
    bends, slopes, levels = np.empty(2 * p + 1), np.empty(2 * p + 1), np.empty(2 * p + 1)
    lows, highs = np.empty(p), np.empty(p)
    left, right = p + 1, p
    for j in range(p):
        before, clip = weight if j > 0 else 0.0, weight if j < p - 1 else 0.0
        slope, level = 1.0, -values[j] - before
        while left <= right and slope * bends[left] + level < -clip:
            slope, level, left = slope + slopes[left], level + levels[left], left + 1
        lows[j] = (-clip - level) / slope
        end_slope, end_level = 1.0, -values[j] + before
        while left <= right and end_slope * bends[right] + end_level > clip:
            end_slope, end_level, right = end_slope - slopes[right], end_level - levels[right], right - 1
        highs[j] = (clip - end_level) / end_slope
        left, right = left - 1, right + 1
        bends[left], slopes[left], levels[left] = lows[j], slope, level + clip
        bends[right], slopes[right], levels[right] = highs[j], -end_slope, clip - end_level
    for j in range(p - 2, -1, -1):
        lows[j] = min(max(lows[j + 1], lows[j]), highs[j])
    return lows


@kernel
def _descend(Z: Floats, y: Floats, beta: Floats, penalty: float, fusion: float, curvature: float) -> bool:
    n, p = Z.shape
    ahead, moved, streak = beta.copy(), np.empty(p), 0
    for _ in range(_MOST_STEPS):
        for j in range(p):
            moved[j] = ahead[j]
        for i in range(n):
            residual = y[i]
            for j in range(p):
                residual -= Z[i, j] * ahead[j]
            for j in range(p):
                moved[j] += residual / curvature * Z[i, j]
        new = _smooth(moved, penalty * fusion / curvature)
        change, uphill = 0.0, 0.0
        for j in range(p):
            new[j] = np.sign(new[j]) * max(abs(new[j]) - penalty / curvature, 0.0)
            change = max(change, abs(new[j] - ahead[j]))
            uphill += (ahead[j] - new[j]) * (new[j] - beta[j])
        streak = 0 if uphill > 0 else streak + 1  # momentum restarts when it overshoots
        for j in range(p):
            ahead[j] = new[j] + streak / (streak + 3) * (new[j] - beta[j])
            beta[j] = new[j]
        if change * curvature <= _TOLERANCE * n:
            return True
    return False


def solve_fused(Z: Floats, y: Floats, beta: Floats, penalty: float, fusion: float, curvature: float) -> None:
    """Move β to the solution. ``curvature`` is the largest eigenvalue of Z'Z."""
    if not _descend(Z, y, beta, float(penalty), float(fusion), float(curvature)):
        raise RuntimeError("The fused lasso does not converge: the columns are too close to dependent.")


def fused_order(Z: Floats, y: Floats, depth: int, fusion: float = 1.0) -> Indices:
    """Columns that enter at the same grid point go by the size of their coefficients."""
    beta, curvature = np.zeros(Z.shape[1]), np.linalg.norm(Z, 2) ** 2
    waiting, order = np.any(Z != 0, axis=0), list[int]()
    for penalty in np.abs(y @ Z).max() * _GRID:
        if len(order) >= depth or not waiting.any():
            break
        solve_fused(Z, y, beta, penalty, fusion, float(curvature))
        new = np.flatnonzero(waiting & (np.abs(beta) > _TOLERANCE))
        waiting[new] = False
        order.extend(new[np.argsort(-np.abs(beta[new]).round(9), kind="stable")])
    return np.array(order[:depth], dtype=np.intp)
