from itertools import product

import numpy as np
import pytest
from helpers import correlated
from scipy.special import gammaln, softmax

from solar import CalibratedSolar
from solar.selection.discoveries import Discovery, within_rate
from solar.selection.spike_and_slab import SLAB_PRIOR, SLABS, Problem, sample_models


def test_the_sampler_agrees_with_enumeration():
    """Three variables, one of two columns, with every slab of each, from the n × n covariance of y."""
    rng, n, starts = np.random.default_rng(0), 25, np.array([0, 1, 2, 4])
    Z = rng.normal(size=(n, 4)) + rng.normal(size=(n, 1))
    y = Z @ [0.5, 0, 0.3, -0.3] + rng.normal(size=n)
    Z, y, log_odds = Z / np.linalg.norm(Z, axis=0), y / np.linalg.norm(y), np.log([0.3, 0.6, 1.5])
    states, logs, coefs = np.array(list(product(range(-1, 9), repeat=3))), [], []
    for slabs in states:
        widths = np.repeat(np.where(slabs >= 0, SLABS[slabs], 0), np.diff(starts))
        covariance, counts = (
            np.eye(n) + Z * widths @ Z.T,
            np.bincount(slabs[slabs >= 0], minlength=len(SLABS)),
        )
        urn = np.sum(gammaln(SLAB_PRIOR + counts) - gammaln(SLAB_PRIOR)) - gammaln(1 + counts.sum())
        solved = np.linalg.solve(covariance, y)
        logs.append(
            log_odds[: counts.sum()].sum()
            + urn
            - np.linalg.slogdet(covariance)[1] / 2
            - n / 2 * np.log(y @ solved)
        )
        coefs.append(widths * (solved @ Z))
    columns = np.column_stack([Z, y, y])
    problem = Problem(columns.T @ columns, starts, float(n), log_odds, 4)
    draws = sample_models(problem, np.zeros(3, bool), np.arange(3) == 0, 60_000, rng)
    np.testing.assert_allclose(draws.probability, softmax(logs) @ (states >= 0), atol=0.015)
    np.testing.assert_allclose(draws.coef, softmax(logs) @ coefs, atol=0.01)


def test_the_selection_is_the_largest_within_the_rate():
    found = [Discovery([place], chance) for place, chance in enumerate([0.7, 1, 0.99, 0.6, 0.95])]
    assert [each.members[0] for each in within_rate(found, 0.1)] == [1, 2, 4, 0]
    assert len(within_rate([Discovery([0], 1.0)] * 20 + [Discovery([1], 0.3)], 0.1)) == 20


@pytest.mark.parametrize("columns", [40, 900])
def test_near_copies_are_one_discovery(columns):
    X, y = correlated(120, columns)
    X[:, -1] = X[:, 0] + 0.01 * X[:, -1]
    model = CalibratedSolar(random_state=0).fit(X, y)
    ((lead, others),) = model.stand_ins_.items()
    assert {lead, *others} == {0, columns - 1} and model.support_.sum() == 5
    assert model.probability_[lead] < 0.8 < 0.99 < model.joint_probability_[lead]
    assert model.coef_[[0, -1]].sum() == pytest.approx(2, abs=0.4)


def test_heavy_tailed_noise_on_sparse_columns_selects_almost_nothing():
    rng = np.random.default_rng(0)
    data = [(rng.random((100, 200)) < 0.02, rng.standard_t(2, 100)) for _ in range(40)]
    assert sum(CalibratedSolar(random_state=0).fit(X, y).support_.any() for X, y in data) <= 2


def test_the_rate_holds_and_there_is_power():
    fits = np.array(
        [
            CalibratedSolar(random_state=0).fit(*correlated(100, 60, seed, noise=6)).support_
            for seed in range(40)
        ]
    )
    assert (
        np.mean(fits[:, 5:].sum(axis=1) / np.maximum(fits.sum(axis=1), 1)) < 0.1 and fits[:, :5].mean() > 0.6
    )


def test_threads_change_nothing_and_the_seed_little():
    X, y = correlated(3000, 420, noise=40)
    first, threaded, other = (
        CalibratedSolar(random_state=s, n_jobs=j).fit(X, y) for s, j in ((0, 1), (0, 2), (1, 1))
    )
    np.testing.assert_array_equal(first.probability_, threaded.probability_)
    np.testing.assert_allclose(first.probability_, other.probability_, atol=0.1)


def test_a_rare_event_as_the_target_is_no_outlier():
    X, y = correlated(2000, 10)
    assert CalibratedSolar(random_state=0).fit(X, y > np.quantile(y, 0.93)).support_[3:5].all()
