"""Solar as printed, as its authors ran it, by coordinate descent, and as this package recommends."""

from collections.abc import Iterator

import numpy as np

from solar.estimators.solar import Solar
from solar.replication.case import Case, Row, score


def solar(case: Case, rng: np.random.Generator, protocol: str) -> Iterator[Row]:
    model = Solar(protocol=protocol, random_state=rng).fit(case.X, case.y)
    yield score(case, "solar", model.support_, protocol=protocol, threshold=model.threshold_)


def solar_cd(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    model = Solar(path="cd", random_state=rng).fit(case.X, case.y)
    yield score(case, "solar-cd", model.support_, protocol="paper", threshold=model.threshold_)


def solar_ebic(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    model = Solar(rule="ebic", random_state=rng).fit(case.X, case.y)
    yield score(case, "solar-ebic", model.support_, protocol="extension")
