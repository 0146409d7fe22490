"""The methods that several studies run: a Case and a generator in, result rows out."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from solar.estimators.cv_lasso import CVLasso
from solar.estimators.solar import Solar
from solar.replication.fitting.case import Case, Row, score


def fast_solar(protocol: str, seed: Any, **params: Any) -> Solar:
    """Under the authors' protocol, it runs on the compiled copy of the rule of scikit-learn's ``Lars``."""
    path = "sklearn-lars-compiled" if protocol == "solarpy" else None
    return Solar(protocol=protocol, path=path, random_state=seed, **params)


def solar(case: Case, rng: np.random.Generator, protocol: str) -> Iterator[Row]:
    model = fast_solar(protocol, rng).fit(case.X, case.y)
    yield score(case, "solar", model.support_, protocol=protocol, threshold=model.threshold_)


def lasso(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    yield score(case, "lasso-exact", CVLasso().fit(case.X, case.y).support_, protocol="both")


def solar_with(case: Case, rng: np.random.Generator, protocol: str, **params: Any) -> Iterator[Row]:
    model = fast_solar(protocol, rng, **params).fit(case.X, case.y)
    yield score(case, "solar", model.support_, protocol=protocol)
