"""A variant of solar beside plain solar, on the same splits."""

from collections.abc import Iterator

import numpy as np

from solar.estimators.solar import Solar
from solar.replication.fitting.case import Case, Row, score
from solar.replication.studies.variants.design import DUMMIES


def variant_and_plain(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    name = case.setting["variant"]
    seed = int(rng.integers(2**31))
    variant = Solar(groups=np.arange(len(case.beta)) // DUMMIES) if name == "grouped" else Solar(path=name)
    for label, model in (("plain", Solar()), ("variant", variant)):
        selected = model.set_params(random_state=seed).fit(case.X, case.y).support_
        yield score(case, label, selected, signals=np.count_nonzero(case.beta))
