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
def _total_variation_prox(values: Floats, weight: float) -> Floats:
    """argmin ½‖b - values‖² + weight Σ|b[j] - b[j - 1]|, by dynamic programming (Johnson 2013).

    The derivative of the best cost so far is piecewise linear in b[j]. Its bends sit in a two-ended
    queue, each with the change of slope and level. Passing to j + 1 clips the derivative at ±weight.
    """
    p = len(values)
    bends = np.empty(2 * p + 1)
    slopes = np.empty(2 * p + 1)
    levels = np.empty(2 * p + 1)
    lows, highs = np.empty(p), np.empty(p)
    left = p + 1
    right = p
    for j in range(p):
        before, clip = weight if j > 0 else 0.0, weight if j < p - 1 else 0.0
        slope = 1.0
        level = -values[j] - before
        while left <= right and slope * bends[left] + level < -clip:
            slope = slope + slopes[left]
            level = level + levels[left]
            left = left + 1
        lows[j] = (-clip - level) / slope
        end_slope = 1.0
        end_level = -values[j] + before
        while left <= right and end_slope * bends[right] + end_level > clip:
            end_slope = end_slope - slopes[right]
            end_level = end_level - levels[right]
            right = right - 1
        highs[j] = (clip - end_level) / end_slope
        left, right = left - 1, right + 1
        bends[left] = lows[j]
        slopes[left] = slope
        levels[left] = level + clip
        bends[right] = highs[j]
        slopes[right] = -end_slope
        levels[right] = clip - end_level
    for j in range(p - 2, -1, -1):
        lows[j] = min(max(lows[j + 1], lows[j]), highs[j])
    return lows


@kernel
def _fista(Z: Floats, y: Floats, beta: Floats, penalty: float, fusion: float, lipschitz: float) -> bool:
    """Move β to the fused lasso's solution at this penalty, and say whether that converged.

    It is accelerated proximal gradient descent (FISTA) with restarts. A step goes down the gradient of the
    squared error, denoises by total variation, and soft-thresholds.
    """
    n, p = Z.shape
    extrapolated = beta.copy()
    moved = np.empty(p)
    streak = 0
    for _ in range(_MOST_STEPS):
        for j in range(p):
            moved[j] = extrapolated[j]
        for i in range(n):
            residual = y[i]
            for j in range(p):
                residual -= Z[i, j] * extrapolated[j]
            for j in range(p):
                moved[j] += residual / lipschitz * Z[i, j]
        new = _total_variation_prox(moved, penalty * fusion / lipschitz)
        change, uphill = 0.0, 0.0
        for j in range(p):
            new[j] = np.sign(new[j]) * max(abs(new[j]) - penalty / lipschitz, 0.0)
            change = max(change, abs(new[j] - extrapolated[j]))
            uphill += (extrapolated[j] - new[j]) * (new[j] - beta[j])
        streak = 0 if uphill > 0 else streak + 1  # momentum restarts when it overshoots
        for j in range(p):
            extrapolated[j] = new[j] + streak / (streak + 3) * (new[j] - beta[j])
            beta[j] = new[j]
        if change * lipschitz <= _TOLERANCE * n:
            return True
    return False


def solve_fused(Z: Floats, y: Floats, beta: Floats, penalty: float, fusion: float, lipschitz: float) -> None:
    """Move β to the solution. ``lipschitz`` is the largest eigenvalue of Z'Z."""
    if not _fista(Z, y, beta, float(penalty), float(fusion), float(lipschitz)):
        raise RuntimeError("The fused lasso does not converge: the columns are too close to dependent.")


def fused_order(Z: Floats, y: Floats, depth: int, fusion: float = 1.0) -> Indices:
    """Columns that enter at the same grid point go by the size of their coefficients."""
    beta = np.zeros(Z.shape[1])
    lipschitz = np.linalg.norm(Z, 2) ** 2
    waiting = np.any(Z != 0, axis=0)
    order = list[int]()
    for penalty in np.abs(y @ Z).max() * _GRID:
        if len(order) >= depth or not waiting.any():
            break
        solve_fused(Z, y, beta, penalty, fusion, float(lipschitz))
        new = np.flatnonzero(waiting & (np.abs(beta) > _TOLERANCE))
        waiting[new] = False
        order.extend(new[np.argsort(-np.abs(beta[new]).round(9), kind="stable")])
    return np.array(order[:depth], dtype=np.intp)
