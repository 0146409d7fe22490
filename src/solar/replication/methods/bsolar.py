"""bsolar-3, -5 and -10, from one set of ten resamples."""

from collections.abc import Iterator

import numpy as np

from solar.estimators.bsolar import BSolar
from solar.estimators.solar import Solar
from solar.replication.case import Case, Row
from solar.replication.methods.frequencies import threshold_rows


def bsolar(case: Case, rng: np.random.Generator, protocol: str) -> Iterator[Row]:
    if protocol == "paper":
        model = BSolar(resampling="bootstrap", split_copies=True)
    else:
        # 180,000 paths at full scale: scikit-learn's own Lars would take several times as long.
        model = BSolar(base=Solar(protocol="solarpy", n_subsamples=10, path="sklearn-lars-compiled"))
    selections = model.set_params(n_resamples=10, random_state=rng).fit(case.X, case.y).selections_
    for size in (3, 5, 10):
        yield from threshold_rows(case, f"bsolar-{size}", selections[:size], protocol)
