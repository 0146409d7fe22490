"""A fit with a category of hundreds of levels, whose indicators never enter a matrix product.

Their block of the information is diagonal, so Newton's method eliminates it. For Cox's likelihood it is only
nearly so, which leaves the estimates exact and the levels' standard errors approximate.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample

# Up to this many indicators, the dense fit takes no longer than the rest of an analysis.
MOST_DENSE = 250
# Relative to a row's curvature. It keeps the effect of a level without events finite.
_RIDGE = 1e-6
_CONVERGED = 1e-10
_MOST_STEPS, _MOST_HALVINGS = 200, 30


class Indicators(NamedTuple):
    """Level j + 1 raises the column ``columns[j]`` by ``heights[j]``. ``levels`` has each row's."""

    columns: Indices
    heights: Floats
    levels: Indices

    def sums(self, values: Floats) -> Floats:
        """Over the rows of each level."""
        n = len(self.levels)
        return sparse.csr_array((np.ones(n), (self.levels, np.arange(n)))) @ values


def indicators_in(sample: Sample, X: Floats) -> Indicators | None:
    """The first long run of columns with two values, of which no row has two at their higher one."""
    if X.shape[1] <= MOST_DENSE or sample.strata is not None:
        return None
    X = np.asfortranarray(X)
    lowest, highest = X.min(axis=0), X.max(axis=0)
    run: list[int] = []
    levels = np.zeros(len(X), np.intp)
    for column in np.flatnonzero(lowest < highest).tolist():
        rows = np.flatnonzero(X[:, column] > lowest[column])
        is_indicator = bool(np.all(X[rows, column] == highest[column]))
        if not is_indicator or levels[rows].any():
            if len(run) > MOST_DENSE:
                break
            run, levels[:] = [], 0
        if is_indicator:
            run.append(column)
            levels[rows] = len(run)
    if len(run) <= MOST_DENSE or levels.all():
        return None
    return Indicators(np.array(run), (highest - lowest)[run].astype(float), levels)


def maximise_within_levels(
    likelihood: Likelihood, Z: Floats, indicators: Indicators, intercept: float, longest_step: float
) -> tuple[Floats, Floats, Quadratic]:
    """The coefficients of the rows of Z, each level's intercept, and the likelihood there."""
    levels = indicators.levels
    coef, departures = np.zeros(len(Z)), np.zeros(len(indicators.columns) + 1)
    at = likelihood(np.full(len(levels), intercept))
    ridge = _RIDGE * at.curvature.mean()
    for _ in range(_MOST_STEPS):
        weighted = at.times_information(Z)
        shared, own = indicators.sums(weighted.T), indicators.sums(at.curvature) + ridge
        slopes, gradient = indicators.sums(at.slope) - ridge * departures, Z @ at.slope - ridge * coef
        information = weighted @ Z.T - (shared.T / own) @ shared + ridge * np.eye(len(Z))
        step = np.linalg.solve(information, gradient - (slopes / own) @ shared)
        level_steps = (slopes - shared @ step) / own
        if step @ gradient + level_steps @ slopes < _CONVERGED:
            break
        level_steps = np.clip(level_steps, -longest_step, longest_step)
        before = at.value - ridge * (coef @ coef + departures @ departures) / 2
        for halvings in range(_MOST_HALVINGS):
            trial, of_levels = coef + step / 2**halvings, departures + level_steps / 2**halvings
            there = likelihood(intercept + trial @ Z + of_levels[levels])
            if there.value - ridge * (trial @ trial + of_levels @ of_levels) / 2 > before:
                coef, departures, at = trial, of_levels, there
                break
        else:
            break
    return coef, intercept + departures, at
