"""Bolasso as published: copies of a row may fall into different folds."""

from collections.abc import Iterator

import numpy as np

from solar.estimators.bolasso import Bolasso
from solar.replication.case import Case, Row
from solar.replication.methods.frequencies import threshold_rows


def bolasso(case: Case, rng: np.random.Generator, bolasso_resamples: int) -> Iterator[Row]:
    model = Bolasso(n_resamples=bolasso_resamples, split_copies=True, random_state=rng).fit(case.X, case.y)
    return threshold_rows(case, "bolasso-", model.selections_, "both")
