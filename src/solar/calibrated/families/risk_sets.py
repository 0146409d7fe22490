"""Cox's partial likelihood with Efron's treatment of ties, by running sums over the rows.

The rows are ordered by stratum and by falling time, so those at risk at a time are all that came before.
A *tie* is a run of rows with one time. Of its d events, the j-th meets a risk set from which the share j / d
of the events' own risk has gone. A row that entered late leaves the sums at the first tie that it missed.
"""

from typing import NamedTuple

import numpy as np

from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.data.arrays import Floats, Indices, Mask
from solar.data.sample import Sample
from solar.numerics.compilation import inner, kernel

# A risk counts as no less than exp of this times the largest, so that its square does not underflow. A
# predictor that puts an event there cannot be judged, and counts as impossible.
_LOWEST = -300.0
# In a larger tie, the sum over the earlier events is made in blocks, each by a two-point Gauss rule.
_SUMMED_ONE_BY_ONE = 64
_BLOCK_SHARE = 0.04


class RiskSets(NamedTuple):
    """Tie g has the rows order[starts[g]:starts[g + 1]], and the terms terms[g]:terms[g + 1].

    It is the latest tie that the rows late[late_starts[g]:late_starts[g + 1]] entered too late for.
    """

    order: Indices
    starts: Indices
    opens_stratum: Mask
    terms: Indices
    shares_gone: Floats
    term_weights: Floats
    weights: Floats  # of the rows, in their own order
    status: Floats
    late: Indices
    late_starts: Indices


def _efron_terms(d: int) -> tuple[Floats, Floats]:
    """Values of j, and how many events each stands for."""
    end = d - _SUMMED_ONE_BY_ONE
    places = list(map(float, range(end, d)))
    counts = [1.0] * _SUMMED_ONE_BY_ONE
    while end > 0:
        size = min(int(_BLOCK_SHARE * (d - end)), end)
        middle, deviation = end - (size + 1) / 2, np.sqrt((size**2 - 1) / 12)
        places += [middle - deviation, middle + deviation]
        counts += [size / 2, size / 2]
        end -= size
    return np.array(places), np.array(counts)


def _late_rows(sample: Sample, row_of_tie: Indices) -> tuple[Indices, Indices]:
    n_ties = len(row_of_tie)
    if sample.entry is None:
        return np.empty(0, np.intp), np.zeros(n_ties + 1, np.intp)
    # One whole number orders by stratum and then by falling time, as the ties are.
    times = np.unique(np.append(sample.y, sample.entry))
    strata = sample.stratum_numbers
    of_ties = (len(times) * strata - np.searchsorted(times, sample.y))[row_of_tie]
    first_missed = np.searchsorted(of_ties, len(times) * strata - np.searchsorted(times, sample.entry))
    late = np.flatnonzero(np.append(strata[row_of_tie], -1)[first_missed] == strata)
    starts = np.append(0, np.cumsum(np.bincount(first_missed[late], minlength=n_ties)))
    return late[np.argsort(first_missed[late], kind="stable")], starts


def risk_sets(sample: Sample) -> RiskSets:
    assert sample.status is not None
    strata = sample.stratum_numbers
    order = np.lexsort((-sample.y, strata))
    new_stratum = np.diff(strata[order], prepend=-1) != 0
    firsts = np.flatnonzero(new_stratum | (np.diff(sample.y[order], prepend=np.inf) != 0))
    events = np.add.reduceat((sample.counts * sample.status)[order], firsts).round().astype(np.intp)
    event_weights = np.add.reduceat((sample.total_weights * sample.status)[order], firsts)

    large = {int(tie): _efron_terms(events[tie]) for tie in np.flatnonzero(events > _SUMMED_ONE_BY_ONE)}
    n_terms = events.copy()
    n_terms[list(large)] = [len(places) for places, _ in large.values()]
    terms = np.append(0, np.cumsum(n_terms))
    tie_of = np.repeat(np.arange(len(firsts)), n_terms)
    places = (np.arange(terms[-1]) - terms[tie_of]).astype(float)
    counts = np.ones(terms[-1])
    for tie, own in large.items():
        places[terms[tie] : terms[tie + 1]], counts[terms[tie] : terms[tie + 1]] = own
    return RiskSets(
        order,
        np.append(firsts, len(order)),
        new_stratum[firsts],
        terms,
        places / events[tie_of],
        counts * event_weights[tie_of] / events[tie_of],
        sample.total_weights,
        sample.status,
        *_late_rows(sample, order[firsts]),
    )


