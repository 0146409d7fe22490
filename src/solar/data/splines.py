"""A smooth curve in one column, as a few more columns."""

import numpy as np

from solar.data.arrays import Floats

# A column with fewer distinct values than this is better treated as a category.
FEWEST_VALUES = 7
# The knots, as quantiles. The outer ones lie far out, since a logarithm bends most at its end.
_KNOTS = [0.02, 0.2, 0.5, 0.8, 0.98]


def curve_terms(x: Floats) -> Floats:
    """The columns that a restricted cubic spline has besides x itself (Harrell 2015, section 2.4.5)."""
    distinct = np.unique(x)
    if len(distinct) < FEWEST_VALUES:
        return np.empty((len(x), 0))
    knots = np.unique(np.quantile(x, _KNOTS))
    if len(knots) < 4:  # most rows share one value
        knots = np.quantile(distinct, _KNOTS)
    span = knots[-1] - knots[0]
    cubes = np.maximum((x[:, None] - knots) / span, 0)
    cubes *= cubes * cubes
    # These multiples of the last two cubes make each term linear beyond the last knot.
    last_gap = knots[-1] - knots[-2]
    terms = cubes[:, :-2] - cubes[:, -2:-1] * (knots[-1] - knots[:-2]) / last_gap
    return span * (terms + cubes[:, -1:] * (knots[-2] - knots[:-2]) / last_gap)
