"""A Gram matrix whose rows are either stored or computed on demand."""

from typing import NamedTuple

import numpy as np

from solar.data.arrays import Floats

NOTHING = np.empty((0, 0))

# The most cells that a stored Gram matrix may have beyond the size of the data: 128 MB.
_SPARE_CELLS = 16_000_000
# One row on demand is bound by memory, and costs about as much as this many rows of a full product.
_ON_DEMAND_COST = 3


class Gram(NamedTuple):
    """The matrix ``stored - rows'rows``, or ``rows'rows`` if nothing is stored."""

    stored: Floats
    rows: Floats


def gram_of(Z: Floats, rows_needed: int) -> Gram:
    """Z'Z, stored if it is small enough and enough of it will be read."""
    p = Z.shape[1]
    if p * p <= max(Z.size, _SPARE_CELLS) and _ON_DEMAND_COST * rows_needed >= p:
        return Gram(Z.T @ Z, NOTHING)
    return Gram(NOTHING, Z)
