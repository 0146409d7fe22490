"""Departures from normal noise of one variance: heavy tails, and the design effects of unequal variances."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp

from solar.calibrated.posterior.pool import LeastSquares, Pool, direction_values
from solar.data.arrays import Floats
from solar.data.sample import Sample, observed_rows
from solar.numerics.cross_products import panels

# The heavy-tailed distributions that normal noise is tested against. Each is a share of the rows, and how
# many times the others' deviation those have (Tukey's contaminated normal).
_CONTAMINATIONS = np.array([[0.3, 2.0], [0.1, 3.0], [0.03, 6.0], [0.003, 20.0]])
# The log Bayes factor from which tails count as heavy. Robustness costs power on rare columns, so it takes
# odds of about twelve to one.
_HEAVY = 2.5
_MOST_ROWS = 5000
# A column's sandwich variance says something only if it rests on this many rows.
_FEWEST_ROWS = 10
# The scatter of sandwich variances is believed where it exceeds this multiple of what chance gives.
_BEYOND_CHANCE = 1.5
# This quantile of the design effects is the part that most variables share.
_SHARED_QUANTILE = 0.25
# A variable's evidence has to exceed its prior log odds by about this much before it is selected.
_OCCAM_AND_MARGIN = 3.0


def heavy_tail_evidence(residuals: Floats) -> float:
    """The log Bayes factor for contaminated normal noise against normal noise."""
    squares = residuals[:: len(residuals) // _MOST_ROWS + 1] ** 2
    squares = np.append(squares, np.max(residuals**2)) if len(residuals) > _MOST_ROWS else squares
    n = len(squares)
    normal = -n / 2 * (np.log(squares.mean()) + 1)

    share, ratio = _CONTAMINATIONS.T[:, :, None]
    variance = np.full((len(share), 1), max(np.median(squares) / 0.455, 1e-6 * squares.mean()))
    for _ in range(6):  # EM for the variance of the bulk
        halved = squares / variance / 2
        bulk = (1 - share) * np.exp(-halved * (1 - ratio**-2))
        density = bulk + share / ratio
        logs = np.sum(np.log(density) - halved / ratio**2, axis=1) - n / 2 * np.log(variance[:, 0])
        precision = (bulk + share / ratio**3) / density
        variance = np.maximum(precision @ squares / n, 1e-6 * squares.mean())[:, None]
    return float(logsumexp(logs) - np.log(len(logs)) - normal)


def has_heavy_tails(residuals: Floats, counts: Floats) -> bool:
    if counts.max() > 1:
        residuals = residuals[observed_rows(counts, _MOST_ROWS)]
    return heavy_tail_evidence(residuals) > _HEAVY


class VarianceInflation(NamedTuple):
    """For estimates that vary more than the likelihood says. The log likelihood is divided by the ``shared``
    factor, and each variable's log odds are lowered by its penalty."""

    shared: float
    penalties: Floats


def by_variable(problem: LeastSquares, pool: Pool, measure: Callable[[Floats], Floats]) -> Floats:
    """The mean over each variable's directions of a measure, which maps (n, k) directions to (…, k)."""
    parts = []
    for directions in panels(np.arange(pool.starts[-1]), len(problem.response)):
        parts.append(measure(direction_values(problem, pool, directions)))
    return np.add.reduceat(np.concatenate(parts, axis=-1), pool.starts[:-1], axis=-1) / np.diff(pool.starts)


def sandwich_ratios(problem: LeastSquares, pool: Pool, residuals: Floats, counts: Floats) -> Floats:
    """Each variable's sandwich variance over its usual one, shrunken towards 1 by empirical Bayes.

    With equal variances the raw ratios scatter by a known amount, and only scatter beyond that is believed.
    """
    if not residuals.any():
        return np.ones(len(pool.variables))
    squares = residuals**2 / np.average(residuals**2, weights=counts)
    n = counts.sum()

    def measure(directions: Floats) -> Floats:
        shares = directions**2
        return np.array([squares @ shares, np.einsum("ij,ij,i->j", shares, shares, 1 / counts)])

    ratios, concentration = by_variable(problem, pool, measure)
    # In a column that rests on a few rows, a small effect of its own would pass for a larger variance.
    testable = concentration <= 1 / _FEWEST_ROWS
    if not testable.any():
        return np.ones(len(ratios))
    by_chance = np.average((squares - 1) ** 2, weights=counts) * np.maximum(concentration - 1 / n, 1e-3 / n)
    beyond_chance = (ratios - 1) ** 2 - _BEYOND_CHANCE * by_chance
    precision = testable / (by_chance + np.median(by_chance[testable]) + 1e-12) ** 2
    real = max(np.average(beyond_chance, weights=precision), 0.0)
    return 1 + testable * (ratios - 1) * real / (real + by_chance + 1e-12)


def variance_inflation(design_effects: Floats, least_inflation: float, n_variables: int) -> VarianceInflation:
    """A design effect (Kish 1965) is the true variance of an estimate over the one that the model assumes.

    The part that most variables share tempers the likelihood. A variable with d times that part has a χ²
    that is d times too large, so it has to clear d times the usual bar.
    """
    inflation = max(float(np.quantile(design_effects, _SHARED_QUANTILE)), least_inflation, 1.0)
    bar = np.log(n_variables) + _OCCAM_AND_MARGIN
    return VarianceInflation(inflation, bar * np.maximum(design_effects / inflation - 1, 0))


def kish_inflation(sample: Sample) -> float:
    """The design effect of weights that are unrelated to the data."""
    if sample.weights is None:
        return 1.0
    return float(np.average(sample.weights, weights=sample.total_weights))
