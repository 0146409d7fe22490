"""The irrepresentable condition."""

import numpy as np

from solar.data.arrays import Floats, Mask


def irc_values(covariance: Floats, informative: Mask) -> Floats:
    """For each other column, the L1 norm of its regression on the informative ones. μ(F) is the largest."""
    inside = covariance[np.ix_(informative, informative)]
    across = covariance[np.ix_(informative, ~informative)]
    return np.abs(np.linalg.pinv(inside, hermitian=True) @ across).sum(axis=0)
