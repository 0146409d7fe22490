"""Grambsch and Therneau's score test that a coefficient is constant in time, as R's ``cox.zph`` has it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from solar.calibrated.families.refit import Refit
from solar.calibrated.families.risk_sets import PartialLikelihood, risk_sets
from solar.data.alerts import Alert, as_argument
from solar.data.arrays import Floats, Mask
from solar.data.sample import Sample
from solar.numerics.scaling import standardise

# The chance of a warning where the hazards are proportional.
_LEVEL = 0.01
# A smaller change in a log hazard ratio, for one deviation of its column, is not worth a warning.
_NOTABLE_CHANGE = 0.15
# A column with more values than this makes too many strata.
_FEW_VALUES = 10


class TrendScores(NamedTuple):
    """The score of each coefficient's trend in time, and their covariance given the constant effects."""

    scores: Floats
    covariance: Floats

    def trends(self, own: Mask) -> Floats:
        """The changes of those coefficients from the first event to the last, after one Newton step."""
        return np.linalg.pinv(self.covariance[np.ix_(own, own)]) @ self.scores[own]

    def chi_square(self, own: Mask) -> float:
        return float(self.scores[own] @ self.trends(own))


def _share_failed(sample: Sample) -> Floats:
    """Kaplan and Meier's estimate just before each row's time, for all strata together."""
    times, places = np.unique(sample.y, return_inverse=True)
    at_risk = np.cumsum(np.bincount(places, sample.counts)[::-1])[::-1]
    if sample.entry is not None:
        n_missed = np.searchsorted(times, sample.entry, side="right")
        at_risk -= np.cumsum(np.bincount(n_missed, sample.counts, len(times) + 1)[::-1])[::-1][1:]
    survival = np.cumprod(1 - np.bincount(places, sample.counts * np.asarray(sample.status)) / at_risk)
    return 1 - np.append(1.0, survival)[places]


def trend_scores(sample: Sample, Z: Floats, predictor: Floats) -> TrendScores:
    sets, predictor = risk_sets(sample), sample.with_offset(predictor)
    events = sets.weights * sets.status
    clock = _share_failed(sample)
    clock = (clock - np.average(clock, weights=events)) / (np.ptp(clock[events > 0]) or 1.0)
    of_terms = np.repeat(clock[sets.order[sets.starts[:-1]]], np.diff(sets.terms))

    def information(power: int) -> Floats:
        weighted = sets._replace(term_weights=sets.term_weights * of_terms**power)
        return PartialLikelihood(weighted, predictor).times_information(Z) @ Z.T

    constant, shared, trending = map(information, range(3))
    scores = PartialLikelihood(sets, predictor).schoenfeld_residuals(Z) @ (events * clock)
    return TrendScores(scores, trending - shared @ np.linalg.pinv(constant) @ shared)


def not_proportional(sample: Sample, refit: Refit, X: Floats, variables: Sequence[str]) -> dict[str, Alert]:
    """By the variable. A category of hundreds of levels is not tested."""
    used = refit.used[~refit.is_unbounded[refit.used]]
    if refit.absorbed is not None:
        used = np.setdiff1d(used, refit.absorbed.columns)
    if not len(used):
        return {}
    Z = np.ascontiguousarray(standardise(X[:, used]).values.T)
    found = trend_scores(sample, Z, refit.predictor)
    names = np.array(variables)[used]
    alerts = {}
    for name in dict.fromkeys(names.tolist()):
        own = names == name
        if chdtrc(own.sum(), found.chi_square(own)) > _LEVEL / len(set(names)):
            continue
        if np.std(found.trends(own) @ Z[own]) < _NOTABLE_CHANGE:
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
