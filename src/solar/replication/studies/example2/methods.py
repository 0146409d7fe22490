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
_SHARES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.55, 0.6, 0.7, 0.8, 0.9]


def _lasso_among(Z: Floats, y: Floats, allowed: Mask, penalty: float) -> Floats:
    part = Z.compress(allowed, axis=1)
    coef = np.zeros(Z.shape[1])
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


def _survivors(Z: Floats, y: Floats, penalty: float) -> dict[str, Mask]:
    """The variables that each rule, as the paper prints it, leaves to the lasso."""
    marginal = np.abs(y @ Z)
    largest = marginal.max()
    safe = penalty - np.linalg.norm(Z, axis=0) * np.linalg.norm(y) * (largest - penalty) / largest
    return {"safe-rule": marginal >= safe, "strong-rule": marginal >= 2 * penalty - largest}


def lasso_rules(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    lasso = CVLasso().fit(case.X, case.y)
    Z = standardise(case.X).values
    y = case.y - case.y.mean()
    penalty = lasso.alpha_ * len(y)
    largest = float(np.abs(y @ Z).max())
    yield score(case, "lasso-exact", lasso.support_, protocol="both", share=penalty / largest)
    for name, left in _survivors(Z, y, penalty).items():
        selected = _lasso_among(Z, y, left, penalty) != 0
        yield score(case, name, selected, protocol="both", discarded=int(np.sum(~left)))
    yield score(
        case, "sequential-strong-rule", _sequential_strong(Z, y, largest, penalty) != 0, protocol="both"
    )


def rules_by_penalty(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """``share`` is of the penalty that selects nothing. ``lost`` are signals that the rule alone costs."""
    Z = standardise(case.X).values
    y = case.y - case.y.mean()
    for share in _SHARES:
        penalty = share * np.abs(y @ Z).max()
        lasso = _lasso_among(Z, y, np.ones(Z.shape[1], bool), penalty) != 0
        yield score(case, "lasso-exact", lasso, share=share)
        for name, left in _survivors(Z, y, penalty).items():
            selected = lasso if left[lasso].all() else _lasso_among(Z, y, left, penalty) != 0
            lost = int(np.sum(lasso & ~selected & (case.beta != 0)))
            yield score(case, name, selected, share=share, discarded=int(np.sum(~left)), lost=lost)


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
    Z = standardise(case.X).values
    y = standardise(case.y).values
    columns = np.arange(len(case.beta))
    chosen = _screen(Z, y, columns[:0])
    yield score(case, "sis", np.isin(columns, chosen), protocol="both")
    while len(more := _screen(Z, y, chosen)) > len(chosen):
        chosen = more
    yield score(case, "iterated-sis", np.isin(columns, chosen), protocol="both")
