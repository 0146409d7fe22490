"""The paper's two illustrations of q̂, computed by the library on a made-up example."""

import numpy as np

from solar.estimators.solar import Solar
from solar.paths.lasso import lasso_path
from solar.replication.fitting.case import Row


def illustrate() -> list[Row]:
    """Three variables and two subsamples, built to disagree as the paper's do; 12 more rows validate."""
    X = np.random.default_rng(0).standard_normal((60, 3))
    halves = np.split(np.arange(48), 2)
    y = X.sum(axis=1)
    y[halves[0]] = X[halves[0]] @ [6.0, 1.0, 3.0]
    y[halves[1]] = X[halves[1]] @ [3.0, 6.0, 1.0]
    records = []
    for path in ("lar", "cd"):
        model = Solar(path=path, protocol={"validation": "last"}, subsamples=halves).fit(X, y)
        for number, (rows, order) in enumerate(zip(halves, model.entry_orders_, strict=True), start=1):
            own = Solar(path=path, protocol={"validation": "last"}, subsamples=[rows]).fit(X, y).q_hat_
            for alpha, coef in zip(*lasso_path(X[rows], y[rows]), strict=True):
                records += [
                    (path, number, column + 1, stage, own[column], model.q_hat_[column], alpha, coef[column])
                    for stage, column in enumerate(order, start=1)
                ]
    names = ["path", "subsample", "column", "stage", "score", "q_hat", "alpha", "coefficient"]
    return [dict(zip(names, record, strict=True)) for record in records]
