"""A likelihood with an intercept for each stratum, as a function of the rest of the predictor."""

from collections.abc import Callable

import numpy as np

from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import kernel

# The largest step of an intercept. Newton's method overshoots where the curvature is small.
_LONGEST_STEP = 2.0
_CONVERGED = 1e-9
_FLAT = 1e-12
_MOST_STEPS = 200


@kernel
def _sums(Z: Floats, weights: Floats, strata: Indices, n_strata: int) -> Floats:
    sums = np.zeros((len(Z), n_strata))
    for place in range(len(Z)):
        for row in range(len(weights)):
            sums[place, strata[row]] += weights[row] * Z[place, row]
    return sums


class WithinStrata(Quadratic):
    """Each stratum's intercept takes up its mean, so only differences from that mean inform."""

    def __init__(self, rows: Quadratic, strata: Indices) -> None:
        super().__init__(rows.value, rows.slope, rows.curvature, rows.variance)
        self.strata = strata
        self.totals = np.maximum(np.bincount(strata, rows.curvature), 1e-300)

    def _means(self, Z: Floats) -> Floats:
        return _sums(Z, self.curvature, self.strata, len(self.totals)) / self.totals

    def _centred(self, Z: Floats) -> Floats:
        return Z - self._means(Z).take(self.strata, axis=1)

    def times_information(self, Z: Floats) -> Floats:
        return self._centred(Z) * self.curvature

    def information_of_each(self, Z: Floats) -> Floats:
        return super().information_of_each(Z) - self._means(Z) ** 2 @ self.totals

    def scores(self, Z: Floats) -> Floats:
        return self._centred(Z) * self.slope


def best_intercepts(
    rows: Likelihood, predictor: Floats, strata: Indices, start: Floats
) -> tuple[Floats, Quadratic]:
    """Each stratum's, and the likelihood with them. A step that turns back halves the longest one."""
    intercepts = start.copy()
    longest = np.full(len(start), _LONGEST_STEP)
    last = np.zeros(len(start))
    for _ in range(_MOST_STEPS):
        at = rows(predictor + intercepts[strata])
        slopes = np.bincount(strata, at.slope)
        # Where the outcomes are separated, the likelihood is flat and the slope is only rounding.
        slopes[np.abs(slopes) < _FLAT] = 0.0
        step = slopes / np.maximum(np.bincount(strata, at.curvature), 1e-300)
        if np.abs(step).max() < _CONVERGED:
            break
        longest[(step * last < 0) & (np.abs(step) >= longest)] /= 2
        last = np.clip(step, -longest, longest)
        intercepts += last
    return intercepts, at


def profiled(rows: Likelihood, strata: Indices, guess: Callable[[Floats], Floats]) -> Likelihood:
    """At the best intercepts. ``guess`` gives nearby ones for a predictor."""

    def at(predictor: Floats) -> Quadratic:
        return WithinStrata(best_intercepts(rows, predictor, strata, guess(predictor))[1], strata)

    return at
