"""The lasso and the elastic net as the authors ran them. Their folds follow the file's order."""

import numpy as np
from sklearn.linear_model import ElasticNetCV

from solar.data.arrays import Floats
from solar.estimators.cv_lasso import CVLasso
from solar.numerics.least_squares import LinearFit
from solar.numerics.scaling import standardise


def lasso(X: Floats, y: Floats, seed: int) -> LinearFit:
    model = CVLasso().fit(X, y)
    return LinearFit(model.coef_, model.intercept_, np.flatnonzero(model.support_))


def elastic_net(X: Floats, y: Floats, seed: int) -> LinearFit:
    """Columns have unit length, as under scikit-learn's former ``normalize=True``."""
    Z = standardise(X)
    model = ElasticNetCV(l1_ratio=[0.5, 0.7, 0.9, 0.95], cv=5).fit(Z.values / np.sqrt(len(y)), y)
    coef = model.coef_ / (Z.scale * np.sqrt(len(y)))
    return LinearFit(coef, model.intercept_ - Z.mean @ coef, np.flatnonzero(coef))
