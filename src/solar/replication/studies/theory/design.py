"""The design on which the appendix is checked."""

import numpy as np

from solar.replication.fitting.design import Drawn, paper_design
from solar.replication.studies.theory.bounds import error_bound

COLUMNS = 50


def appendix(rng: np.random.Generator, n: int, weak: float, p: int = COLUMNS) -> Drawn:
    """The paper's design, with the coefficient ``weak`` on x5."""
    X, y, beta = paper_design(rng, p, n)
    beta[5] = weak
    return X, y + weak * X[:, 5], beta


def most_columns(n: int) -> int:
    """The largest p that Theorem 1 allows."""
    return int(1 / error_bound(n))


def growing(rng: np.random.Generator, n: int, weak: float) -> Drawn:
    """Without a weak signal, it has as many columns as Theorem 1 allows."""
    return appendix(rng, n, weak, COLUMNS if weak else most_columns(n))
