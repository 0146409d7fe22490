"""Each method fits its variants on the same data with the same seed, so their differences are paired."""

from collections.abc import Iterator

import numpy as np

from solar.data.sample import hold_out
from solar.estimators.bsolar import BSolar
from solar.estimators.cv_lasso import CVLasso
from solar.estimators.solar import Solar
from solar.replication.fitting.case import Case, Row, score

PAPER_STEP = 0.02
# Fine enough to tell any two stages of one path apart, at the paper's sizes.
FINE_STEP = 0.001


def finer_grid(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """Solar with the authors' settings, whose q̂ falls by only 1/p at each stage."""
    seed = int(rng.integers(2**31))
    for variant, step in (("before", PAPER_STEP), ("after", FINE_STEP)):
        model = Solar(protocol="solarpy", path="sklearn-lars-compiled", grid_step=step, random_state=seed)
        yield score(case, "finer-grid", model.fit(case.X, case.y).support_, variant=variant)


def copies_together(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """Bsolar-3 as described, whose bootstrap puts copies of a row on both sides of the validation split."""
    seed = int(rng.integers(2**31))
    for variant, split_copies in (("before", True), ("after", False)):
        model = BSolar(resampling="bootstrap", split_copies=split_copies, random_state=seed)
        yield score(case, "copies-together", model.fit(case.X, case.y).support_, variant=variant)


def averaging(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """From the lasso to solar as described, one change at a time. All hold out the same fifth of the rows."""
    seed = int(rng.integers(2**31))
    training, validation = hold_out(np.arange(len(case.y)), 0.2, None)

    def solar(step: float, one_path: bool) -> Solar:
        subsamples = [np.arange(len(training))] if one_path else None
        return Solar(
            protocol={"validation": "last"}, grid_step=step, subsamples=subsamples, random_state=seed
        )

    models = {
        "lasso": CVLasso(),
        "lasso-held-out": CVLasso(cv=[(training, validation)]),
        "one-path": solar(PAPER_STEP, one_path=True),
        "average": solar(PAPER_STEP, one_path=False),
        "one-path-fine": solar(FINE_STEP, one_path=True),
        "average-fine": solar(FINE_STEP, one_path=False),
    }
    for variant, model in models.items():
        yield score(case, "averaging", model.fit(case.X, case.y).support_, variant=variant)
