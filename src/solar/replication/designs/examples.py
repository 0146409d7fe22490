"""The designs of Examples 1 to 3 and of the appendix."""

from fractions import Fraction

import numpy as np

from solar.arrays import Floats
from solar.replication.designs.paper import Drawn, equicorrelated, padded, paper_design

IRC_ROWS, IRC_COLUMNS = 200, 50


def weak_signal(rng: np.random.Generator, protocol: str, p: int, n: int) -> Drawn:
    """Example 1. The protocols differ in size alone."""
    X, beta = equicorrelated(rng, n, p), padded([1, 2, 3, 4, 5], p)
    return X, X @ beta + rng.standard_normal(n), beta


def dependence(rng: np.random.Generator, graph: str, n: int) -> Drawn:
    """Examples 2a and 2b. Column 0 is the paper's x1. It leaves α open: here α1 = -1, α2 = 1, var u = 1."""
    if graph == "collider":
        X, y = rng.standard_normal((n, 99)), rng.standard_normal(n)
        X[:, 1] += y - X[:, 0]
        return X, y, padded([0.5, 0.5], 99)
    X, beta = rng.standard_normal((n, 3)), np.array([0.7, 0.2, 0.0])
    X[:, 2] = (X[:, 0] + X[:, 1] + np.sqrt(7) * X[:, 2]) / 3
    return X, X @ beta + np.sqrt(47) / 10 * rng.standard_normal(n), beta


def irrepresentable(rng: np.random.Generator, omega: str) -> Drawn:
    """Example 3: x5 is a noisy blend of x0 and x1."""
    X, y, beta = paper_design(rng, IRC_COLUMNS, IRC_ROWS)
    weight = float(Fraction(omega))
    X[:, 5] = weight * (X[:, 0] + X[:, 1]) + np.sqrt(1 - 2 * weight**2) * rng.standard_normal(IRC_ROWS)
    return X, y, beta


def irrepresentable_covariance(omega: str) -> Floats:
    weight = float(Fraction(omega))
    mixing = np.eye(IRC_COLUMNS)
    mixing[5] = padded([weight, weight], IRC_COLUMNS)
    covariance = mixing @ (0.5 + 0.5 * np.eye(IRC_COLUMNS)) @ mixing.T
    covariance[5, 5] += 1 - 2 * weight**2
    return covariance


def appendix(rng: np.random.Generator, n: int, weak: float) -> Drawn:
    """The paper's design with 50 columns, and the coefficient ``weak`` on x5."""
    X, y, beta = paper_design(rng, 50, n)
    beta[5] = weak
    return X, y + weak * X[:, 5], beta
