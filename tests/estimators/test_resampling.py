import numpy as np
import pytest
from helpers import correlated

from solar import Bolasso, BSolar, Solar, StabilitySelection
from solar.data.sample import Sample, hold_out, k_folds
from solar.data.structure import structure_of


@pytest.mark.parametrize("estimator", [BSolar, Bolasso, StabilitySelection])
def test_threads_change_nothing_and_longer_runs_extend_shorter(estimator):
    X, y = correlated(60, 80)
    short = estimator(n_resamples=3, random_state=1).fit(X, y)
    long = estimator(n_resamples=6, random_state=1, n_jobs=2).fit(X, y)
    np.testing.assert_array_equal(short.selections_, long.selections_[:3])


def test_nine_of_ten_meets_the_threshold():
    X, y = correlated(60, 80)
    model = Bolasso(n_resamples=10, threshold=0.9, split_copies=True, random_state=0).fit(X, y)
    counts = model.selections_.sum(axis=0)
    assert np.any(counts == 9)
    np.testing.assert_array_equal(model.support_, counts >= 9)


def test_bsolar_has_both_rankings():
    model = BSolar(n_resamples=5, random_state=0).fit(*correlated(200, 50))
    assert model.ranking_[:5].tolist() == [4, 3, 2, 1, 0]
    assert np.all(model.frequency_[:5] == 1) and np.all(np.diff(model.q_hat_[:5]) > 0)


@pytest.mark.parametrize("split_copies", [False, True])
def test_copies_stay_together_unless_told_otherwise(split_copies):
    rng = np.random.default_rng(0)
    sample = Sample(*correlated(50, 3), structure_of(3), np.arange(50), split_copies).take(
        rng.integers(50, size=50)
    )
    splits = [hold_out(sample.units(), 0.2, rng), *k_folds(sample.units(), 5, None)]
    leaks = [np.isin(sample.origins[test], sample.origins[train]).any() for train, test in splits]
    assert any(leaks) == split_copies
    assert all(sorted([*train, *test]) == list(range(50)) for train, test in splits)


def test_the_leak_inflates_a_resamples_selection():
    X, y = correlated(100, 200)
    honest, leaky = (
        Bolasso(n_resamples=8, split_copies=leak, random_state=0).fit(X, y).frequency_.sum()
        for leak in (False, True)
    )
    assert leaky > honest


def test_tuned_threshold_recovers_what_a_hard_one_loses():
    X, y = correlated(80, 40, noise=3)
    hard, tuned = (
        StabilitySelection(n_resamples=30, threshold=t, random_state=0).fit(X, y) for t in (1.0, "cv")
    )
    assert tuned.threshold_ == tuned.thresholds_[np.argmin(tuned.curve_)] < 1
    assert tuned.support_[:5].sum() > hard.support_[:5].sum()


def test_stability_bound_is_the_formula_and_holds_on_noise():
    rng = np.random.default_rng(0)
    fits = [
        StabilitySelection(n_resamples=30, threshold=0.7, n_selected=4, random_state=0).fit(
            rng.normal(size=(60, 50)), rng.normal(size=60)
        )
        for _ in range(30)
    ]
    assert fits[0].false_selection_bound_ == pytest.approx(16 / (0.4 * 50))
    assert np.mean([fit.support_.sum() for fit in fits]) <= fits[0].false_selection_bound_


@pytest.mark.parametrize("base", ["solar", Solar(rule="ebic")])
def test_stability_selection_on_solar(base):
    model = StabilitySelection(n_resamples=20, base=base, random_state=0).fit(*correlated(200, 30))
    assert model.get_support(indices=True).tolist() == [0, 1, 2, 3, 4]


def test_bolasso_on_coordinate_descent():
    assert Bolasso(n_resamples=2, cv=3, solver="sklearn-cd").fit(*correlated(80, 10)).support_[:5].all()


def test_the_bound_on_false_selections_counts_a_group_once():
    X, y = correlated(100, 30)
    model = StabilitySelection(n_resamples=10, groups=np.arange(30) // 3, random_state=0).fit(X, y)
    assert model.false_selection_bound_ == pytest.approx(model.frequency_[::3].sum() ** 2 / (0.8 * 10))
