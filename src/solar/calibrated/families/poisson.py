"""A count, whose log mean is linear. Real counts vary more than Poisson's, so none is assumed to be one.

Models are compared by the negative binomial likelihood, whose variance is μ + α μ². The refit has Poisson's
estimates, which are consistent under any variance, with sandwich errors.
"""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import brentq
from scipy.special import digamma
from sklearn.metrics import mean_poisson_deviance

from solar.calibrated.families.events import too_few_events
from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.calibrated.families.overdispersed import Overdispersed
from solar.calibrated.families.refit import Refit
from solar.calibrated.families.strata import best_intercepts, profiled
from solar.calibrated.families.words import Words
from solar.calibrated.flexible.outcome import Scale
from solar.data.alerts import Alert
from solar.data.arrays import Floats, Mask
from solar.data.sample import Sample
from solar.data.terms import PiecewiseLinear
from solar.numerics.compilation import kernel

# A log mean beyond this occurs only in a step that overshoots.
_HIGHEST = 200.0
_LEAST_DISPERSION, _MOST_DISPERSION = 1e-6, 100.0
# From this share of zeros, α is too large if it overstates the variance by this share of its own.
_SOME_ZEROS, _TOO_WIDE = 0.01, 0.3
# The usual z at which a column is selected.
_BAR = 3.2
_RANGE_OF_LOG_RATES = 100.0
_ROUNDS = 10
# A column's value is noted if it has no event in this many rows or more, and the column has few values.
_ROWS_WITHOUT_EVENTS, _FEW_VALUES = 10, 30


@kernel
def _derivatives(
    predictor: Floats, y: Floats, weights: Floats, alpha: float
) -> tuple[float, Floats, Floats, Floats]:
    """Σ w (y η - (y + 1/α) log(1 + α exp η)), its two derivatives, and the variance of the first."""
    value = 0.0
    slope, curvature, variance = np.empty(len(y)), np.empty(len(y)), np.empty(len(y))
    for row in range(len(y)):
        mean = np.exp(min(predictor[row], _HIGHEST))
        factor = 1 + alpha * mean
        cost = (y[row] + 1 / alpha) * np.log1p(alpha * mean) if alpha > 0 else mean
        value += weights[row] * (y[row] * min(predictor[row], _HIGHEST) - cost)
        slope[row] = weights[row] * (y[row] - mean) / factor
        variance[row] = weights[row] * mean / factor
        curvature[row] = variance[row] * (1 + alpha * y[row]) / factor
    return value, slope, curvature, variance


def _of_rows(sample: Sample, alpha: float) -> Likelihood:
    weights = sample.total_weights
    return lambda predictor: Quadratic(*_derivatives(sample.with_offset(predictor), sample.y, weights, alpha))


def _poisson_intercepts(sample: Sample, predictor: Floats) -> Floats:
    """Those with which each stratum expects as many events as it has, or half an event if it has none."""
    strata = sample.stratum_numbers
    full = sample.with_offset(predictor)
    highest = np.full(sample.n_strata, -np.inf)
    np.maximum.at(highest, strata, full)
    weights = sample.total_weights
    observed = np.bincount(strata, weights * sample.y)
    expected = np.bincount(strata, weights * np.exp(full - highest[strata]))
    return np.log(np.where(observed > 0, observed, 0.5) / expected) - highest


def _root(falling: Callable[[float], float]) -> float:
    """The dispersion at which a function that falls with it reaches zero."""
    if falling(_LEAST_DISPERSION) <= 0:
        return 0.0
    if falling(_MOST_DISPERSION) >= 0:
        return _MOST_DISPERSION
    bounds = np.log([_LEAST_DISPERSION, _MOST_DISPERSION])
    return float(np.exp(brentq(lambda log: falling(np.exp(log)), *bounds, xtol=0.01)))


def _likeliest_dispersion(y: Floats, means: Floats, counts: Floats, degrees: float) -> float:
    """With Cox and Reid's adjustment for the fitted means. One far row cannot rule it."""
    values, places = np.unique(y, return_inverse=True)
    frequencies = np.bincount(places, counts)
    leverage = 1 - max(degrees, 1) / counts.sum()

    def slope(alpha: float) -> float:
        factors = 1 + alpha * means
        of_counts = frequencies @ (digamma(values + 1 / alpha) - digamma(1 / alpha))
        plain = (counts @ np.log1p(alpha * means) - of_counts) / alpha + counts @ ((y - means) / factors)
        return float(plain + leverage / 2 * counts @ (alpha * means / factors))

    return _root(slope)


def _dispersion(y: Floats, means: Floats, counts: Floats, degrees: float) -> float:
    """The larger of the likeliest α, and the one that explains the zeros.

    Without the second, a few spare zeros in a rare column would pass for an effect. But among large counts,
    zeros take an α far above the one that the variance has, which would hide every effect. That one then
    serves, and ``tail_inflation`` guards the rare columns.
    """
    zeros = counts @ (y == 0)
    # Less their standard deviation, so that chance alone seldom raises α.
    beyond_chance = zeros - np.sqrt(zeros * (1 - zeros / counts.sum()))
    by_zeros = _root(lambda alpha: beyond_chance - counts @ np.exp(-np.log1p(alpha * means) / alpha))
    alpha = max(_likeliest_dispersion(y, means, counts, degrees), by_zeros)

    def pearsons_excess(alpha: float) -> float:
        return float(counts @ ((y - means) ** 2 / (1e-300 + means * (1 + alpha * means))) - max(degrees, 1))

    if zeros >= _SOME_ZEROS * counts.sum() and pearsons_excess(alpha) < -_TOO_WIDE * degrees:
        return _root(pearsons_excess)
    return alpha


