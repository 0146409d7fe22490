import numpy as np
import pytest
from outcomes import ESTIMATORS, outcome

from solar.calibrated.families import absorbing
from solar.numerics.scaling import standardise


@pytest.mark.parametrize("family", ESTIMATORS)
def test_a_refit_that_absorbs_a_category_is_the_dense_one(family, rng, monkeypatch):
    levels = np.arange(900) % 12
    X = np.column_stack([rng.normal(size=900) + levels / 6, np.eye(12)[levels, 1:], rng.normal(size=900)])
    y = outcome(family, 0.4 * (X[:, 0] - 1) + 0.3 * np.sin(levels), rng)
    estimator = ESTIMATORS[family]()
    sample, Z = estimator._checked(X, y, None), standardise(X).values

    def fitted():
        estimates = estimator._family.estimates(sample, Z)
        return estimator._family.refit(sample, X), estimates.errors_of(np.eye(13))

    dense, dense_errors = fitted()
    monkeypatch.setattr(absorbing, "MOST_DENSE", 10)
    absorbed, errors = fitted()
    assert absorbed.absorbed.columns.tolist() == list(range(1, 12)) and absorbed.n_coefficients == 14
    for name in ("coef", "intercept", "predictor", "residuals"):
        np.testing.assert_allclose(getattr(absorbed, name), getattr(dense, name), atol=2e-3)
    tolerance = 1e-3 if family in ("linear", "logistic") else 0.15
    np.testing.assert_allclose(absorbed.errors, dense.errors, rtol=tolerance)
    np.testing.assert_allclose(errors, dense_errors, rtol=0.15)
