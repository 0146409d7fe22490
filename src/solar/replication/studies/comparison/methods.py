"""The jobs that fit and time the user's selectors."""

import time
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any

import numpy as np

from solar.estimators.cv_lasso import CVLasso
from solar.estimators.solar import Solar
from solar.replication.fitting.case import OWN_PROTOCOL, Case, Row, score
from solar.replication.fitting.chunks import fit_chunk
from solar.replication.fitting.data_sets import cases
from solar.replication.fitting.streams import stream
from solar.replication.jobs.machine import describe_machine
from solar.replication.studies.comparison.selectors import RunningSelector, Selector, running


def _seed_from(rng: np.random.Generator) -> int:
    """R takes no larger one."""
    return int(rng.integers(2**31))


def scored(case: Case, rng: np.random.Generator, selector: RunningSelector) -> Iterator[Row]:
    selected = selector.ask(case.X, case.y, _seed_from(rng)).selected
    yield score(case, selector.name, selected, protocol=OWN_PROTOCOL)


def fit_own(method: str, function: str, options: Selector, **recipe: Any) -> Iterator[Row]:
    """As ``fit_chunk``, where the function gets the running selector that ``options`` describes."""
    with running(options) as selector:
        yield from fit_chunk(method, function, {"selector": selector}, **recipe)


def _times(case: Case, selectors: list[RunningSelector], recipe: Row, repetition: int) -> Iterator[Row]:
    def seed_of(method: str) -> int:
        return _seed_from(stream(recipe["seed"], recipe["experiment"], case.setting, repetition, method))

    references = {
        ("solar", "paper"): Solar(random_state=seed_of("solar-paper")),
        ("lasso-exact", "both"): CVLasso(),
    }
    for (method, protocol), estimator in references.items():
        start = time.perf_counter()
        estimator.fit(case.X, case.y)
        yield {"method": method, "protocol": protocol, "seconds": time.perf_counter() - start}
    for selector in selectors:
        try:
            seconds = selector.ask(case.X, case.y, seed_of(selector.name)).seconds
        except Exception as error:
            error.add_note(f"While it was timed at {case.setting}, repetition {repetition}.")
            raise
        yield {"method": selector.name, "protocol": OWN_PROTOCOL, "seconds": seconds}


def time_side_by_side(name: str, selectors: list[Selector], recipes: list[Row]) -> Iterator[Row]:
    """Solar, the lasso and the selectors take turns on each data set of the design ``name``."""
    labels = {"design": name, "machine": describe_machine()}
    with ExitStack() as stack:
        started = [stack.enter_context(running(selector)) for selector in selectors]
        for recipe in recipes:
            for repetition, case in cases(**recipe):
                if repetition == 1:
                    list(_times(case, started, recipe, repetition))  # imports and kernels load untimed
                for row in _times(case, started, recipe, repetition):
                    yield labels | case.setting | {"repetition": repetition} | row
