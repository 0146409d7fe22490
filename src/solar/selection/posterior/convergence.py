"""Run two independent chains until they agree."""

import numpy as np

from solar.data.arrays import Mask
from solar.selection.posterior.draws import Draws, Sampler, merged

BURN_IN = 0.2
# Chains agree if no probability differs by more than this. Their mean is then about twice as precise.
TOLERANCE = 0.25
_MOST_DOUBLINGS = 5


def run_chains(
    sampler: Sampler, start: Mask, likely: Mask, has_near_copy: Mask, rng: np.random.Generator
) -> tuple[Draws, float]:
    """The draws of both chains, and the largest difference between their probabilities.

    One starts at ``start``, and the other at the empty model. While they disagree, both double in length.
    """
    chains = [sampler(model, likely, rng) for model in (start, np.zeros_like(start))]
    for chain in chains:
        chain.advance(BURN_IN)
    runs = [chain.advance(1) for chain in chains]
    for doublings in range(_MOST_DOUBLINGS + 1):
        first, second = (run.probability(has_near_copy) for run in runs)
        disagreement = float(np.abs(first - second).max(initial=0))
        if disagreement <= TOLERANCE or doublings == _MOST_DOUBLINGS:
            break
        runs = [merged([run, chain.advance(2**doublings)]) for run, chain in zip(runs, chains, strict=True)]
    return merged(runs), disagreement
