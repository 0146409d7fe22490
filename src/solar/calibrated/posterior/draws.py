"""What a sampler gives, and what every sampler offers."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from solar.data.arrays import Floats, Mask

# The placements that are kept of one run of a chain, or of several.
MOST_PLACEMENTS = 1200


class Draws(NamedTuple):
    """Averages over a chain, for the variables of the pool.

    The two estimates of a variable's probability are Rao-Blackwellised: they average conditional
    probabilities, which vary far less than counts do. ``by_scan`` conditions on all other variables, and is
    the better one unless the variable has a near copy. ``by_relocation`` takes each effect out in turn, and
    sums its *placement*: the conditional distribution of the variable that carries it. ``placements`` keeps
    some of those.
    """

    by_scan: Floats
    by_relocation: Floats
    coef: Floats
    models: Mask  # draws × variables
    placements: Floats  # relocations × variables

    def probability(self, has_near_copy: Mask) -> Floats:
        return np.minimum(np.where(has_near_copy, self.by_relocation, self.by_scan), 1.0)


def merged(runs: Sequence[Draws]) -> Draws:
    if len(runs) == 1:
        return runs[0]
    lengths = np.array([len(run.models) for run in runs])
    *averages, models, placements = zip(*runs, strict=True)
    by_scan, by_relocation, coef = (lengths @ np.array(each) / lengths.sum() for each in averages)
    every = np.concatenate(placements)
    # Evenly spaced, since a run has its placements in the order of its draws.
    kept = np.linspace(0, len(every) - 1, min(len(every), MOST_PLACEMENTS)).astype(int)
    return Draws(by_scan, by_relocation, coef, np.concatenate(models), every[kept])


class Chain(Protocol):
    # About how many arithmetic operations it has made. Unlike its time, that is the same on every machine.
    work: float

    def advance(self, effort: float) -> Draws:
        """Go on from the present state. An ``effort`` of 1 is the usual length of a chain."""


# From a starting model and the variables that are likely, which change only the cost, to a chain.
Sampler = Callable[[Mask, Mask, np.random.Generator], Chain]
