"""From draws to discoveries: single variables, or credible sets of a variable and its stand-ins."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solar.calibrated.posterior.draws import Draws
from solar.data.arrays import Floats, Indices, Mask
from solar.numerics.compilation import kernel

# The least correlation between any two members of a set, which SuSiE calls its purity.
LEAST_CORRELATION = 0.5
# A looser bound on the squared correlation, which is checked first, on the whitened columns.
RIVAL_OVERLAP = (0.8 * LEAST_CORRELATION) ** 2
# A set stops growing at this probability, and a variable that has it needs no stand-ins.
_SURE = 0.95
# Odds of three to one, from which Kass and Raftery call evidence positive. A vaguer set says too little.
_LIKELY = 0.75
# A set also stops once all further members together would add less than this.
_NOT_WORTH_LISTING = 0.03
# Madigan and Raftery's window: a rival that is this much less likely than the lead is not listed. Near
# copies are exempt, since hundreds of them can share one effect.
_WINDOW = 1 / 20
NEAR_COPY = 0.9
_COPY = 1 - 1e-9
# The ratio of probabilities within which the fit decides who leads a set, and the most members that it tries.
_ABOUT_AS_LIKELY = 1.5
_MOST_CONTENDERS = 20
# Log evidences that differ by less than this differ by rounding, or by where Newton's method stopped.
_SAME_FIT = 0.02
# By chance, two copies are in a model together at most about this many times as often as one of them alone.
_TOGETHER_BY_CHANCE = 2.0
# The correlation from which two variables can split an effect.
_SPLITTING = 0.95


class Discovery(NamedTuple):
    """Variables, the likeliest first, and the probability that at least one is in the true model."""

    members: list[int]
    probability: float


def _effect_placement(lead: int, draws: Draws) -> Floats:
    """Where the effect lies that ``lead`` may carry: the mean of the placements, weighted by its share."""
    weights = draws.placements[:, lead]
    return (weights @ draws.placements).astype(float) / max(weights.sum(), 1e-30) + 1e-30


@kernel
def _with_control_variate(models: Mask, means: Floats, members: Indices) -> Floats:
    counts = np.zeros(len(models))
    probabilities = np.empty(len(members))
    precise_mean = 0.0
    for place, member in enumerate(members):
        precise_mean += means[member]
        share = mean = mean_square = 0.0
        for draw in range(len(models)):
            counts[draw] += models[draw, member]
            share += (counts[draw] > 0) / len(models)
            mean += counts[draw] / len(models)
            mean_square += counts[draw] ** 2 / len(models)
        # The regression of having any on the count. It is 1 if no model has two, and 0 if all have some.
        slope = (mean * (1 - share) + 1e-9) / (mean_square - mean**2 + 1e-9)
        probabilities[place] = min(max(share + slope * (precise_mean - mean), 0.0), 1.0)
    return probabilities


def _growing_probabilities(members: Indices, draws: Draws) -> Floats:
    """For the first 1, 2, … members, the probability that a model has any of them.

    That is the share of draws with any, corrected by a control variate: the draws' mean number of members
    should be the Rao-Blackwellised one, which is far more precise.
    """
    return _with_control_variate(draws.models, draws.by_relocation, members)


def _pure(closeness: Floats) -> Indices:
    """Going down the candidates, those that are close to every one that was taken before."""
    taken = []
    allowed = np.ones(len(closeness), bool)
    for place in range(len(closeness)):
        if allowed[place]:
            taken.append(place)
            allowed &= closeness[place] >= LEAST_CORRELATION
    return np.array(taken)


def _credible_set(
    lead: int, free: Mask, near_copies: Mask, draws: Draws, closeness_of: Callable[[], Floats]
) -> Discovery:
    """The lead, and the likeliest other places of its effect."""
    placement = _effect_placement(lead, draws)
    # Rounding keeps exact copies in the order of their columns.
    priority = (placement * free).round(6)
    priority[lead] = np.inf
    order = np.argsort(-priority, kind="stable")
    order = order[priority[order] > _NOT_WORTH_LISTING / len(placement)]
    if len(order) == 1 or _growing_probabilities(order, draws)[-1] < _LIKELY:
        return Discovery([lead], 0.0)

    def chances_of(members: Indices) -> Floats:
        """Near copies can split one effect among them at little cost, so that any part of their block is
        likely to be in the model. A set is therefore no surer than its share of the effect's placement."""
        inside = np.cumsum(placement[members])
        left_out = placement @ near_copies - np.cumsum(placement[members] * near_copies[members])
        return np.minimum(_growing_probabilities(members, draws), inside / (inside + left_out))

    closeness = closeness_of()[np.ix_(order, order)]
    pure = _pure(closeness)
    chances = chances_of(order[pure])
    enough = min(_SURE, chances.max() - _NOT_WORTH_LISTING)
    needed = pure[: np.argmax(chances >= enough) + 1]
    # Nothing in the data tells exact copies apart, so they share a set, and the first of them leads it.
    members = order[(closeness[needed] > _COPY).any(axis=0)]
    first = int(order[closeness[0] > _COPY].min())
    return Discovery([first, *members[members != first].tolist()], float(chances_of(members)[-1]))


