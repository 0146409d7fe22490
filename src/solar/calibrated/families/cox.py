"""A time to an event, with right censoring and late entry. The log hazard is linear."""

from collections.abc import Sequence

import numpy as np
from scipy.stats import rankdata

from solar.calibrated.families.events import too_few_events
from solar.calibrated.families.family import Family
from solar.calibrated.families.likelihood import Likelihood
from solar.calibrated.families.proportional_hazards import not_proportional
from solar.calibrated.families.refit import Refit
from solar.calibrated.families.residual_plots import Plot, of_an_effect_in_time, of_the_mean
from solar.calibrated.families.risk_sets import PartialLikelihood, partial_likelihood, risk_sets
from solar.calibrated.families.words import Words
from solar.calibrated.model import BaselineHazard
from solar.data.alerts import Alert
from solar.data.arrays import Floats, Mask
from solar.data.sample import Sample
from solar.inference.concordance import concordance
from solar.numerics.scaling import standardise

# How many variables get a plot of their effect against time.
_FEWEST_PLOTS, _MOST_PLOTS = 2, 9


class Cox(Family):
    name = "cox"
    words = Words(
        "Cox",
        "log_hazard",
        "hazard_ratio",
        "the hazard",
        within_strata="had a baseline hazard of its own",
        score="concordance",
        score_by_chance=0.5,
        prediction="the log hazard ratio against an average row",
    )
    uninformative_strata = "one row or no event"

    def check_target(self, sample: Sample) -> None:
        assert sample.status is not None
        if sample.y.min() < 0:
            raise ValueError(f"A time cannot be negative, but y has {sample.y.min():g}.")
        if not sample.status.any():
            raise ValueError("y has no event: every time is censored.")

    def score(self, sample: Sample, predicted: Floats) -> float:
        assert sample.status is not None
        return concordance(
            sample.y, sample.status, predicted, sample.total_weights, sample.strata, sample.entry
        )

    def has_information(self, sample: Sample) -> Mask:
        assert sample.strata is not None
        return super().has_information(sample) & (np.bincount(sample.strata, sample.status) > 0)

    def likelihood(self, sample: Sample, dispersion: float) -> Likelihood:
        return partial_likelihood(sample)

    def intercept(self, sample: Sample, predictor: Floats) -> float:
        """The baseline hazard takes up any, so it is the one that centres the predictor."""
        return -float(np.average(predictor, weights=sample.total_weights))

    def baseline_hazards(self, sample: Sample, predictor: Floats) -> list[BaselineHazard]:
        rows, hazards = PartialLikelihood(risk_sets(sample), predictor).baseline_hazards()
        rows, hazards = rows[hazards > 0], hazards[hazards > 0]
        ends = np.cumsum(np.bincount(sample.stratum_numbers[rows], minlength=sample.n_strata))[:-1]
        parts = zip(np.split(sample.y[rows], ends), np.split(hazards, ends), strict=True)
        return [BaselineHazard(times[::-1], np.cumsum(own[::-1])) for times, own in parts]

    def residual_plots(
        self, sample: Sample, refit: Refit, X: Floats, variables: Sequence[str], terms: Sequence[str]
    ) -> list[Plot]:
        """The variables that fail the check of proportional hazards come first."""
        # The refit's own residuals are scaled by a variance that depends on the outcome, which shifts them.
        at, weights = PartialLikelihood(risk_sets(sample), refit.predictor), sample.total_weights
        plots = [
            of_the_mean(refit.predictor, at.slope / weights, at.curvature / weights, "martingale residual")
        ]
        failing = list(not_proportional(sample, refit, X, variables))
        count = int(np.clip(len(failing), _FEWEST_PLOTS, _MOST_PLOTS))
        events = np.asarray(sample.status) > 0
        ranks = standardise(rankdata(sample.y[events])).values
        firsts = np.unique(terms, return_index=True)[1]
        for name in list(dict.fromkeys([*failing, *variables]))[:count]:
            own = firsts[np.take(variables, firsts) == name]
            Z = np.ascontiguousarray(standardise(X[:, own]).values.T)
            residuals = at.schoenfeld_residuals(Z)[:, events]
            # Of a category, the level that changes most with time is shown.
            level = np.argmax(np.abs(residuals @ ranks))
            plots.append(of_an_effect_in_time(terms[own[level]], sample.y[events], residuals[level]))
        return plots

    def warnings(
        self, sample: Sample, refit: Refit, X: Floats, variables: Sequence[str], target: str
    ) -> list[Alert]:
        events = float(sample.counts @ np.asarray(sample.status))
        counted = f"only {events:,.0f} of {sample.n_observations:,} times end in an event."
        few = too_few_events(events, counted, len(refit.used), "hazard ratios")
        return few + list(not_proportional(sample, refit, X, variables).values())
