"""The 10-fold cross-validated lasso on the exact path."""

from collections.abc import Iterator

import numpy as np

from solar.estimators.cv_lasso import CVLasso
from solar.replication.case import Case, Row, score


def lasso(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    yield score(case, "lasso-exact", CVLasso().fit(case.X, case.y).support_, protocol="both")
