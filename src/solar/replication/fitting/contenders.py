"""This package's estimators as functions of (X, y, seed), for the stress study and the house prices."""

from typing import Any

import numpy as np

from solar.data.arrays import Floats
from solar.estimators.bsolar import BSolar
from solar.estimators.calibrated import CalibratedSolar
from solar.estimators.cv_lasso import CVLasso
from solar.estimators.solar import Solar
from solar.estimators.stability import StabilitySelection
from solar.numerics.least_squares import LinearFit


def fit_of(model: Any) -> LinearFit:
    return LinearFit(model.coef_, model.intercept_, np.flatnonzero(model.support_))


def _contender(estimator: Any, **params: Any) -> Any:
    def select(X: Floats, y: Floats, seed: int) -> LinearFit:
        return fit_of(estimator(random_state=seed, **params).fit(X, y))

    return select


solar = _contender(Solar)
solar_ebic = _contender(Solar, rule="ebic")
calibrated = _contender(CalibratedSolar)
bsolar = _contender(BSolar)
lasso_min = _contender(CVLasso)
lasso_1se = _contender(CVLasso, rule="1se")
stability = _contender(StabilitySelection)
