"""The design of the paper's simulations."""

import numpy as np

from solar.data.arrays import Floats

Drawn = tuple[Floats, Floats, Floats]  # X, y, population coefficients
PAPER_COEFFICIENTS = [2.0, 3.0, 4.0, 5.0, 6.0]


def equicorrelated(rng: np.random.Generator, n: int, p: int) -> Floats:
    """Unit variances and correlations of 0.5, from a common factor, so that no LAPACK build matters."""
    return (rng.standard_normal((n, p)) + rng.standard_normal((n, 1))) * np.sqrt(0.5)


def padded(leading: list[float], p: int) -> Floats:
    return np.concatenate([leading, np.zeros(p - len(leading))])


def paper_design(rng: np.random.Generator, p: int, n: int) -> Drawn:
    X, beta = equicorrelated(rng, n, p), padded(PAPER_COEFFICIENTS, p)
    return X, X @ beta + rng.standard_normal(n), beta