class Poisson(Overdispersed):
    name = "poisson"
    words = Words(
        "negative binomial",
        "log_rate",
        "rate_ratio",
        "the rate of {target}",
        score="share of deviance explained",
    )
    link = "log"
    uninformative_strata = "one row or no event"

    def check_target(self, sample: Sample) -> None:
        if sample.y.min() < 0:
            raise ValueError(f"A count cannot be negative, but y has {sample.y.min():g}.")
        if not sample.y.any():
            raise ValueError("y has no event: every count is zero.")

    def score(self, sample: Sample, predicted: Floats) -> float:
        """Against one rate for each stratum, so that neither the exposure nor the strata get credit."""
        strata = sample.stratum_numbers
        one_rate = np.exp(sample.with_offset(_poisson_intercepts(sample, np.zeros(len(strata)))[strata]))
        if sample.strata is not None:
            logs = np.log(np.maximum(predicted, 1e-300))
            predicted = np.exp(logs + _poisson_intercepts(sample._replace(offset=None), logs)[strata])
        left, whole = (
            mean_poisson_deviance(sample.y, np.maximum(means, 1e-300), sample_weight=sample.total_weights)
            for means in (predicted, one_rate)
        )
        return float(1 - left / whole) if whole > 0 else 0.0

    def has_information(self, sample: Sample) -> Mask:
        assert sample.strata is not None
        return super().has_information(sample) & (np.bincount(sample.strata, sample.y) > 0)

    def likelihood(self, sample: Sample, dispersion: float) -> Likelihood:
        if sample.strata is None:
            return _of_rows(sample, dispersion)
        return profiled(
            _of_rows(sample, dispersion), sample.strata, lambda at: _poisson_intercepts(sample, at)
        )

    def dispersion(self, sample: Sample, predictor: Floats, n_columns: int) -> float:
        """The α of the negative binomial distribution."""

        def around(fitted: Floats) -> float:
            means = np.exp(np.minimum(sample.with_offset(fitted), _HIGHEST))
            return _dispersion(sample.y, means, sample.counts, sample.degrees - n_columns - 1)

        if sample.strata is None:
            return around(predictor)
        intercepts = _poisson_intercepts(sample, predictor)
        rows = _of_rows(sample, around(predictor + intercepts[sample.strata]))
        intercepts, _ = best_intercepts(rows, predictor, sample.strata, intercepts)
        return around(predictor + intercepts[sample.strata])

    def tail_inflation(
        self, sample: Sample, at: Quadratic, dispersion: float
    ) -> Callable[[Floats], Floats] | None:
        """With spare zeros, the mean of a few rows falls far more easily than the likelihood says."""
        information = at.variance / sample.total_weights
        zeros = np.average(sample.y == 0, weights=sample.counts)
        if dispersion == 0 or zeros < _SOME_ZEROS:
            return None
        chances = np.maximum(1 - dispersion * information, 1e-300) ** (1 / dispersion)
        if_all_are_zero = np.log(np.average(chances, weights=sample.counts) + 1e-300) / np.log(zeros)
        if if_all_are_zero < 1 / (1 - _TOO_WIDE):
            return None

        def factors(directions: Floats) -> Floats:
            # For a 0/1 column, this is one over the rows in which it is 1. For a normal one it is zero.
            rarity = np.maximum(1 / sample.counts @ directions**4 - 3 / sample.n_observations, 1e-9)
            fall = np.minimum(_BAR * np.sqrt(rarity / information.mean()), 1 - 1e-9)
            # The likelihood ratio of such a fall in the mean, over its χ².
            return np.minimum(-2 * (fall + np.log1p(-fall)) / fall**2, if_all_are_zero)

        return factors

    def intercept(self, sample: Sample, predictor: Floats) -> float:
        return float(_poisson_intercepts(sample._replace(strata=None), predictor)[0])

    def stratum_intercepts(self, sample: Sample, predictor: Floats) -> Floats:
        return _poisson_intercepts(sample, predictor)

    def way_back(
        self, sample: Sample, predictor: Floats, scale: Scale | None, departure: PiecewiseLinear | None
    ) -> PiecewiseLinear:
        """A flexible rate stops at the highest one seen, or a row far out in two curves could get any."""
        exposure = np.exp(sample.with_offset(np.zeros(len(predictor))))
        highest = np.log(np.max(sample.y / exposure))
        # The shift keeps the total, and itself decides which rows reach the ceiling.
        shift = 0.0
        for _ in range(_ROUNDS):
            shift = self.intercept(sample, np.minimum(predictor, highest - shift))
        ends = np.array([highest - _RANGE_OF_LOG_RATES, highest])
        return PiecewiseLinear(ends - shift, ends)

    def warnings(
        self, sample: Sample, refit: Refit, X: Floats, variables: Sequence[str], target: str
    ) -> list[Alert]:
        events = float(sample.counts @ (sample.y > 0))
        counted = f"{target!r} is above zero in only {events:,.0f} of {sample.n_observations:,} rows."
        if events > sample.n_observations / 2:
            return []
        return too_few_events(events, counted, len(refit.used), "rate ratios")

    def values_without_events(self, sample: Sample, x: Floats) -> Floats:
        values, places = np.unique(x, return_inverse=True)
        has_none = np.bincount(places, sample.y) == 0
        if len(values) > _FEW_VALUES or has_none.mean() > 0.5:
            return values[:0]
        return values[has_none & (np.bincount(places, sample.counts) >= _ROWS_WITHOUT_EVENTS)]
