"""The design of Example 1."""

import numpy as np

from solar.replication.fitting.design import Drawn, equicorrelated, padded


def weak_signal(rng: np.random.Generator, protocol: str, p: int, n: int) -> Drawn:
    """Example 1. The protocols differ in size alone."""
    X = equicorrelated(rng, n, p)
    beta = padded([1, 2, 3, 4, 5], p)
    return X, X @ beta + rng.standard_normal(n), beta
