"""From probabilities to discoveries: single variables, or one with its stand-ins."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from solar.data.arrays import Floats, Indices, Mask

LEAST_CORRELATION = 0.5
# Madigan and Raftery's window: a rival that is this much less likely than the best is not worth listing.
_WINDOW = 1 / 20
# Odds of three to one, from which Kass and Raftery call evidence positive. A vaguer set says too little.
_LIKELY = 0.75
_COPY = 1 - 1e-9


class Discovery(NamedTuple):
    """Variables, the likeliest first, and the probability that at least one is in the true model."""

    members: list[int]
    probability: float


def _gather(lead: int, free: Mask, probability: Floats, models: Mask, closeness: Floats) -> Discovery:
    """Add the close variable that is most often in the models that have no member, while one is."""
    members, missing, chance = [lead], ~models[:, lead], float(probability[lead])
    while missing.any():
        close = free & (closeness[members] >= LEAST_CORRELATION).all(axis=0)
        shares = models[missing].mean(axis=0) * close
        rival = int(np.argmax(shares))
        gain = min((1 - chance) * shares[rival], probability[rival])
        if gain < _WINDOW * probability[lead]:
            break
        members, missing, chance = [*members, rival], missing & ~models[:, rival], chance + gain
    # Among exact copies only chance would decide, so the first leads.
    first = min(member for member in members if member == lead or closeness[lead, member] > _COPY)
    return Discovery([first, *(member for member in members if member != first)], chance)


def candidates(
    probability: Floats, models: Mask, closeness_of: Callable[[Indices], Floats]
) -> list[Discovery]:
    """Each variable that is sure alone, each set that is likely only together, and the rest alone."""
    seen = np.flatnonzero(models.mean(axis=0) >= _WINDOW**2)
    probability, models = probability[seen], models[:, seen]
    free = probability < 1 - _WINDOW
    found = [Discovery([lead], probability[lead]) for lead in np.flatnonzero(~free).tolist()]
    closeness = cache(lambda: closeness_of(seen))
    for lead in np.argsort(-probability, kind="stable").tolist():
        if free[lead] and probability[lead] > _WINDOW:
            best = Discovery([lead], probability[lead])
            in_reach = (
                models[:, free & (probability >= _WINDOW * probability[lead])].any(axis=1).mean() >= _LIKELY
            )
            free[lead] = False
            if (
                in_reach
                and (together := _gather(lead, free, probability, models, closeness())).probability >= _LIKELY
            ):
                best = together
            found.append(best)
            free[best.members] = False
    return [Discovery(seen[members].tolist(), float(chance)) for members, chance in found]


def within_rate(found: list[Discovery], fdr: float) -> list[Discovery]:
    """The most discoveries whose mean chance of being false is at most ``fdr``.

    None is likelier false than true: otherwise nine sure ones would pay for any tenth.
    """
    ranked = sorted((each for each in found if each.probability > 0.5), key=lambda each: -each.probability)
    false = np.cumsum([1 - each.probability for each in ranked])
    return ranked[: np.count_nonzero(false <= fdr * np.arange(1, len(ranked) + 1))]
