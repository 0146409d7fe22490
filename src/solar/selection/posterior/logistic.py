"""The likelihood of a yes/no outcome, coded 0 and 1. Another kind of outcome needs only a file like this."""

import numpy as np

from solar.data.arrays import Floats
from solar.numerics.compilation import kernel
from solar.selection.posterior.laplace import Derivatives


@kernel
def logistic(predictor: Floats, y: Floats, weights: Floats) -> Derivatives:
    """Σ w (y η - log(1 + exp η)) and its derivatives, where the predictor η is each row's log odds."""
    value = 0.0
    slope = np.empty(len(y))
    curvature = np.empty(len(y))
    for row in range(len(y)):
        # The odds of the less likely outcome, which cannot overflow.
        odds = np.exp(-abs(predictor[row]))
        likelier = 1 / (1 + odds)
        chance = likelier if predictor[row] > 0 else odds * likelier
        value += weights[row] * (y[row] * predictor[row] - max(predictor[row], 0.0) + np.log(likelier))
        slope[row] = weights[row] * (y[row] - chance)
        curvature[row] = weights[row] * odds * likelier**2
    return value, slope, curvature
