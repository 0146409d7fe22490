"""Run two chains until they agree, and until the selection does not rest on their Monte Carlo error."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solar.calibrated.posterior.draws import Chain, Draws, Sampler, merged
from solar.data.arrays import Mask

BURN_IN = 0.2
# Chains agree if no probability differs by more than this. Their mean is then about twice as precise.
TOLERANCE = 0.25
_MOST_DOUBLINGS_TO_AGREE = 5
_MOST_DOUBLINGS = 8
# For a close call, the chains double only until they have done this much work, which takes a second or two.
_MOST_WORK = 3e9


class Run(NamedTuple):
    draws: Draws
    disagreement: float  # the largest difference between the two chains' probabilities
    on_the_edge: set[int]  # the variables that some quarter of the draws would decide otherwise


# From all draws and their quarters, to the variables that some quarter decides otherwise. A quarter differs
# from the whole by about twice the whole's Monte Carlo error.
CloseCalls = Callable[[Draws, list[Draws]], set[int]]


def _in_halves(chain: Chain) -> list[Draws]:
    chain.advance(BURN_IN)
    return [chain.advance(0.5), chain.advance(0.5)]


def run_chains(
    sampler: Sampler,
    start: Mask,
    likely: Mask,
    has_near_copy: Mask,
    close_calls: CloseCalls | None,
    rng: np.random.Generator,
) -> Run:
    """One chain starts at ``start``, and the other at the empty model.

    Both double in length while they disagree, or while there are ``close_calls``.
    """
    chains = [sampler(model, likely, rng) for model in (start, np.zeros_like(start))]
    halves = [_in_halves(chain) for chain in chains]
    doublings = 0
    while True:
        runs = [merged(each) for each in halves]
        first, second = (run.probability(has_near_copy) for run in runs)
        disagreement = float(np.abs(first - second).max(initial=0))
        if disagreement <= TOLERANCE or doublings >= _MOST_DOUBLINGS_TO_AGREE:
            whole = merged(runs)
            on_the_edge = close_calls(whole, [*halves[0], *halves[1]]) if close_calls else set()
            is_spent = doublings == _MOST_DOUBLINGS or sum(chain.work for chain in chains) > _MOST_WORK
            if not on_the_edge or is_spent or disagreement > TOLERANCE:
                return Run(whole, disagreement, on_the_edge)
        halves = [[run, chain.advance(2**doublings)] for run, chain in zip(runs, chains, strict=True)]
        doublings += 1
