"""Harrell's concordance of a risk score with censored times."""

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import inlined, kernel


@inlined
def _count_below(tree: Floats, rank: int) -> float:
    total = 0.0
    while rank > 0:
        total += tree[rank]
        rank -= rank & -rank
    return total


@kernel
def _pairs(starts: Indices, status: Floats, ranks: Indices, weights: Floats) -> tuple[float, float]:
    """The rows come in runs, each outlived by those before it. A Fenwick tree holds the ranks of those."""
    tree = np.zeros(len(ranks) + 2)
    concordant = comparable = seen = 0.0
    for run in range(len(starts) - 1):
        for row in range(starts[run], starts[run + 1]):
            below, up_to = _count_below(tree, ranks[row]), _count_below(tree, ranks[row] + 1)
            concordant += status[row] * weights[row] * (below + up_to) / 2
            comparable += status[row] * weights[row] * seen
        for row in range(starts[run], starts[run + 1]):
            seen += weights[row]
            place = ranks[row] + 1
            while place < len(tree):
                tree[place] += weights[row]
                place += place & -place
    return concordant, comparable


def _count_pairs(time: Floats, status: Floats, risk: Floats, weights: Floats) -> tuple[float, float]:
    order = np.lexsort((status, -time))
    changes = (np.diff(time[order]) != 0) | (np.diff(status[order]) != 0)
    starts = np.concatenate([[0], np.flatnonzero(changes) + 1, [len(time)]])
    ranks = np.unique(risk, return_inverse=True)[1]
    return _pairs(starts, status[order], ranks[order], weights[order])


def _pairs_never_at_risk_together(
    time: Floats, status: Floats, risk: Floats, weights: Floats, entry: Floats
) -> Floats:
    """Those that an event makes with the entries at or after it, as if these were censored times."""
    events = status > 0
    alone = time[events], status[events], risk[events], weights[events]
    entries = entry, np.zeros(len(entry)), risk, weights
    together = [np.append(*pair) for pair in zip(alone, entries, strict=True)]
    return np.subtract(_count_pairs(*together), _count_pairs(*alone))


def concordance(
    time: Floats,
    status: Floats,
    risk: Floats,
    weights: Floats | None = None,
    strata: Indices | None = None,
    entry: Floats | None = None,
) -> float:
    """Of the pairs in which one surely outlived the other, the share in which that one has the lower risk.

    Both rows of a pair are in one stratum, and both had entered by the earlier time.
    """
    weights = np.ones(len(time)) if weights is None else weights
    strata = np.zeros(len(time), np.intp) if strata is None else strata
    counts = np.zeros(2)
    for rows in np.split(np.argsort(strata, kind="stable"), np.cumsum(np.bincount(strata))[:-1]):
        own = time[rows], status[rows], risk[rows], weights[rows]
        counts += _count_pairs(*own)
        if entry is not None:
            counts -= _pairs_never_at_risk_together(*own, entry[rows])
    concordant, comparable = counts
    return float(concordant / comparable) if comparable > 0 else 0.5
