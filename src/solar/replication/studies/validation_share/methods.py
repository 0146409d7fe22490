"""Solar as described, with other shares of the rows held out."""

from collections.abc import Iterator

import numpy as np

from solar.estimators.solar import Solar
from solar.replication.fitting.case import Case, Row, score


def solar_by_share(case: Case, rng: np.random.Generator, shares: list[float]) -> Iterator[Row]:
    for share in shares:
        model = Solar(validation_share=share, random_state=rng).fit(case.X, case.y)
        yield score(case, "solar", model.support_, share=share)
