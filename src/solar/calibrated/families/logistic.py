"""A yes/no outcome, coded 0 and 1, whose log odds are linear."""

from collections.abc import Sequence

import numpy as np

from solar.calibrated.families.events import count_events, too_few_events
from solar.calibrated.families.family import Family
from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.calibrated.families.matched import conditional_likelihood
from solar.calibrated.families.refit import Refit
from solar.calibrated.families.words import Words
from solar.data.alerts import Alert
from solar.data.arrays import Floats, Mask
from solar.data.sample import Sample
from solar.inference.concordance import concordance
from solar.numerics.compilation import kernel


@kernel
def bernoulli_derivatives(predictor: Floats, y: Floats, weights: Floats) -> tuple[float, Floats, Floats]:
    """Σ w (y η - log(1 + exp η)) and its derivatives, where the predictor η is each row's log odds."""
    value = 0.0
    slope = np.empty(len(y))
    curvature = np.empty(len(y))
    for row in range(len(y)):
        # The odds of the less likely outcome, which cannot overflow.
        odds = np.exp(-abs(predictor[row]))
        likelier = 1 / (1 + odds)
        chance = likelier if predictor[row] > 0 else odds * likelier
        value += weights[row] * (y[row] * predictor[row] - max(predictor[row], 0.0) + np.log(likelier))
        slope[row] = weights[row] * (y[row] - chance)
        curvature[row] = weights[row] * odds * likelier**2
    return value, slope, curvature


class Logistic(Family):
    name = "logistic"
    words = Words(
        "logistic",
        "log_odds",
        "odds_ratio",
        "the odds of {target} = {event}",
        within_strata="entered by its conditional likelihood",
        score="area under the ROC curve",
        score_by_chance=0.5,
        prediction="the chance of {target} = {event}",
    )
    link = "logit"
    uninformative_strata = "only one of the outcomes"

    def check_target(self, sample: Sample) -> None:
        if np.ptp(sample.y) == 0:
            raise ValueError("y has only one class in the rows that count, and needs two.")
        if sample.strata is not None and sample.weights is not None:
            raise ValueError(
                "Weights cannot be used with strata for a yes/no outcome: a conditional likelihood has no "
                "part for each row."
            )

    def score(self, sample: Sample, predicted: Floats) -> float:
        """The area under the ROC curve is the concordance of times at which only the events end."""
        return concordance(1 - sample.y, sample.y, predicted, sample.total_weights, sample.strata)

    def has_information(self, sample: Sample) -> Mask:
        assert sample.strata is not None
        return (np.bincount(sample.strata, sample.y) > 0) & (np.bincount(sample.strata, 1 - sample.y) > 0)

    def likelihood(self, sample: Sample, dispersion: float) -> Likelihood:
        weights = sample.total_weights

        def of_rows(predictor: Floats) -> Quadratic:
            return Quadratic(*bernoulli_derivatives(sample.with_offset(predictor), sample.y, weights))

        return of_rows if sample.strata is None else conditional_likelihood(sample, sample.strata, of_rows)

    def warnings(
        self, sample: Sample, refit: Refit, X: Floats, variables: Sequence[str], target: str
    ) -> list[Alert]:
        events, counted = count_events(sample, target)
        return too_few_events(events, counted, len(refit.used), "odds ratios")
