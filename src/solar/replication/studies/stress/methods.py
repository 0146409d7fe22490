"""Time and score one contender of the stress study."""

import time
from collections.abc import Iterator

import numpy as np

from solar.replication.fitting.case import Case, Row, score
from solar.replication.jobs.calls import resolve
from solar.replication.studies.stress.design import noise_variance, variance_of

_warm: set[str] = set()


def contend(case: Case, rng: np.random.Generator, name: str, selector: str) -> Iterator[Row]:
    """``selector`` names a function of (X, y, seed) that returns a LinearFit."""
    select = resolve(selector)
    seed = int(rng.integers(2**31))
    if selector not in _warm:
        select(case.X, case.y, seed)
        _warm.add(selector)
    start = time.process_time()
    coef, intercept, used = select(case.X, case.y, seed)
    seconds = time.process_time() - start
    excess = variance_of(coef - case.beta, case.setting) + intercept**2
    error = 1 + excess / noise_variance(case.beta, case.setting)
    yield score(
        case,
        name,
        np.bincount(used, minlength=len(coef)) > 0,
        test_error=f"{error:.8g}",
        seconds=round(seconds, 6),
    )


def select_only(case: Case, rng: np.random.Generator, name: str, selector: str) -> Iterator[Row]:
    """The same, without the time and the test error."""
    used = resolve(selector)(case.X, case.y, int(rng.integers(2**31))).used
    yield score(case, name, np.isin(np.arange(len(case.beta)), used), protocol="both")
