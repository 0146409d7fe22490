"""The designs of the stress study."""

from typing import Any

import numpy as np

from solar.data.arrays import Floats
from solar.replication.fitting.case import Row
from solar.replication.fitting.design import (
    PAPER_COEFFICIENTS,
    Drawn,
    autoregressive,
    equicorrelated,
    padded,
    patterned,
)


def variance_of(coef: Floats, setting: Row) -> float:
    """coef' Σ coef in the population."""
    used = np.flatnonzero(coef)
    distance = np.abs(used[:, None] - used)
    covariance = setting["rho"] ** (distance if setting["design"] == "hastie" else np.minimum(distance, 1))
    return float(coef[used] @ covariance @ coef[used])


def noise_variance(beta: Floats, setting: Row) -> float:
    """Outliers are a fault of the training data: new rows have noise of variance 1."""
    return variance_of(beta, setting) / setting["snr"] if setting["design"] == "hastie" else 1.0


def stress_design(
    rng: np.random.Generator, design: str, n: int, p: int, s: int, rho: float, **rest: Any
) -> Drawn:
    """The design of Hastie, Tibshirani and Tibshirani (2020), or the paper's with one of three noises."""
    if design == "hastie":
        X = autoregressive(rng, n, p, rho)
        beta = patterned(rest["pattern"], p, s)
        sigma = np.sqrt(noise_variance(beta, {"design": design, "rho": rho, **rest}))
        return X, X @ beta + sigma * rng.standard_normal(n), beta
    X = equicorrelated(rng, n, p)
    beta = padded(PAPER_COEFFICIENTS, p)
    noise = rng.standard_t(3, n) / np.sqrt(3) if design == "heavy-tails" else rng.standard_normal(n)
    if design == "outliers":
        noise[rng.choice(n, n // 20, replace=False)] *= 20
    return X, X @ beta + noise, beta
