import numpy as np
import pandas as pd
import pytest
from helpers import correlated
from scipy.signal import lfilter

from solar import CalibratedSolar, CalibratedSolarClassifier, Solar, split_test
from solar.numerics.autoregression import autocorrelation

both = pytest.mark.parametrize("estimator", [CalibratedSolar, CalibratedSolarClassifier])


def survey(estimator, seed=0, effect=1.0, n=300):
    rng = np.random.default_rng(seed)
    X = rng.normal(size=(n, 15))
    y = effect * X[:, 0] + rng.normal(size=n)
    return X, y if estimator is CalibratedSolar else y > 0, 100 ** rng.random(n)


@both
def test_weights_are_relative_and_zero_drops_a_row(estimator):
    X, y, weights = survey(estimator)
    weights[:40] = 0
    full = estimator(random_state=0).fit(X, y, sample_weight=weights)
    part = estimator(random_state=0).fit(X[40:], y[40:], sample_weight=1e6 * weights[40:])
    np.testing.assert_allclose(full.coef_, part.coef_, atol=1e-9)
    equal = estimator(random_state=0).fit(X, y, sample_weight=np.full(300, 7))
    np.testing.assert_array_equal(equal.coef_, estimator(random_state=0).fit(X, y).coef_)


@both
def test_weights_that_vary_a_hundredfold_bring_no_false_discoveries(estimator):
    draws = [survey(estimator, seed, effect=0) for seed in range(30)]
    assert sum(estimator(random_state=0).fit(X, y, sample_weight=w).support_.any() for X, y, w in draws) <= 3


def test_the_coefficient_is_that_of_the_weighted_population():
    X, y, _ = survey(CalibratedSolar, effect=0, n=2000)
    heavy = np.arange(2000) < 1000
    model = CalibratedSolar(random_state=0).fit(X, y + heavy * X[:, 0], sample_weight=np.where(heavy, 9, 1))
    assert model.coef_[0] == pytest.approx(0.9, abs=0.08)


@pytest.mark.parametrize("value", [-1.0, np.nan, np.inf])
def test_a_bad_weight_is_refused_with_its_row(value):
    X, y, weights = survey(CalibratedSolar)
    weights[17] = value
    with pytest.raises(ValueError, match="at position 17"):
        CalibratedSolar().fit(X, y, sample_weight=weights)


def test_weights_in_the_place_of_clusters_get_a_warning():
    with pytest.warns(UserWarning, match="looks like weights"):
        CalibratedSolar().fit(*survey(CalibratedSolar))


def walks(seed, effect=0.0):
    rng = np.random.default_rng(seed)
    X = rng.normal(size=(120, 20)).cumsum(axis=0)
    return X, effect * X[:, 0] + rng.normal(size=120).cumsum()


@pytest.mark.parametrize("draws", [1, pytest.param(5, marks=pytest.mark.slow)])
def test_time_ends_the_false_findings_among_random_walks_and_keeps_a_true_one(draws):
    def selected(seed, effect, **more):
        return CalibratedSolar(random_state=0).fit(*walks(seed, effect), **more).get_support(indices=True)

    assert all(len(selected(seed, 0)) for seed in range(draws))
    assert sum(len(selected(seed, 0, time=np.arange(120))) for seed in range(3 * draws)) <= 1
    assert selected(0, 1, time=np.arange(120)).tolist() == [0]


def test_the_order_of_the_rows_comes_from_the_time():
    X, y = walks(1, effect=1)
    rows, dates = np.random.default_rng(0).permutation(120), pd.date_range("2020-01-01", periods=120)
    shuffled = CalibratedSolar(random_state=0).fit(X[rows], y[rows], time=dates[rows])
    in_order = CalibratedSolar(random_state=0).fit(X, y, time=np.arange(120))
    np.testing.assert_allclose(shuffled.coef_, in_order.coef_, atol=0.03)


def test_tied_times_need_clusters():
    X, y = correlated(60, 6)
    with pytest.raises(ValueError, match="several series"):
        CalibratedSolar().fit(X, y, time=np.arange(60) % 10)
    assert CalibratedSolar().fit(X, y, np.arange(60) // 10, time=np.arange(60) % 10).support_[:5].all()


def test_the_split_test_respects_time():
    X, y = walks(0, effect=1)
    options = {
        "selector": Solar(rule="ebic", n_subsamples=3),
        "X": X,
        "y": y,
        "n_splits": 8,
        "random_state": 0,
    }
    assert split_test(**options).p_value.iloc[1:].min() < 0.01
    p_values = split_test(**options, time=np.arange(120)).p_value
    assert p_values.iloc[0] < 1e-4 and p_values.iloc[1:].min() > 0.05


def test_the_autocorrelation_of_a_short_series_has_little_bias(rng):
    series = lfilter([1], [1, -0.5], rng.normal(size=(300, 60)))[:, 30:]
    estimates = [autocorrelation(rng.normal(size=(30, 1)), y, np.arange(30) - 1) for y in series]
    assert np.mean(estimates) == pytest.approx(0.5, abs=0.04)
