"""Stability selection with the lasso: 100 halves, and a threshold of 0.9."""

from collections.abc import Iterator

import numpy as np

from solar.estimators.stability import StabilitySelection
from solar.replication.case import Case, Row, score


def stability(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    model = StabilitySelection(random_state=rng).fit(case.X, case.y)
    yield score(case, "stability", model.support_, protocol="both")
