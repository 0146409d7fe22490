"""What holds for every estimator."""

import pickle

import numpy as np
import pandas as pd
import pytest
from helpers import awkward, correlated, seeded
from hypothesis import given
from hypothesis import strategies as st
from sklearn.base import clone
from sklearn.linear_model import Ridge
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import check_estimator

from solar import Bolasso, BSolar, CalibratedSolar, CVLasso, Solar, StabilitySelection

ESTIMATORS = [
    Solar(random_state=0),
    Solar(rule="1se", random_state=0),
    Solar(rule="ebic", random_state=0),
    CalibratedSolar(random_state=0),
    CVLasso(cv=5),
    BSolar(random_state=0),
    Bolasso(n_resamples=4, cv=3, random_state=0),
    StabilitySelection(n_resamples=10, random_state=0),
]


@pytest.fixture(params=ESTIMATORS, ids=lambda model: type(model).__name__ + getattr(model, "rule", ""))
def model(request):
    return clone(request.param)


@pytest.mark.filterwarnings("ignore:No features were selected")
@pytest.mark.usefixtures("short_chains")
def test_scikit_learn_checks(model):
    relative = "Weights are relative, so a weight of 2 is not a repeated row."
    skipped = {f"check_sample_weight_equivalence_on_{kind}_data": relative for kind in ("dense", "sparse")}
    check_estimator(model, on_skip=None, expected_failed_checks=skipped)


def test_a_refit_leaves_exactly_the_attributes_of_a_fresh_fit(model):
    X, y = correlated(60, 8)
    others = {
        "threshold": "cv",
        "rule": "1se",
        "base": "solar" if isinstance(model, StabilitySelection) else None,
    }
    params = model.get_params()
    earlier = clone(model).set_params(**{name: value for name, value in others.items() if name in params})
    earlier.fit(pd.DataFrame(X[:, :6]).add_prefix("v"), y).set_params(**params)
    refitted, fresh = vars(earlier.fit(X, y)), vars(model.fit(X, y))
    np.testing.assert_equal(refitted, fresh)


def test_pipeline_search_pickle_and_names(model):
    X, y = correlated(200, 40)
    frame = pd.DataFrame(X).add_prefix("v")
    pipeline = make_pipeline(model.set_output(transform="pandas"), Ridge())
    search = GridSearchCV(pipeline, {"ridge__alpha": [1e-3, 1e4]}, cv=2, error_score="raise").fit(frame, y)
    assert search.best_params_ == {"ridge__alpha": 1e-3}
    fitted = pickle.loads(pickle.dumps(search.best_estimator_[0]))
    assert {"v3", "v4"} <= set(fitted.get_feature_names_out()) == set(fitted.transform(frame))
    np.testing.assert_allclose(fitted.predict(frame), X @ fitted.coef_ + fitted.intercept_)


@pytest.mark.parametrize("shape", [(120, 40), (100, 150)])
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_noise_free_response_gives_the_exact_support(model, shape, dtype):
    X, y = correlated(*shape, noise=0)
    if isinstance(model, StabilitySelection):
        # Its base stops at a fixed number of columns, so it needs room for those that enter by chance.
        model.set_params(n_selected=25)
    chosen = model.fit(X.astype(dtype), y.astype(dtype)).get_support(indices=True).tolist()
    if isinstance(model, CVLasso) and dtype == np.float32:  # to the lasso, rounding is noise like any other
        chosen = np.flatnonzero(np.abs(model.coef_) > 1e-5).tolist()
    assert chosen == [0, 1, 2, 3, 4]
    np.testing.assert_allclose(model.coef_[:5], [2, 3, 4, 5, 6], rtol=1e-4)


def test_constant_response_selects_nothing(model):
    X, _ = correlated(40, 8)
    model.fit(X, np.full(40, 0.1))
    assert not model.support_.any()
    np.testing.assert_allclose(model.predict(X), 0.1)


def test_one_predictor(model):
    X, y = correlated(80, 1, noise=0.1)
    assert model.fit(X, y).coef_ == pytest.approx([2], abs=0.05)


