"""The design of the paper's simulations, and the parts of that of Hastie, Tibshirani and Tibshirani."""

import numpy as np

from solar.data.arrays import Floats

Drawn = tuple[Floats, Floats, Floats]  # X, y, population coefficients
PAPER_COEFFICIENTS = [2.0, 3.0, 4.0, 5.0, 6.0]


def equicorrelated(rng: np.random.Generator, n: int, p: int) -> Floats:
    """Unit variances and correlations of 0.5, from a common factor, so that no LAPACK build matters."""
    return (rng.standard_normal((n, p)) + rng.standard_normal((n, 1))) * np.sqrt(0.5)


def padded(leading: list[float], p: int) -> Floats:
    return np.concatenate([leading, np.zeros(p - len(leading))])


def autoregressive(rng: np.random.Generator, n: int, p: int, rho: float) -> Floats:
    """Rows with covariance ρ^|i - j|."""
    X = rng.standard_normal((n, p))
    X[:, 1:] *= np.sqrt(1 - rho**2)
    for column in range(1, p):
        X[:, column] += rho * X[:, column - 1]
    return X


def patterned(pattern: str, p: int, s: int) -> Floats:
    if pattern == "spaced":
        return np.bincount(np.linspace(0, p - 1, s).round().astype(int), minlength=p).astype(float)
    return padded([1.0] * s if pattern == "leading" else list(np.linspace(10, 0.5, s)), p)


def paper_design(rng: np.random.Generator, p: int, n: int) -> Drawn:
    X = equicorrelated(rng, n, p)
    beta = padded(PAPER_COEFFICIENTS, p)
    return X, X @ beta + rng.standard_normal(n), beta
