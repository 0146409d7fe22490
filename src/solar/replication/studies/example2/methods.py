"""Solar's rivals: the lasso after a rule has discarded variables, and sure independence screening."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from solar.data.arrays import Floats, Indices, Mask
from solar.estimators.cv_lasso import CVLasso
from solar.numerics.least_squares import Factor, fit_ols
from solar.numerics.scaling import standardise
from solar.paths.gram import gram_of
from solar.paths.lar import follow_path
from solar.paths.lasso import final_coefficients
from solar.replication.fitting.case import Case, Row, score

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


def _screen(Z: Floats, y: Floats, chosen: Indices) -> Indices:
    """Extend ``chosen`` by the columns most correlated with its residual, to at most n / log n in all."""
    n = len(y)
    residual = y - Z @ fit_ols(Z, y, chosen).coef
    others = np.argsort(-np.abs(residual @ Z), kind="stable")
    ranking = np.concatenate([chosen, others[~np.isin(others, chosen)]])[: int(n / np.log(n))]
    part = Z[:, ranking]
    rss = y @ y - np.concatenate([[0.0], np.cumsum(Factor.of(part.T @ part).whiten(y @ part) ** 2)])
    bic = n * np.log(rss) + np.log(n) * np.arange(len(rss))
    return ranking[: len(chosen) + np.argmin(bic[len(chosen) :])]


def screening(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """Fan and Lv (2008), sized by BIC. The iterated form screens residuals until nothing is added."""
    Z, y, columns = standardise(case.X).values, standardise(case.y).values, np.arange(len(case.beta))
    chosen = _screen(Z, y, columns[:0])
    yield score(case, "sis", np.isin(columns, chosen), protocol="both")
    while len(more := _screen(Z, y, chosen)) > len(chosen):
        chosen = more
    yield score(case, "iterated-sis", np.isin(columns, chosen), protocol="both")