def test_copies_and_constant_columns_change_nothing(model):
    X, y = correlated(150, 40)
    padded = np.column_stack([X, 3 * X[:, 4], np.full(150, 7.7)])
    if isinstance(model, StabilitySelection):  # its default grows with the number of columns
        model.set_params(n_selected=8)
    plain = clone(model).fit(X, y)
    model.fit(padded, y)
    assert plain.support_[4]
    np.testing.assert_array_equal(model.support_, np.append(plain.support_, [False, False]))
    # CalibratedSolar averages over models with either copy, and its average has Monte Carlo error.
    merged = model.coef_[:40] + 3 * model.coef_[40] * (np.arange(40) == 4)
    np.testing.assert_allclose(merged, plain.coef_, atol=0.03 if isinstance(model, CalibratedSolar) else 1e-8)


def test_column_that_is_constant_within_a_subsample(model):
    X, y = correlated(150, 40)
    X[:, 39] = np.arange(150) == 3
    assert np.isfinite(model.fit(X, y).coef_).all() and model.support_[2:5].all()


def test_rescaling_changes_no_selection(model):
    X, y = correlated(60, 80)
    factors = 10.0 ** np.random.default_rng(0).integers(-40, 40, 80) * (-1) ** np.arange(80)
    plain, scaled = clone(model).fit(X, y), model.fit((X + 100) * factors, -1e-30 * (y + 100))
    np.testing.assert_array_equal(plain.support_, scaled.support_)
    np.testing.assert_allclose(scaled.coef_ * factors * -1e30, plain.coef_, rtol=1e-6)


def test_integer_and_read_only_arrays(model):
    X, y = (np.round(10 * part) for part in correlated(60, 12))
    originals = X.copy(), y.copy()
    expected = clone(model).fit(X, y).coef_
    np.testing.assert_array_equal(X, originals[0])
    np.testing.assert_array_equal(y, originals[1])
    X, y = np.asfortranarray(X, dtype=int), y.astype(int)
    X.flags.writeable = y.flags.writeable = False
    np.testing.assert_allclose(model.fit(X, y).coef_, expected)


@pytest.mark.parametrize(("value", "message"), [(np.nan, "NaN"), (np.inf, "infinity")])
def test_missing_and_infinite_values_are_named(model, value, message):
    X, y = correlated(30, 6)
    for array in (y, X):
        array[3] = value
        with pytest.raises(ValueError, match=message):
            model.fit(X, y)
        array[3] = 0


def test_too_few_rows(model):
    with pytest.raises(ValueError, match=r"Too few rows.*n_samples=4"):
        model.fit(*correlated(4, 6))


def test_kept_columns_and_whole_groups(model):
    X, y = correlated(200, 40)
    groups = [f"g{column % 20}" for column in range(40)]
    model.set_params(groups=groups, keep=["v19"]).fit(pd.DataFrame(X).add_prefix("v"), y)
    assert model.support_[[4, 19]].all() and model.coef_[19] != 0
    np.testing.assert_array_equal(model.support_[:20], model.support_[20:])


def test_keeping_everything_is_ols(model):
    X, y = correlated(60, 6)
    expected = np.linalg.lstsq(np.column_stack([X, np.ones(60)]), y)[0]
    np.testing.assert_allclose(model.set_params(keep=range(6)).fit(X, y).coef_, expected[:6])


@pytest.mark.usefixtures("short_chains")
@seeded
@given(st.integers(0, 10**6))
def test_awkward_data_gives_a_fit_no_worse_than_the_mean(seed):
    X, y = awkward(seed)
    groups = np.arange(X.shape[1]) // 2 if seed % 3 == 0 else None
    for model in ESTIMATORS[: 5 if len(y) < 12 else None]:
        fitted = clone(model).set_params(groups=groups, keep=[0] if seed % 2 else None).fit(X, y)
        assert np.mean((y - fitted.predict(X)) ** 2) <= y.var() * (1 + 1e-9) + 1e-20
        if isinstance(model, CalibratedSolar):
            assert np.all((fitted.probability_ >= 0) & (fitted.probability_ <= 1 + 1e-12))
        else:
            assert not fitted.coef_[~fitted.support_].any()


def test_masks_and_coded_categories_are_refused_with_advice(model):
    X, y = correlated(40, 6)
    with pytest.raises(ValueError, match=r"masked values\. Drop their rows"):
        model.fit(np.ma.masked_greater(X, 2), y)
    with pytest.raises(ValueError, match=r"'zip' is categorical.*read_table"):
        model.fit(pd.DataFrame({"a": X[:, 0], "zip": pd.Categorical(np.arange(40) % 3)}), y)
