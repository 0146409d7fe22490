"""Best-subset selection by abess."""

from typing import Any

import numpy as np
from abess import LinearRegression

from solar.data.arrays import Floats
from solar.numerics.least_squares import LinearFit
from solar.selection.criterion import Fits, tune_criterion

_LARGEST = 32


def _fit(X: Floats, y: Floats, **params: Any) -> LinearFit:
    model = LinearRegression(**params).fit(X, y)
    return LinearFit(model.coef_, float(model.intercept_), np.flatnonzero(model.coef_))


def abess_default(X: Floats, y: Floats, seed: int) -> LinearFit:
    return _fit(X, y)


def abess_gic(X: Floats, y: Floats, seed: int) -> LinearFit:
    """The criterion of abess's paper (Zhu et al. 2020)."""
    return _fit(X, y, ic_type="gic")


def abess_same_criterion(X: Floats, y: Floats, seed: int) -> LinearFit:
    """Its best subset of each size, chosen among by the criterion of ``Solar(rule="ebic")``."""
    n, p = X.shape
    sizes = np.arange(min(int(n / np.log(n)), p, _LARGEST) + 1)
    fits = [LinearFit(np.zeros(p), float(y.mean()), sizes[:0])]
    fits += [_fit(X, y, support_size=int(size)) for size in sizes[1:]]
    left = np.array([np.mean((y - fit.intercept - X @ fit.coef) ** 2) for fit in fits]) / y.var()
    models = Fits(left, sizes, sizes)
    return fits[int(np.argmin(tune_criterion(models, n, p).values(models)))]
