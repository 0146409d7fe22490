import numpy as np
import pytest
from helpers import correlated, unit_scale
from sklearn.linear_model import Lasso, LassoLarsCV
from sklearn.model_selection import KFold, ShuffleSplit

from solar import Bolasso, CVLasso

UNCAPPED = {"max_iter": 10**5, "max_n_alphas": 10**6}


@pytest.mark.parametrize(("n", "p"), [(100, 30), (60, 100), (80, 400)])
@pytest.mark.parametrize("cv", [10, KFold(4, shuffle=True, random_state=0), ShuffleSplit(3, random_state=0)])
def test_agrees_with_scikit_learn(n, p, cv):
    X, y = correlated(n, p, seed=n)
    ours, theirs = CVLasso(cv=cv).fit(X, y), LassoLarsCV(cv=cv, **UNCAPPED).fit(unit_scale(X), y)
    assert ours.alpha_ == pytest.approx(theirs.alpha_, rel=1e-6)
    np.testing.assert_allclose(ours.coef_ * X.std(axis=0), theirs.coef_, atol=1e-6)
    np.testing.assert_allclose(ours.predict(X), theirs.predict(unit_scale(X)), atol=1e-5)


def test_one_standard_error_rule():
    X, y = correlated(100, 30)
    best, sparse = CVLasso().fit(X, y), CVLasso(rule="1se").fit(X, y)
    means = best.mse_path_.mean(axis=1)
    limit = means.min() + best.mse_path_[means.argmin()].std(ddof=1) / np.sqrt(10)
    assert sparse.alpha_ == best.alphas_[means <= limit].max() > best.alpha_
    expected = Lasso(alpha=sparse.alpha_, tol=1e-12).fit(unit_scale(X), y).coef_
    np.testing.assert_allclose(sparse.coef_ * X.std(axis=0), expected, atol=1e-6)


def test_kept_columns_are_not_penalised():
    X, y = correlated(100, 30)
    model = CVLasso(keep=[20, 21]).fit(X, y)
    correlation = np.abs((y - model.predict(X)) @ unit_scale(X)) / 100
    np.testing.assert_allclose(correlation[[20, 21]], 0, atol=1e-9)
    np.testing.assert_allclose(correlation[:5], model.alpha_)


@pytest.mark.parametrize("split_copies", [True, False])
@pytest.mark.parametrize(("n", "p"), [(120, 40), (50, 80)])
def test_bolasso_selects_as_on_scikit_learn(n, p, split_copies, monkeypatch):
    from solar.estimators import bolasso

    monkeypatch.setitem(bolasso._SKLEARN, "sklearn-lars", lambda cv: LassoLarsCV(cv=cv, **UNCAPPED))
    X, y = correlated(n, p)
    ours, theirs = (
        Bolasso(n_resamples=4, split_copies=split_copies, solver=solver, random_state=0).fit(X, y)
        for solver in ("exact", "sklearn-lars")
    )
    np.testing.assert_array_equal(ours.selections_, theirs.selections_)
