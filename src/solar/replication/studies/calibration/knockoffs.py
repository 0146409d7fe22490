"""Gaussian knockoffs from knockpy, of minimum variance-based reconstructability (Spector and Janson 2022)."""

from functools import lru_cache
from typing import Any

import numpy as np

from solar.data.arrays import Floats


@lru_cache(maxsize=1)
def _sampler(values: bytes, n_rows: int) -> Any:
    """Its optimisation takes far longer than a draw, and a real design has the same X every time."""
    from knockpy.knockoffs import GaussianSampler

    np.random.seed(0)  # noqa: NPY002 (knockpy draws from the global generator)
    return GaussianSampler(np.frombuffer(values).reshape(n_rows, -1), method="mvr")


def mvr_knockoffs(Z: Floats, seed: int) -> Floats:
    """For standardised columns. knockpy shrinks their covariance by Ledoit and Wolf where it must."""
    sampler = _sampler(Z.astype(float).tobytes(), len(Z))
    np.random.seed(seed)  # noqa: NPY002
    return np.asarray(sampler.sample_knockoffs())


def knockoff_threshold(scores: Floats, rate: float) -> float:
    """That without the "+". With it nothing is selected unless ten variables are, and there are five."""
    bars = [
        bar for bar in np.abs(scores[scores != 0]) if np.sum(scores <= -bar) <= rate * np.sum(scores >= bar)
    ]
    return float(min(bars, default=np.inf))
