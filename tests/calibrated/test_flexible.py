import numpy as np
import pytest
from outcomes import ESTIMATORS, outcome
from scipy.special import expit
from sklearn.metrics import r2_score

from solar import CalibratedSolar, CalibratedSolarClassifier, CalibratedSolarPoisson, summarize


def flexible(estimator, X, y, **rows):
    return estimator(shape="flexible", random_state=0).fit(X, y, **rows)


def test_a_ceiling_on_the_sum_is_taken_up_and_predicted():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(1600, 10))
    mean = 3 * np.tanh(X[:, :6].sum(axis=1) / 2)
    y = mean + rng.normal(size=1600)
    model = flexible(CalibratedSolar, X[:800], y[:800])
    assert model.get_support(indices=True).tolist() == list(range(6))
    assert summarize(model, X[:800], y[:800]).rate_promised
    # The best straight line explains 0.90 of this mean.
    assert r2_score(mean[800:], model.predict(X[800:])) > 0.95


def test_many_slight_effects_of_levels_are_taken_up_together():
    rng = np.random.default_rng(1)
    X = rng.normal(size=(2000, 4))
    X[:, 1] = rng.integers(25, size=2000)
    y = X[:, 0] + X[:, 1] / 10 + 0.24 * (-1) ** X[:, 1] + rng.normal(size=2000)
    model = flexible(CalibratedSolar, X, y)
    rows = np.zeros((25, 4))
    rows[:, 1] = np.arange(25)
    steps = np.diff(model.predict(rows)) - 0.1
    assert np.mean(np.sign(steps) == -((-1) ** np.arange(24))) > 0.9


def test_a_ratio_allows_for_the_curve_of_another_column():
    rng = np.random.default_rng(2)
    X = rng.normal(size=(4000, 3))
    # The treatment goes to both ends of a column whose ends are at risk.
    X[:, 1] = rng.random(4000) < expit(2 * X[:, 0] ** 2 - 2)
    y = rng.random(4000) < expit(X[:, 0] ** 2 - X[:, 1] - 0.5)
    table = summarize(flexible(CalibratedSolarClassifier, X, y), X, y).table.set_index("term")
    assert table.log_odds["x1"] == pytest.approx(-1, abs=0.25)


def test_a_rate_stays_within_those_seen_and_keeps_the_total():
    rng = np.random.default_rng(3)
    X = rng.normal(size=(500, 6))
    y = rng.poisson(np.exp(X.sum(axis=1) / 2))
    model = flexible(CalibratedSolarPoisson, X, y)
    assert model.predict(np.full((1, 6), 5.0))[0] == pytest.approx(y.max())
    assert model.predict(X).sum() == pytest.approx(y.sum(), rel=1e-3)


@pytest.mark.filterwarnings("error")
def test_the_unit_of_the_outcome_does_not_matter():
    rng = np.random.default_rng(4)
    X = rng.normal(size=(200, 4))
    y = X[:, 0] ** 2 + X[:, 1] + rng.normal(size=200)
    usual, huge = (flexible(CalibratedSolar, X, unit * y) for unit in (1.0, 1e160))
    assert huge.probability_ == pytest.approx(usual.probability_, abs=0.05)
    assert np.isfinite(summarize(huge, X, 1e160 * y).intervals.to_numpy()).all()


def test_a_file_sorted_by_a_floored_target_is_not_taken_for_a_series():
    rng = np.random.default_rng(5)
    X = rng.normal(size=(600, 5))
    y = np.maximum(X[:, :4].sum(axis=1) + rng.normal(size=600), 0)
    X, y = X[np.argsort(y)], np.sort(y)
    assert "serial-correlation" not in dict(summarize(flexible(CalibratedSolar, X, y), X, y).warnings)


@pytest.mark.usefixtures("short_chains")
def test_a_column_that_only_stands_for_many_slight_bends_of_others_is_not_selected():
    for rng in map(np.random.default_rng, range(10)):
        X = rng.normal(size=(1000, 6))
        a, b, c = X[:, :3].T
        bends = 0.1 * (a**2 + b**2 + c**2 + a * b + b * c + a * c)
        X[:, 3] = bends / bends.std() + rng.normal(size=1000)
        model = flexible(CalibratedSolar, X, a + b + c + bends + rng.normal(size=1000))
        assert model.probability_[:3].min() > 0.99 and model.probability_[3] <= 0.5


@pytest.mark.parametrize("seed", [14, 17])
def test_a_flexible_count_is_the_same_in_any_order_and_unit_of_its_columns(seed, short_chains):
    rng = np.random.default_rng(seed)
    X = 0.7 * rng.normal(size=(60, 12)) + 0.7 * rng.normal(size=(60, 1))
    X[:, 4] = np.round(1.5 * X[:, 4])
    y = outcome("poisson", 0.5 * X[:, 0] + 0.3 * (X[:, 4] == 1) + 0.4 * X[:, 3] * X[:, 11], rng)
    order = rng.permutation(12)
    first, second = (
        ESTIMATORS["poisson"](shape="flexible", random_state=0).fit(each, y).probability_
        for each in (X, 0.37 * X[:, order])
    )
    np.testing.assert_allclose(first[order], second, atol=1e-4)
