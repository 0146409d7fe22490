"""The 10-fold cross-validated lasso by scikit-learn's coordinate descent, with its defaults."""

from collections.abc import Iterator

import numpy as np
from sklearn.linear_model import LassoCV
from sklearn.preprocessing import scale

from solar.replication.case import Case, Row, score


def lasso_cd(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    yield score(case, "lasso-cd", LassoCV(cv=10).fit(scale(case.X), case.y).coef_ != 0, protocol="both")
