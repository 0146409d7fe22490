"""A curve in the sum of the effects, as a floor or a ceiling makes. No scale of y straightens that."""

from typing import NamedTuple

import numpy as np

from solar.calibrated.families.family import Family
from solar.calibrated.families.refit import Refit
from solar.calibrated.flexible.blocks import block_test
from solar.data.arrays import Floats
from solar.data.sample import Sample
from solar.data.splines import curve_terms, knots_of
from solar.data.terms import PiecewiseLinear, SumOfTerms
from solar.numerics.scaling import standardise

# The chance that a straight sum is given a link.
_LEVEL = 0.01
_POINTS = 41


class Link(NamedTuple):
    """How far the outcome lies from a straight line in a pilot model's sum of effects."""

    pilot: SumOfTerms
    departure: PiecewiseLinear

    def __call__(self, X: Floats) -> Floats:
        return self.departure(self.pilot(X))


def departure_from_a_line(sample: Sample, family: Family, refit: Refit) -> PiecewiseLinear | None:
    """A spline in the refit's predictor, less its straight part, if the residuals clearly have one."""
    total = standardise(refit.predictor)
    knots = knots_of(total.values)
    if not len(knots):
        return None
    spline = curve_terms(total.values, knots)
    test = block_test(sample, family, refit, spline)
    if test is None or test.p_value() > _LEVEL:
        return None
    coef = np.abs(refit.residuals).max() * test.coef()
    slope, level = np.polyfit(total.values, spline @ coef, 1)
    grid = np.linspace(total.values.min(), total.values.max(), _POINTS)
    departure = curve_terms(grid, knots) @ coef - level - slope * grid
    return PiecewiseLinear(total.mean + total.scale * grid, departure)
