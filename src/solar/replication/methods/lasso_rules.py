"""The lasso after a rule has discarded variables, at the penalty that cross-validation picks."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from solar.arrays import Floats, Mask
from solar.estimators.cv_lasso import CVLasso
from solar.paths.gram import gram_of
from solar.paths.lar import follow_path
from solar.paths.lasso import final_coefficients
from solar.replication.case import Case, Row, score
from solar.scaling import standardise

_SEQUENCE = 20


def _lasso_among(Z: Floats, y: Floats, allowed: Mask, penalty: float) -> Floats:
    part, coef = Z.compress(allowed, axis=1), np.zeros(Z.shape[1])
    if allowed.any():
        path = follow_path(gram_of(part, len(y)), y @ part, rank=len(y) - 1, lasso=True, floor=penalty)
        coef[allowed] = final_coefficients(path, part.shape[1])
    return coef


def _sequential_strong(Z: Floats, y: Floats, largest: float, penalty: float) -> Floats:
    """Discard by the previous solution's correlations, then readmit whatever breaks the KKT conditions."""
    coef: Floats = np.zeros(Z.shape[1])
    for previous, current in pairwise(np.linspace(largest, penalty, _SEQUENCE)):
        allowed = np.abs((y - Z @ coef) @ Z) >= 2 * current - previous
        while True:
            coef = _lasso_among(Z, y, allowed, current)
            violating = ~allowed & (np.abs((y - Z @ coef) @ Z) > current)
            if not violating.any():
                break
            allowed |= violating
    return coef


def lasso_rules(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    lasso = CVLasso().fit(case.X, case.y)
    Z, y = standardise(case.X).values, case.y - case.y.mean()
    marginal, penalty = np.abs(y @ Z), lasso.alpha_ * len(y)
    largest = float(marginal.max())
    safe = penalty - np.linalg.norm(Z, axis=0) * np.linalg.norm(y) * (largest - penalty) / largest
    yield score(case, "lasso-exact", lasso.support_, protocol="both")
    for name, coef in {
        "safe-rule": _lasso_among(Z, y, marginal >= safe, penalty),
        "strong-rule": _lasso_among(Z, y, marginal >= 2 * penalty - largest, penalty),
        "sequential-strong-rule": _sequential_strong(Z, y, largest, penalty),
    }.items():
        yield score(case, name, coef != 0, protocol="both")
