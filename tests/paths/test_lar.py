import numpy as np
import pytest
from helpers import ORACLES, awkward, correlated, oracle, seeded, unit_scale
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import hadamard
from sklearn.datasets import load_diabetes

from solar import entry_order, lasso_path
from solar.paths.gram import NOTHING, Gram, gram_of
from solar.paths.lar import follow_path

seeds = st.integers(0, 10**6)


@pytest.mark.parametrize("name", ORACLES)
def test_lar_order_is_that_of_r(name):
    X, y, expected = oracle(name)
    assert entry_order(X, y).tolist() == expected["r_lars"]["lar_entry_order"]


def test_diabetes_order():
    assert entry_order(*load_diabetes(return_X_y=True)).tolist() == [2, 8, 3, 6, 1, 9, 4, 7, 5, 0]


@pytest.mark.parametrize("name", ORACLES)
def test_lasso_path_is_that_of_r(name):
    X, y, expected = oracle(name)
    r = expected["r_lars"]
    alphas, coefs = lasso_path(X, y)
    np.testing.assert_allclose(alphas, [*r["lasso_alphas"], 0], rtol=1e-7)
    for knot, coef in r["lasso_coef_at_knot"].items():
        np.testing.assert_allclose(coefs[int(knot)], coef, rtol=1e-7, atol=1e-12)
    entries = dict.fromkeys(column for event, column in r["lasso_events"] if event == "enter")
    assert entry_order(X, y, "lasso").tolist() == list(entries)


@seeded
@given(seeds)
def test_lasso_meets_kkt_at_and_between_knots(seed):
    X, y = awkward(seed)
    alphas, coefs = lasso_path(X, y)
    assert np.all(np.diff(alphas) <= 0) and alphas[-1] == 0
    middles = (alphas[1:] + alphas[:-1]) / 2, (coefs[1:] + coefs[:-1]) / 2
    for alpha, coef in zip([*alphas, *middles[0]], [*coefs, *middles[1]], strict=True):
        correlation = (y - y.mean() - (X - X.mean(axis=0)) @ coef) @ unit_scale(X) / len(y)
        slack, active = 1e-7 * alphas[0] + 1e-14, np.abs(coef) > 1e-9
        assert np.all(np.abs(correlation) <= alpha + slack)
        np.testing.assert_allclose(correlation[active], alpha * np.sign(coef[active]), atol=slack)


def lar_knots(X, y):
    Z, y = unit_scale(X), y - y.mean()
    path = follow_path(gram_of(Z, 1), y @ Z, rank=len(y) - 1, lasso=False)
    coefs = np.array([path.coefficients(t, Z.shape[1]) for t in range(len(path.penalties))])
    return path, coefs, np.abs((y - coefs @ Z.T) @ Z)


def assert_equal_active_correlations(path, correlations):
    slack = 1e-7 * path.penalties[0] + 1e-12
    assert np.all(np.diff(path.penalties) <= 0)
    for knot, penalty in enumerate(path.penalties):
        np.testing.assert_allclose(correlations[knot, path.events[: knot + 1]], penalty, atol=slack)
        assert correlations[knot].max() <= penalty + slack


@seeded
@given(seeds)
def test_lar_keeps_active_correlations_equal(seed):
    path, _, correlations = lar_knots(*awkward(seed))
    assert_equal_active_correlations(path, correlations)


def test_correlations_stay_equal_after_a_coefficient_crosses_zero():
    path, coefs, correlations = lar_knots(*oracle("wide")[:2])
    assert np.any(coefs[1:] * coefs[:-1] < 0)
    assert_equal_active_correlations(path, correlations)


def test_stored_on_demand_and_downdated_grams_give_one_path():
    X, y = correlated(90, 200)
    Z, extra = unit_scale(X), correlated(9, 200, 1)[0]
    grams = [Gram(Z.T @ Z, NOTHING), Gram(NOTHING, Z), Gram(Z.T @ Z + extra.T @ extra, extra)]
    first, *others = (follow_path(gram, y @ Z, rank=89, lasso=True) for gram in grams)
    for other in others:
        np.testing.assert_array_equal(other.events, first.events)
        np.testing.assert_allclose(other.penalties, first.penalties, rtol=1e-6)


def test_wide_data_forms_no_gram_matrix():
    assert gram_of(np.zeros((3, 50_000)), 10**9).stored.size == 0


@pytest.mark.parametrize("path", ["lar", "lasso", "cd", "omp"])
def test_tied_columns_enter_in_position_order(path):
    X = hadamard(16)[:, 1:9].astype(float)
    assert entry_order(X, X @ [1, 0, -1, 2, 0, 1, 2, 0], path).tolist() == [3, 6, 0, 2, 5]


@pytest.mark.parametrize("path", ["lar", "lasso", "cd", "omp"])
def test_copies_and_constants_never_enter(path):
    X, y = correlated(40, 6)
    padded = np.column_stack([X, -7 * X[:, 4], np.full(40, 0.1)])
    assert entry_order(padded, y, path).tolist() == entry_order(X, y, path).tolist()
