"""An order of the variables that follows from their values alone.

Short chains choose a flexible fit's curves and its model of the noise, and they depend on the order in which
they meet the variables. In this order, a table gives one answer however its columns are arranged.
"""

import numpy as np

from solar.data.arrays import Indices
from solar.data.sample import Sample

# Reordering takes a copy, so a table of more cells than this keeps its order.
_MOST_CELLS = 5_000_000


def in_canonical_order(ranked: Sample, columns: Indices) -> Indices:
    """By a fixed projection of each variable's ranks. The columns of further terms stay at the end."""
    if ranked.X.size > _MOST_CELLS:
        return columns
    n_ranks = ranked.X.shape[1] - ranked.n_bends
    group = ranked.structure.group[:n_ranks]
    direction = np.random.default_rng(0).normal(size=len(ranked.y))
    projections = (direction - direction.mean()).astype(ranked.X.dtype) @ ranked.X[:, :n_ranks]
    # Rounded, so that copies of a column tie, and keep their order.
    keys = np.bincount(group, projections**2).astype(np.float32)[group]
    ranks = columns[columns < n_ranks]
    return np.append(ranks[np.lexsort((group[ranks], keys[ranks]))], columns[columns >= n_ranks])
