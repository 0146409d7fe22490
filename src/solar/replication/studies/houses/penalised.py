"""The lasso, the elastic net and solar for Table 4. Folds follow the file's order."""

import numpy as np
from sklearn.linear_model import ElasticNetCV, enet_path

from solar.data.arrays import Floats
from solar.data.sample import k_folds
from solar.estimators.cv_lasso import CVLasso
from solar.estimators.solar import Solar
from solar.numerics.least_squares import LinearFit
from solar.numerics.scaling import Scaled, standardise
from solar.replication.fitting.contenders import fit_of

_RATIOS = [0.5, 0.7, 0.9, 0.95]


def _unit_length(X: Floats) -> Scaled:
    Z = standardise(X)
    return Scaled(np.asfortranarray(Z.values / np.sqrt(len(X))), Z.mean, Z.scale * np.sqrt(len(X)))


def _in_units(coef: Floats, Z: Scaled, y: Floats) -> LinearFit:
    return LinearFit(coef / Z.scale, float(y.mean() - Z.mean @ (coef / Z.scale)), np.flatnonzero(coef))


def lasso(X: Floats, y: Floats, seed: int) -> LinearFit:
    return fit_of(CVLasso().fit(X, y))


def elastic_net(X: Floats, y: Floats, seed: int) -> LinearFit:
    Z = _unit_length(X)
    return _in_units(ElasticNetCV(l1_ratio=_RATIOS, cv=5).fit(Z.values, y).coef_, Z, y)


def _normalised_in_each_fold(X: Floats, y: Floats, ratios: list[float], folds: int) -> LinearFit:
    """``ElasticNetCV(normalize=True)`` as it was up to scikit-learn 1.1."""
    Z = _unit_length(X)
    centred = y - y.mean()
    grids = np.outer(np.abs(centred @ Z.values).max() / len(y) / np.array(ratios), np.geomspace(1, 1e-3, 100))
    errors = np.zeros(grids.shape)
    for train, test in k_folds(np.arange(len(y)), folds, None):
        part = _unit_length(X[train])
        level = y[train].mean()
        for ratio, alphas, row in zip(ratios, grids, errors, strict=True):
            coefs = enet_path(part.values, y[train] - level, l1_ratio=ratio, alphas=alphas)[1]
            row += np.mean((y[test, None] - level - (X[test] - part.mean) / part.scale @ coefs) ** 2, axis=0)
    best, step = np.unravel_index(np.argmin(errors), errors.shape)
    final = enet_path(Z.values, centred, l1_ratio=ratios[best], alphas=grids[best, [step]], precompute=False)
    return _in_units(final[1][:, 0], Z, y)


def lasso_solarpy(X: Floats, y: Floats, seed: int) -> LinearFit:
    return _normalised_in_each_fold(X, y, [1.0], 10)


def elastic_net_solarpy(X: Floats, y: Floats, seed: int) -> LinearFit:
    return _normalised_in_each_fold(X, y, _RATIOS, 5)


def solarpy(X: Floats, y: Floats, seed: int) -> LinearFit:
    """The notebooks hand solar a constant column too. It never enters, but counts in p, and so in q̂."""
    model = Solar(protocol="solarpy", n_subsamples=10, random_state=seed).fit(
        np.column_stack([X, np.ones(len(y))]), y
    )
    return LinearFit(model.coef_[:-1], model.intercept_, np.flatnonzero(model.support_))
