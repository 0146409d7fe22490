"""A numeric outcome, whose mean is linear."""

from collections.abc import Sequence

import numpy as np
from sklearn.metrics import r2_score

from solar.calibrated.families.events import count_events
from solar.calibrated.families.family import Family, Words
from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.calibrated.families.refit import Refit, refit_by_least_squares
from solar.calibrated.families.strata import WithinStrata
from solar.data.alerts import Alert
from solar.data.arrays import Floats
from solar.data.sample import Sample

# With a smaller share of events, the linear model's false discovery rate does not hold.
_RARE = 0.2


def _has_two_values(y: Floats) -> bool:
    low, high = y.min(), y.max()
    return bool(low < high and np.all((y == low) | (y == high)))


class Linear(Family):
    name = "linear"
    words = Words("linear", "coefficient")
    is_least_squares = True
    has_dispersion = True
    checks = frozenset({"exact-sum", "influential-rows", "normal-quantiles", "outliers", "spread"})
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
        return float(r2_score(sample.y, predicted, sample_weight=sample.total_weights))

    def intercept(self, sample: Sample, predictor: Floats) -> float:
        return float(np.average(sample.y - sample.with_offset(predictor), weights=sample.total_weights))

    def stratum_intercepts(self, sample: Sample, predictor: Floats) -> Floats:
        assert sample.strata is not None
        weights = sample.total_weights
        residuals = sample.y - sample.with_offset(predictor)
        return np.bincount(sample.strata, weights * residuals) / np.bincount(sample.strata, weights)

    def refit(self, sample: Sample, X: Floats) -> Refit:
        return refit_by_least_squares(sample, X)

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
            "The target has two values, and the model is linear: a coefficient is a change in its mean, and "
            "predictions can leave its range."
        ]
