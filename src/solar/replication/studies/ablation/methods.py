"""From the paper's text to its authors' code, one setting at a time. All steps share one seed."""

from collections.abc import Iterator

import numpy as np

from solar.estimators.bsolar import BSolar
from solar.estimators.solar import Solar
from solar.replication.fitting.case import Case, Row, score
from solar.selection.protocols import PROTOCOLS

_SOLARPY = PROTOCOLS["solarpy"]._replace(path="sklearn-lars-compiled")._asdict()


def solar_steps(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    seed = int(rng.integers(2**31))
    changes = list(_SOLARPY.items())
    for step, name in enumerate(["paper", *_SOLARPY]):
        model = Solar(protocol=dict(changes[:step]), random_state=seed).fit(case.X, case.y)
        yield score(case, "solar", model.support_, step=step, change=name)


def bsolar_steps(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """The last difference, K = 10 inside bsolar, leads to the row of Table 1."""
    seed = int(rng.integers(2**31))
    steps = {
        "paper": BSolar(resampling="bootstrap", split_copies=True),
        "resampling": BSolar(),
        "solar": BSolar(base=Solar(protocol=_SOLARPY)),
    }
    for step, (name, model) in enumerate(steps.items()):
        model.set_params(random_state=seed).fit(case.X, case.y)
        yield score(case, "bsolar-3", model.support_, step=step, change=name)