# For each tie, sums over its terms. With f for the share gone and D for the risk that is left, they are of
# 1 / D, f / D, 1 / D², f / D² and f² / D².
_HAZARD, _SPARED, _SQUARE, _SQUARE_F, _SQUARE_FF = range(5)


@inner
def _spread_back(sets: RiskSets, at_risk: Floats, spared: Floats, risks: Floats, result: Floats) -> None:
    """Each row's risk times the sum over the ties that it lived to see, less what an event is spared."""
    result[:] = 0.0
    total = 0.0
    for tie in range(len(at_risk) - 1, -1, -1):
        total += at_risk[tie]
        for place in range(sets.late_starts[tie], sets.late_starts[tie + 1]):
            result[sets.late[place]] = -risks[sets.late[place]] * total
        for row in sets.order[sets.starts[tie] : sets.starts[tie + 1]]:
            result[row] += risks[row] * (total - sets.status[row] * spared[tie])
        if sets.opens_stratum[tie]:
            total = 0.0


@kernel
def _evaluate(sets: RiskSets, predictor: Floats) -> tuple[float, Floats, Floats, Floats]:
    """The log likelihood, each row's risk and its expected events, and the sums of each tie."""
    highest = predictor.max()
    risks = np.empty(len(predictor))
    sums = np.zeros((5, len(sets.opens_stratum)))
    value = at_risk = 0.0
    for tie in range(len(sets.opens_stratum)):
        if sets.opens_stratum[tie]:
            at_risk = 0.0
        for place in range(sets.late_starts[tie], sets.late_starts[tie + 1]):
            at_risk = max(at_risk - risks[sets.late[place]], 0.0)
        of_events = 0.0
        for row in sets.order[sets.starts[tie] : sets.starts[tie + 1]]:
            relative = max(predictor[row] - highest, _LOWEST)
            risks[row] = sets.weights[row] * np.exp(relative)
            at_risk += risks[row]
            of_events += sets.status[row] * risks[row]
            if sets.status[row]:
                value += sets.weights[row] * relative if relative > _LOWEST else -np.inf
        for term in range(sets.terms[tie], sets.terms[tie + 1]):
            gone = sets.shares_gone[term]
            left = at_risk - gone * of_events
            hazard = sets.term_weights[term] / left
            value -= sets.term_weights[term] * np.log(left)
            sums[_HAZARD, tie] += hazard
            sums[_SPARED, tie] += hazard * gone
            sums[_SQUARE, tie] += hazard / left
            sums[_SQUARE_F, tie] += hazard / left * gone
            sums[_SQUARE_FF, tie] += hazard / left * gone**2
    expected = np.empty(len(predictor))
    _spread_back(sets, sums[_HAZARD], sums[_SPARED], risks, expected)
    return value, risks, expected, sums


@inner
def _sum_over_risk_sets(sets: RiskSets, risks: Floats, z: Floats, at_risk: Floats, of_events: Floats) -> None:
    total = 0.0
    for tie in range(len(at_risk)):
        if sets.opens_stratum[tie]:
            total = 0.0
        for place in range(sets.late_starts[tie], sets.late_starts[tie + 1]):
            total -= risks[sets.late[place]] * z[sets.late[place]]
        own = 0.0
        for place in range(sets.starts[tie], sets.starts[tie + 1]):
            row = sets.order[place]
            total += risks[row] * z[row]
            own += sets.status[row] * risks[row] * z[row]
        at_risk[tie], of_events[tie] = total, own


