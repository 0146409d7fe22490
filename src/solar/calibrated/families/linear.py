"""A numeric outcome, whose mean is linear."""

from collections.abc import Sequence

import numpy as np

from solar.calibrated.families.absorbing import indicators_in
from solar.calibrated.families.estimates import Estimates
from solar.calibrated.families.events import count_events
from solar.calibrated.families.family import Family
from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.calibrated.families.refit import (
    Refit,
    estimates_of,
    refit_by_least_squares,
    refit_by_likelihood,
    with_noise_of,
)
from solar.calibrated.families.residual_plots import Plot, of_the_mean, of_the_spread, of_the_tails
from solar.calibrated.families.strata import WithinStrata
from solar.calibrated.families.words import Words
from solar.calibrated.flexible.outcome import Scale, mean_in_own_units, scales
from solar.calibrated.posterior.gaussian import GaussianSearch, estimates_under_modelled_noise
from solar.data.alerts import Alert
from solar.data.arrays import Floats
from solar.data.sample import Sample
from solar.data.terms import PiecewiseLinear
from solar.numerics.huber import winsorised
from solar.numerics.least_squares import EXACT
from solar.numerics.scaling import standardise
from solar.numerics.whitening import Whitening

# With a smaller share of events, the linear model's false discovery rate does not hold.
_RARE = 0.2
# Where the way back to the outcome's units is flatter than this share of its usual slope, it counts as that.
_LEAST_SLOPE = 0.1


def _has_two_values(y: Floats) -> bool:
    low, high = y.min(), y.max()
    return bool(low < high and np.all((y == low) | (y == high)))


class Linear(Family):
    name = "linear"
    words = Words("linear", "coefficient", on_p_values="")
    longest_step = largest_error = np.inf
    has_dispersion = True
    checks = frozenset({"exact-sum", "influential-rows", "spread"})
    voiding = frozenset({"few-events"})

    def check_target(self, sample: Sample) -> None:
        """Any numbers will do."""

    def likelihood(self, sample: Sample, dispersion: float) -> Likelihood:
        precisions = sample.total_weights / dispersion

        def of_rows(predictor: Floats) -> Quadratic:
            residuals = sample.y - sample.with_offset(predictor)
            return Quadratic(float(-precisions @ residuals**2 / 2), precisions * residuals, precisions)

        strata = sample.strata
        if strata is None:
            return of_rows
        return lambda at: WithinStrata(of_rows(at + self.stratum_intercepts(sample, at)[strata]), strata)

    def dispersion(self, sample: Sample, predictor: Floats, n_columns: int) -> float:
        """The variance of the noise."""
        squares = -2 * self.likelihood(sample, 1.0)(predictor).value
        return max(squares / max(sample.degrees - n_columns - 1, 1), 1e-300)

    def score(self, sample: Sample, predicted: Floats) -> float:
        weighting = Whitening().with_weights(sample.total_weights)
        unit = self.unit(sample.y)
        left = weighting.within(sample.strata).apply((sample.y - predicted) / unit)
        whole = weighting.within(sample.stratum_numbers).apply(sample.y / unit)
        return float(1 - left @ left / (whole @ whole)) if whole.any() else 0.0

    def intercept(self, sample: Sample, predictor: Floats) -> float:
        return float(np.average(sample.y - sample.with_offset(predictor), weights=sample.total_weights))

    def stratum_intercepts(self, sample: Sample, predictor: Floats) -> Floats:
        assert sample.strata is not None
        weights = sample.total_weights
        residuals = sample.y - sample.with_offset(predictor)
        return np.bincount(sample.strata, weights * residuals) / np.bincount(sample.strata, weights)

    def search(self, sample: Sample, n_jobs: int | None) -> GaussianSearch:
        return GaussianSearch(sample, n_jobs)

    def capped(self, residuals: Floats, spread: Floats | float, counts: Floats | None) -> Floats:
        return winsorised(residuals, spread, 2.0, counts)

    def unit(self, y: Floats) -> float:
        return float(standardise(y).scale)

    def scales(self, sample: Sample) -> list[Scale]:
        return scales(sample)

    def way_back(
        self, sample: Sample, predictor: Floats, scale: Scale | None, departure: PiecewiseLinear | None
    ) -> PiecewiseLinear | None:
        if scale is None and departure is None:
            return None
        return mean_in_own_units(sample, predictor, scale, departure)

    def linearised(self, sample: Sample, predictor: Floats, mean: PiecewiseLinear) -> Sample:
        """The working response of one step of Gauss and Newton."""
        slopes = mean.slope(predictor)
        least = _LEAST_SLOPE * np.average(np.abs(slopes), weights=sample.counts)
        return sample._replace(y=predictor + (sample.y - mean(predictor)) / np.maximum(slopes, least or 1.0))

    def _refit_within_levels(self, sample: Sample, X: Floats, robust: bool) -> Refit:
        first = refit_by_likelihood(self, sample, X, self.unit(sample.y) ** 2)
        variance = self.dispersion(sample, first.predictor, len(first.used))
        return refit_by_likelihood(self, sample, X, max(variance, EXACT * self.unit(sample.y) ** 2), robust)

    def refit(self, sample: Sample, X: Floats, prewhiten: bool = True) -> Refit:
        if indicators_in(sample, X):
            refit = self._refit_within_levels(sample, X, robust=False)
            return with_noise_of(refit, self.likelihood(sample, 1.0)(refit.predictor), sample, X)
        return refit_by_least_squares(sample, X, prewhiten)

    def estimates(self, sample: Sample, Z: Floats) -> Estimates:
        if indicators_in(sample, Z):
            return estimates_of(self._refit_within_levels(sample, Z, robust=True), sample, Z, is_robust=True)
        return estimates_under_modelled_noise(sample, Z)

    def residual_plots(
        self, sample: Sample, refit: Refit, X: Floats, variables: Sequence[str], terms: Sequence[str]
    ) -> list[Plot]:
        residuals = standardise(refit.residuals / np.sqrt(sample.total_weights)).values
        mean = of_the_mean(refit.predictor, residuals, None)
        return [mean, of_the_spread(refit.predictor, residuals), of_the_tails(residuals)]

    def warnings(
        self, sample: Sample, refit: Refit, X: Floats, variables: Sequence[str], target: str
    ) -> list[Alert]:
        if not _has_two_values(sample.y):
            return []
        events, counted = count_events(sample, target)
        if events >= _RARE * sample.n_observations:
            return []
        advice = (
            "A linear model then makes false discoveries. Use --family logistic (CalibratedSolarClassifier)."
        )
        return [Alert("few-events", f"{counted} {advice}")]

    def notes(self, sample: Sample) -> list[str]:
        if not _has_two_values(sample.y):
            return []
        return [
            "The target has two values, and the model is linear: an effect is a change in its mean, and "
            "predictions can leave its range."
        ]
