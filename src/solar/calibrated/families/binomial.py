"""The share of successes among some trials, whose log odds are linear.

The trials of one row may go together, with the correlation ρ. Its m trials then count as m / (1 + (m - 1) ρ)
independent ones (Williams 1982).
"""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import brentq

from solar.calibrated.families.events import too_few_events
from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.calibrated.families.logistic import bernoulli_derivatives
from solar.calibrated.families.overdispersed import Overdispersed
from solar.calibrated.families.refit import Refit
from solar.calibrated.families.strata import profiled
from solar.calibrated.families.words import Words
from solar.data.alerts import Alert
from solar.data.arrays import Floats, Mask
from solar.data.sample import Sample
from solar.inference.concordance import concordance


def _independent_trials(sample: Sample, correlation: float) -> Floats:
    assert sample.trials is not None
    return sample.trials / (1 + (sample.trials - 1) * correlation)


def _successes_and_failures(sample: Sample, weights: Floats) -> tuple[Floats, Floats]:
    trials = weights * _independent_trials(sample, 0.0)
    return trials * sample.y, trials * (1 - sample.y)


class Binomial(Overdispersed):
    name = "logistic"
    words = Words(
        "binomial",
        "log_odds",
        "odds_ratio",
        "the odds of a success in {target}",
        score="area under the ROC curve",
        score_by_chance=0.5,
        prediction="the chance of a success in {target}",
    )
    link = "logit"
    uninformative_strata = "one row or only one of the outcomes"

    def check_target(self, sample: Sample) -> None:
        if sample.y.max() == 0 or sample.y.min() == 1:
            raise ValueError("y needs both successes and failures among its trials.")

    def score(self, sample: Sample, predicted: Floats) -> float:
        """That of the single trials."""
        is_success = np.repeat([1.0, 0.0], len(predicted))
        weights = np.concatenate(_successes_and_failures(sample, sample.total_weights))
        strata = np.tile(sample.stratum_numbers, 2)
        return concordance(1 - is_success, is_success, np.tile(predicted, 2), weights, strata)

    def has_information(self, sample: Sample) -> Mask:
        assert sample.strata is not None
        has_both = (np.bincount(sample.strata, sample.y) > 0) & (np.bincount(sample.strata, 1 - sample.y) > 0)
        return super().has_information(sample) & has_both

    def likelihood(self, sample: Sample, dispersion: float) -> Likelihood:
        weights = sample.total_weights * _independent_trials(sample, dispersion)

        def of_rows(predictor: Floats) -> Quadratic:
            return Quadratic(*bernoulli_derivatives(sample.with_offset(predictor), sample.y, weights))

        strata = sample.strata
        if strata is None:
            return of_rows
        sizes = np.bincount(strata)
        return profiled(of_rows, strata, lambda at: -np.bincount(strata, sample.with_offset(at)) / sizes)

    def dispersion(self, sample: Sample, predictor: Floats, n_columns: int) -> float:
        """The ρ at which Pearson's χ² equals its degrees of freedom."""
        at = self.likelihood(sample._replace(weights=None), 0.0)(predictor)
        per_trial = at.slope**2 / np.maximum(at.curvature, 1e-12) / _independent_trials(sample, 0.0)

        def excess(correlation: float) -> float:
            chi_square = per_trial @ _independent_trials(sample, correlation)
            return float(chi_square - max(sample.degrees - n_columns - 1, 1))

        if excess(0.0) <= 0:
            return 0.0
        return 1.0 if excess(1.0) >= 0 else float(brentq(excess, 0, 1))

    def warnings(
        self, sample: Sample, refit: Refit, X: Floats, variables: Sequence[str], target: str
    ) -> list[Alert]:
        totals = np.sum(_successes_and_failures(sample, sample.counts), axis=1)
        counted = (
            f"the rarer outcome of {target!r} occurs in only {totals.min():,.0f} of {totals.sum():,.0f} "
            "trials."
        )
        return too_few_events(totals.min(), counted, len(refit.used), "odds ratios")