@kernel
def _taken_by_means(sets: RiskSets, risks: Floats, sums: Floats, Z: Floats) -> Floats:
    """What comparing each row with the means of its risk sets takes off Z times the curvature."""
    result = np.empty(Z.shape)
    at_risk, of_events = np.empty(sums.shape[1]), np.empty(sums.shape[1])
    for place in range(len(Z)):
        _sum_over_risk_sets(sets, risks, Z[place], at_risk, of_events)
        for tie in range(len(at_risk)):
            everyone, events = at_risk[tie], of_events[tie]
            at_risk[tie] = sums[_SQUARE, tie] * everyone - sums[_SQUARE_F, tie] * events
            of_events[tie] = sums[_SQUARE_F, tie] * everyone - sums[_SQUARE_FF, tie] * events
        _spread_back(sets, at_risk, of_events, risks, result[place])
    return result


@kernel
def _squared_means(sets: RiskSets, risks: Floats, sums: Floats, Z: Floats) -> Floats:
    """For each column, the sum over events of the square of its mean in the risk set."""
    result = np.empty(len(Z))
    at_risk, of_events = np.empty(sums.shape[1]), np.empty(sums.shape[1])
    for place in range(len(Z)):
        _sum_over_risk_sets(sets, risks, Z[place], at_risk, of_events)
        total = 0.0
        for tie in range(len(at_risk)):
            everyone, events = at_risk[tie], of_events[tie]
            total += (sums[_SQUARE, tie] * everyone - 2 * sums[_SQUARE_F, tie] * events) * everyone
            total += sums[_SQUARE_FF, tie] * events**2
        result[place] = total
    return result


@kernel
def _schoenfeld(sets: RiskSets, risks: Floats, sums: Floats, Z: Floats) -> Floats:
    result = np.zeros(Z.shape)
    at_risk, of_events = np.empty(sums.shape[1]), np.empty(sums.shape[1])
    for place in range(len(Z)):
        _sum_over_risk_sets(sets, risks, Z[place], at_risk, of_events)
        for tie in range(len(at_risk)):
            weight = 0.0
            for term in range(sets.terms[tie], sets.terms[tie + 1]):
                weight += sets.term_weights[term]
            for row in sets.order[sets.starts[tie] : sets.starts[tie + 1]]:
                if sets.status[row]:
                    mean = (sums[_HAZARD, tie] * at_risk[tie] - sums[_SPARED, tie] * of_events[tie]) / weight
                    result[place, row] = Z[place, row] - mean
    return result


class PartialLikelihood(Quadratic):
    """The slope is each row's martingale residual: its events, less those that are expected."""

    def __init__(self, sets: RiskSets, predictor: Floats) -> None:
        value, risks, expected, sums = _evaluate(sets, predictor)
        observed = sets.weights * sets.status
        # Observed and expected events have one mean. Together, they keep an early event's residual bounded.
        super().__init__(value, observed - expected, expected, (observed + expected) / 2)
        self._state = sets, risks, sums
        self._observed = observed
        self._highest = predictor.max()

    def times_information(self, Z: Floats) -> Floats:
        return Z * self.curvature - _taken_by_means(*self._state, Z)

    def information_of_each(self, Z: Floats) -> Floats:
        return super().information_of_each(Z) - _squared_means(*self._state, Z)

    def schoenfeld_residuals(self, Z: Floats) -> Floats:
        """An event's value less the mean of its risk set. A censored row has 0."""
        return _schoenfeld(*self._state, Z)

    def scores(self, Z: Floats) -> Floats:
        return self._observed * self.schoenfeld_residuals(Z) - self.times_information(Z)

    def baseline_hazards(self) -> tuple[Indices, Floats]:
        """A row of each tie, and the hazard at its time for a predictor of zero."""
        sets, _, sums = self._state
        return sets.order[sets.starts[:-1]], sums[_HAZARD] * np.exp(-self._highest)


def partial_likelihood(sample: Sample) -> Likelihood:
    sets = risk_sets(sample)
    return lambda predictor: PartialLikelihood(sets, sample.with_offset(predictor))
