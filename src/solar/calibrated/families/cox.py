"""A time to an event, which may be censored on the right. The log hazard is linear."""

from collections.abc import Sequence

import numpy as np
from scipy.special import chdtrc
from scipy.stats import rankdata

from solar.calibrated.families.events import too_few_events
from solar.calibrated.families.family import Family
from solar.calibrated.families.likelihood import Likelihood
from solar.calibrated.families.refit import Refit
from solar.calibrated.families.residual_plots import Plot, of_an_effect_in_time, of_the_mean
from solar.calibrated.families.risk_sets import PartialLikelihood, partial_likelihood, risk_sets
from solar.calibrated.families.words import Words
from solar.calibrated.model import BaselineHazard
from solar.data.alerts import Alert, as_argument
from solar.data.arrays import Floats, Mask
from solar.data.sample import Sample
from solar.inference.concordance import concordance
from solar.numerics.scaling import standardise

# The chance of a warning where the hazards are proportional.
_LEVEL = 0.01
# A smaller change in a log hazard ratio, for one deviation of its column, is not worth a warning.
_NOTABLE_CHANGE = 0.15
# A column with more values than this makes too many strata.
_FEW_VALUES = 10
# How many variables get a plot of their effect against time.
_FEWEST_PLOTS, _MOST_PLOTS = 2, 9


def trends_in_time(sample: Sample, Z: Floats, predictor: Floats) -> tuple[Floats, Floats]:
    """Each coefficient's change from the first event to the last, and the covariance of those changes.

    It is the regression of the scaled Schoenfeld residuals on the rank of the time (Grambsch and Therneau).
    """
    assert sample.status is not None
    at = PartialLikelihood(risk_sets(sample), sample.with_offset(predictor))
    events = sample.status > 0
    weights = sample.total_weights[events]
    _, distinct_time = np.unique(sample.y[events], return_inverse=True)
    shares = np.bincount(distinct_time, weights) / weights.sum()
    # Tied events share the middle of their ranks.
    rank = (np.cumsum(shares) - shares / 2)[distinct_time] - 0.5
    spread = max(float(weights @ rank**2), 1e-12)
    covariance = np.linalg.pinv(at.times_information(Z) @ Z.T / weights.sum())
    trends = covariance @ (at.schoenfeld_residuals(Z)[:, events] @ (weights * rank)) / spread
    return trends, covariance / spread


def _not_proportional(sample: Sample, refit: Refit, X: Floats, variables: Sequence[str]) -> dict[str, Alert]:
    """By the variable."""
    used = refit.used[~refit.is_unbounded[refit.used]]
    if not len(used):
        return {}
    Z = np.ascontiguousarray(standardise(X[:, used]).values.T)
    trends, covariance = trends_in_time(sample, Z, refit.predictor)
    names = np.array(variables)[used]
    alerts = {}
    for name in dict.fromkeys(names.tolist()):
        own = names == name
        statistic = trends[own] @ np.linalg.pinv(covariance[np.ix_(own, own)]) @ trends[own]
        if chdtrc(own.sum(), statistic) > _LEVEL / len(set(names)):
            continue
        if np.std(trends[own] @ Z[own]) < _NOTABLE_CHANGE:
            continue
        message = (
            f"the effect of {name!r} changes with time, so its hazard ratio is an average over the study."
        )
        if len(np.unique(Z[own], axis=1).T) <= _FEW_VALUES and sample.strata is None:
            message += f" To give each of its values a baseline of its own, use --strata {as_argument(name)}."
        else:
            message += " It still has an effect."
        alerts[name] = Alert("proportional-hazards", message)
    return alerts


class Cox(Family):
    name = "cox"
    words = Words(
        "Cox",
        "log_hazard",
        "hazard_ratio",
        "the hazard",
        within_strata="had a baseline hazard of its own",
        score="concordance",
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
        return concordance(sample.y, sample.status, predicted, sample.total_weights, sample.strata)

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
        failing = list(_not_proportional(sample, refit, X, variables))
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
        return few + list(_not_proportional(sample, refit, X, variables).values())
