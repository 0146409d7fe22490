"""Side-by-side timing. Contenders take turns, so that a busy moment of the machine hits them alike."""

import time
import warnings
from collections.abc import Callable

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from threadpoolctl import threadpool_limits

from solar.replication.fitting.design import paper_design
from solar.replication.planning.machine import describe_machine

SETTINGS = [
    (100, 100),
    (100, 150),
    (100, 200),
    (150, 100),
    (200, 150),
    (250, 200),
    (400, 200),
    (800, 400),
    (1200, 600),
]


def begin(title: str) -> None:
    threadpool_limits(1)
    warnings.simplefilter("ignore", ConvergenceWarning)
    print(f"{title}\n{describe_machine()}\n")


def data(p: int, n: int, seed: int = 0) -> tuple[np.ndarray, np.ndarray]:
    return paper_design(np.random.default_rng([seed, p, n]), p, n)[:2]


def seconds(work: Callable[[], object], at_least: float = 0.1) -> float:
    """Mean wall time, over as many calls as fill ``at_least`` seconds."""
    start, calls = time.perf_counter(), 0
    while not calls or time.perf_counter() - start < at_least:
        work()
        calls += 1
    return (time.perf_counter() - start) / calls


def geometric_mean(values: list[float]) -> float:
    return float(np.exp(np.mean(np.log(values))))


def verdict(name: str, measured: float, relation: str, target: float) -> None:
    met = measured >= target if relation == "≥" else measured <= target
    print(f"{name}: {measured:.3g} (target {relation} {target:g}): {'met' if met else 'MISSED'}")
