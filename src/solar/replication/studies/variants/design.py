"""For each variant of solar, a design that suits it."""

import numpy as np

from solar.replication.fitting.design import Drawn, padded
from solar.replication.studies.example3.design import irrepresentable

DUMMIES = 4


def suited_design(rng: np.random.Generator, variant: str) -> Drawn:
    if variant == "adaptive":
        return irrepresentable(rng, "2/3")
    if variant == "enet":
        X = rng.standard_normal((100, 40))
        beta = padded([1] * 15, 40)
        noise = 3
        X[:, :15] = np.repeat(rng.standard_normal((100, 3)), 5, axis=1) + 0.1 * X[:, :15]
    elif variant == "fused":
        X = rng.standard_normal((100, 100))
        beta = padded([0] * 40 + [0.5] * 20, 100)
        noise = 1
    else:
        levels = rng.integers(DUMMIES + 1, size=(150, 15, 1))
        X = (levels == np.arange(DUMMIES)).reshape(150, -1).astype(float)
        beta = padded([2, -1, 0.5, -0.25] * 3, X.shape[1])
        noise = 1
    return X, X @ beta + noise * rng.standard_normal(len(X)), beta