def first_copies_of(overlaps: Floats, widths: Indices) -> Indices:
    """For each variable, the first that is an exact copy of it, or itself."""
    if not len(widths):
        return widths
    return np.argmax(overlaps > _COPY * np.maximum(widths[:, None], widths), axis=1)


def with_best_leads(
    found: list[Discovery],
    probability: Floats,
    first_copies: Indices,
    log_evidence: Callable[[tuple[int, ...]], float],
) -> list[Discovery]:
    """Among a set's members that are about as likely as the likeliest, the one that fits best leads it.

    So Monte Carlo error breaks no tie. Of exact copies, the first leads.
    """
    contenders = []
    for members, _ in found:
        if len(members) == 1:
            contenders.append(members)
            continue
        chances = probability[members]
        order = np.argsort(-chances, kind="stable")[:_MOST_CONTENDERS]
        close = np.take(members, order[_ABOUT_AS_LIKELY * chances[order] >= chances.max()])
        firsts = first_copies[close]
        contenders.append(np.unique(np.where(np.isin(firsts, members), firsts, close)).tolist())
    leads = [each[0] for each in contenders]
    for place, own in enumerate(contenders):
        if len(own) > 1:
            others = leads[:place] + leads[place + 1 :]
            fits = np.array([log_evidence(tuple(sorted([*others, member]))) for member in own])
            leads[place] = own[int(np.argmax(fits >= fits.max() - _SAME_FIT))]
    return [
        Discovery([lead, *(member for member in members if member != lead)], chance)
        for lead, (members, chance) in zip(leads, found, strict=True)
    ]


def without_shared_effects(probability: Floats, models: Mask, overlaps: Floats) -> Floats:
    """Near copies can split one effect at little cost, and then each would count as having it.

    So a draw with a variable and its near copy counts half for each, as far as chance explains such draws.
    Chance does not explain them if the variable is seldom left out.
    """
    if np.count_nonzero(overlaps >= _SPLITTING**2) == len(overlaps):
        return probability
    visited = np.flatnonzero(models.any(axis=0))
    near_copies = overlaps[np.ix_(visited, visited)] >= _SPLITTING**2
    has_one = near_copies.sum(axis=0) > 1
    shared = visited[has_one]
    inside = models[:, shared].astype(np.float32)
    together = np.mean(inside * (inside @ near_copies[np.ix_(has_one, has_one)] > 1), axis=0)
    result = probability.copy()
    by_chance = np.minimum(together, _TOGETHER_BY_CHANCE * (1 - probability[shared]))
    result[shared] -= np.minimum(by_chance, probability[shared]) / 2
    return result


def single_variables(probability: Floats, overlaps: Floats, widths: Indices) -> list[Discovery]:
    """Those that are likelier true than false. Nothing can pin an effect on one of two exact copies."""
    likely = np.flatnonzero(probability > 0.5)
    is_copy = overlaps[likely] > _COPY * np.maximum(widths[likely, None], widths)
    return [
        Discovery([place], float(probability[place])) for place in likely[is_copy.sum(axis=1) <= 1].tolist()
    ]


def credible_sets(
    probability: Floats,
    alone: list[Discovery],
    draws: Draws,
    overlaps: Floats,
    closeness_of: Callable[[], Floats],
) -> list[Discovery]:
    """Each variable that is sure alone, each set that is likely only together, and the rest ``alone``.

    ``closeness_of`` gives the absolute correlations between variables. The pool's ``overlaps`` only spare
    asking for most of them.
    """
    free = probability < _SURE
    unsure = probability * free
    near_copies = overlaps >= NEAR_COPY**2
    leads = np.flatnonzero(free & (near_copies @ unsure > _WINDOW))
    in_window = probability >= _WINDOW * probability[leads, None]
    eligible = near_copies[leads] | (in_window & (overlaps[leads] >= RIVAL_OVERLAP))
    eligible &= free
    # Sets only take rivals away, so a lead that has too few now will never have enough.
    may_lead = (eligible.sum(axis=1) > 1) & (eligible @ unsure >= _LIKELY)
    leads, eligible = leads[may_lead], eligible[may_lead]
    within_reach = np.ones(len(free), bool)
    found = []
    for place in np.argsort(-probability[leads].round(6), kind="stable"):
        lead = int(leads[place])
        rivals = eligible[place] & free
        if not free[lead] or not within_reach[lead] or unsure @ rivals < _LIKELY:
            continue
        together = _credible_set(lead, rivals, near_copies[lead], draws, closeness_of)
        within_reach[together.members] = False
        needed = max(_LIKELY, probability[together.members].max() + _NOT_WORTH_LISTING)
        if len(together.members) > 1 and together.probability >= needed:
            found.append(together)
            free[together.members] = False
    in_a_set = {member for each in found for member in each.members}
    return found + [each for each in alone if each.members[0] not in in_a_set]


def within_rate(found: list[Discovery], fdr: float) -> list[Discovery]:
    """The most discoveries whose mean chance of being false is at most ``fdr``.

    None is likelier false than true: otherwise nine sure ones would pay for any tenth.
    """
    ranked = sorted((each for each in found if each.probability > 0.5), key=lambda each: -each.probability)
    false = np.cumsum([1 - each.probability for each in ranked])
    return ranked[: np.count_nonzero(false <= fdr * np.arange(1, len(ranked) + 1))]
