"""A log likelihood to second order, as a function of each row's linear predictor."""

from collections.abc import Callable

import numpy as np

from solar.data.arrays import Floats
from solar.numerics.compilation import kernel


@kernel
def _weighted_squares(Z: Floats, weights: Floats) -> Floats:
    sums = np.empty(len(Z))
    for place in range(len(Z)):
        total = 0.0
        for row in range(len(weights)):
            total += weights[row] * Z[place, row] ** 2
        sums[place] = total
    return sums


class Quadratic:
    """The log likelihood's ``value`` at one predictor, its ``slope``, and minus its second derivative.

    That second derivative is the *information*. Here it is diagonal, with the entries ``curvature``. Where
    rows are tied together, a subclass takes something off that. ``variance`` is that of each row's slope.
    Every Z has a row for each column of a model, and a column for each row of the data.
    """

    # False if ``times_information`` is only good enough to steer Newton's method.
    is_exact = True

    def __init__(
        self, value: float, slope: Floats, curvature: Floats, variance: Floats | None = None
    ) -> None:
        self.value = value
        self.slope = slope
        self.curvature = curvature
        self.variance = curvature if variance is None else variance

    def times_information(self, Z: Floats) -> Floats:
        return Z * self.curvature

    def information_of_each(self, Z: Floats) -> Floats:
        """The diagonal of Z times the information times Z'."""
        return _weighted_squares(Z, self.curvature)

    def scores(self, Z: Floats) -> Floats:
        """What each row of the data adds to the slope by each coefficient."""
        return Z * self.slope


Likelihood = Callable[[Floats], Quadratic]
