"""Sure independence screening (Fan and Lv 2008), with the number kept chosen by BIC."""

from collections.abc import Iterator

import numpy as np

from solar.arrays import Floats, Indices
from solar.ols import Factor, fit_ols
from solar.replication.case import Case, Row, score
from solar.scaling import standardise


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
    """The iterated form screens the residuals again until nothing is added."""
    Z, y, columns = standardise(case.X).values, standardise(case.y).values, np.arange(len(case.beta))
    chosen = _screen(Z, y, columns[:0])
    yield score(case, "sis", np.isin(columns, chosen), protocol="both")
    while len(more := _screen(Z, y, chosen)) > len(chosen):
        chosen = more
    yield score(case, "iterated-sis", np.isin(columns, chosen), protocol="both")
