"""The likelihood of yes/no outcomes, given the number of events in each stratum.

With any intercept, that is the rows' own likelihood over the chance of that number of events. The chance
comes from a recursion over the rows, which is stable at the intercept that fits best.
"""

import numpy as np
from scipy.special import expit, logit

from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.calibrated.families.strata import WithinStrata, best_intercepts
from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.numerics.compilation import kernel

# The recursion takes as many steps as a stratum has rows times events. A stratum beyond this keeps its best
# intercept, which makes a log odds ratio too large by about one part in its number of rows.
_MOST_STEPS = 20_000


@kernel
def _given_the_events(chances: Floats, starts: Indices, events: Indices) -> tuple[float, Floats]:
    """The log chance that each run of rows has its number of events, and each row's chance given that."""
    given = np.empty(len(chances))
    total = 0.0
    for stratum, k in enumerate(events):
        own = chances[starts[stratum] : starts[stratum + 1]]
        # before[i, j] is the chance of j events among the rows before i, and after[j] among those after it.
        before = np.zeros((len(own) + 1, k + 1))
        before[0, 0] = 1.0
        for i in range(len(own)):
            before[i + 1, 0] = before[i, 0] * (1 - own[i])
            for j in range(1, k + 1):
                before[i + 1, j] = before[i, j] * (1 - own[i]) + before[i, j - 1] * own[i]
        # Only a step that overshoots gets here. A likelihood of zero turns it back.
        if not before[-1, k] > 0:
            return np.inf, chances.copy()
        total += np.log(before[-1, k])
        after = np.zeros(k)
        after[0] = 1.0
        for i in range(len(own) - 1, -1, -1):
            others = 0.0
            for j in range(k):
                others += before[i, j] * after[k - 1 - j]
            given[starts[stratum] + i] = own[i] * others / before[-1, k]
            for j in range(k - 1, 0, -1):
                after[j] = after[j] * (1 - own[i]) + after[j - 1] * own[i]
            after[0] *= 1 - own[i]
    return total, given


@kernel
def _one_case_each(
    predictor: Floats, y: Floats, counts: Floats, strata: Indices, n_strata: int
) -> tuple[float, Floats]:
    """The log likelihood, and each row's chance of being its stratum's case."""
    highest = np.full(n_strata, -np.inf)
    for row in range(len(y)):
        highest[strata[row]] = max(highest[strata[row]], predictor[row])
    totals = np.zeros(n_strata)
    chances = np.empty(len(y))
    value = 0.0
    for row in range(len(y)):
        relative = predictor[row] - highest[strata[row]]
        value += y[row] * relative
        chances[row] = counts[row] * np.exp(relative)
        totals[strata[row]] += chances[row]
    for row in range(len(y)):
        chances[row] /= totals[strata[row]]
    for total in totals:
        value -= np.log(total)
    return value, chances


class _AnyNumberOfCases:
    def __init__(self, sample: Sample, strata: Indices, rows: Likelihood) -> None:
        self.sample, self.strata, self.rows = sample, strata, rows
        self.counts = sample.counts
        self.sizes = np.bincount(strata, self.counts)
        events = np.bincount(strata, self.counts * sample.y)
        self.log_odds = logit(events / self.sizes)
        # The recursion counts the rarer outcome.
        self.is_reversed = (2 * events > self.sizes)[strata]
        rarer = np.minimum(events, self.sizes - events).astype(np.intp)
        is_small = self.sizes * rarer <= _MOST_STEPS
        self.is_in_small = is_small[strata]
        self.has_one = (rarer == 1)[strata]
        order = np.argsort(strata, kind="stable")
        self.observations = np.repeat(order, (self.counts * self.is_in_small)[order].astype(np.intp))
        self.starts = np.cumsum(np.append(0, self.sizes[is_small])).astype(np.intp)
        self.rarer = rarer[is_small]

    def __call__(self, predictor: Floats) -> Quadratic:
        strata, counts = self.strata, self.counts
        full = self.sample.with_offset(predictor)
        start = self.log_odds - np.bincount(strata, counts * full) / self.sizes
        intercepts, at = best_intercepts(self.rows, predictor, strata, start)
        chances = expit(np.where(self.is_reversed, -1, 1) * (full + intercepts[strata]))
        log_chance, given = _given_the_events(chances[self.observations], self.starts, self.rarer)
        chances[self.observations] = np.clip(given, 0, 1)
        slope = counts * (self.sample.y - np.where(self.is_reversed, 1 - chances, chances))
        # Hájek's approximation to the covariance of the outcomes. With one event, the chances give it
        # exactly.
        spread = np.where(self.has_one, chances, chances * (1 - chances) / (1 - 1 / self.sizes[strata]))
        curvature = np.where(self.is_in_small, counts * spread, at.curvature)
        result = WithinStrata(Quadratic(at.value - log_chance, slope, curvature), strata)
        result.is_exact = False
        return result


def conditional_likelihood(sample: Sample, strata: Indices, rows: Likelihood) -> Likelihood:
    """``rows`` is the likelihood without strata. Every stratum has both outcomes."""
    counts = sample.counts
    if np.any(np.bincount(strata, counts * sample.y) != 1):
        return _AnyNumberOfCases(sample, strata, rows)
    n_strata = sample.n_strata

    def at(predictor: Floats) -> Quadratic:
        value, chances = _one_case_each(sample.with_offset(predictor), sample.y, counts, strata, n_strata)
        return WithinStrata(Quadratic(value, sample.y - chances, chances), strata)

    return at
