import numpy as np
import pytest
from helpers import ORACLES, awkward, correlated, oracle, seeded, unit_scale
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import lsq_linear
from sklearn.linear_model import LinearRegression, RidgeCV, lars_path, orthogonal_mp

from solar import Solar, entry_order
from solar.paths.fused import solve_fused
from solar.paths.grouped import group_lar_order


def first_nonzero(coefs):
    """Columns by the first row of ``coefs`` in which they are not zero."""
    entered = np.flatnonzero(np.any(coefs != 0, axis=0))
    return entered[np.argsort(np.argmax(coefs[:, entered] != 0, axis=0), kind="stable")].tolist()


@pytest.mark.parametrize("name", ORACLES)
def test_coordinate_descent_gives_the_lasso_order_of_r(name):
    X, y, expected = oracle(name)
    entries = dict.fromkeys(
        column for event, column in expected["r_lars"]["lasso_events"] if event == "enter"
    )
    assert entry_order(X, y, "cd").tolist() == list(entries)


@seeded
@given(st.integers(0, 10**6), st.integers(8, 50), st.integers(1, 60))
def test_coordinate_descent_equals_the_exact_lasso_order(seed, n, p):
    X, y = correlated(n, p, seed)
    assert entry_order(X, y, "cd").tolist() == entry_order(X, y, "lasso").tolist()


@pytest.mark.parametrize("shape", [(60, 20), (30, 70)])
def test_omp_is_that_of_scikit_learn(shape):
    X, y = correlated(*shape)
    coefs = orthogonal_mp(unit_scale(X) / np.sqrt(len(y)), y - y.mean(), n_nonzero_coefs=18, return_path=True)
    assert entry_order(X, y, "omp")[:18].tolist() == first_nonzero(coefs.T)


def test_elastic_net_is_the_lasso_on_augmented_data_and_passes_n():
    X, y = correlated(12, 20)
    augmented = np.vstack([unit_scale(X), np.sqrt(12 * 0.3) * np.eye(20)])
    coefs = lars_path(augmented, np.pad(y - y.mean(), (0, 20)), method="lasso")[2]
    order = entry_order(X, y, "enet", ridge=0.3).tolist()
    assert order == first_nonzero(coefs.T) and len(order) > 12


@pytest.mark.parametrize(("n", "p"), [(60, 15), (20, 40)])
def test_adaptive_path_starts_as_the_weighted_lasso(n, p):
    X, y = correlated(n, p)
    Z, y = unit_scale(X), y - y.mean()
    pilot = LinearRegression() if p < n else RidgeCV(alphas=n * np.logspace(-3, 2, 11))
    coefs = lars_path(Z * np.abs(pilot.fit(Z, y).coef_), y, method="lasso")[2]
    assert entry_order(X, y, "adaptive")[:7].tolist() == first_nonzero(coefs.T)[:7]


@pytest.mark.parametrize(("penalty", "fusion"), [(30, 1), (5, 3), (5, 0)])
def test_fused_solution_meets_its_optimality_conditions(penalty, fusion):
    X, y = correlated(30, 40)
    Z, y, beta = unit_scale(X), y - y.mean(), np.zeros(40)
    solve_fused(Z, y, beta, penalty, fusion, np.linalg.norm(Z, 2) ** 2)
    D = np.vstack([np.eye(40), fusion * np.diff(np.eye(40), axis=0)])
    free = np.abs(D @ beta) < 1e-9
    needed = (y - Z @ beta) @ Z / penalty - np.sign(D[~free] @ beta) @ D[~free]
    assert beta.any() and lsq_linear(D[free].T, needed, bounds=(-1, 1), method="bvls").cost < 1e-9


def test_fused_path_pulls_in_a_neighbour():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(200, 20))
    y = X[:, [5, 6, 8, 9]].sum(axis=1)
    assert set(entry_order(X, y, "fused", fusion=1)[:5]) == {5, 6, 7, 8, 9}


@pytest.mark.parametrize("name", ORACLES)
def test_group_lar_of_single_columns_is_the_lar_of_r(name):
    X, y, expected = oracle(name)
    order = group_lar_order(unit_scale(X), y - y.mean(), 999, np.arange(X.shape[1]))
    assert order == expected["r_lars"]["lar_entry_order"]


def test_group_lar_against_small_steps():
    X, y = correlated(50, 14, noise=5)
    group = np.array([0, 1, 1, 2, 2, 2, 3, 4, 4, 5, 5, 5, 5, 6])
    bases = [np.linalg.qr(unit_scale(X)[:, group == g])[0] for g in range(7)]
    residual, entered = y - y.mean(), []
    while len(entered) < 7:
        leader = int(np.argmax([np.mean((residual @ Q) ** 2) for Q in bases]))
        if leader not in entered:
            entered.append(leader)
            span = np.linalg.qr(np.hstack([bases[g] for g in entered]))[0]
        residual = residual - 2e-3 * span @ (residual @ span)
    assert (
        group[entry_order(X, y, groups=group)].tolist()
        == np.repeat(entered, np.bincount(group)[entered]).tolist()
    )


def test_a_categorys_coding_does_not_matter():
    rng = np.random.default_rng(0)
    dummies = np.eye(4)[rng.integers(4, size=(120, 6))]
    y = dummies[:, 2] @ [0, 1, 2, 0] + rng.normal(size=120)
    first, last = (
        Solar(groups=np.arange(18) // 3, random_state=0).fit(part.reshape(120, 18), y)
        for part in (dummies[:, :, 1:], dummies[:, :, :-1])
    )
    np.testing.assert_array_equal(first.q_hat_, last.q_hat_)
    assert first.q_hat_[6:9].tolist() == [1, 1, 1]


@seeded
@given(st.integers(0, 10**6), st.sampled_from(["lar", "lasso", "cd", "omp", "enet", "adaptive", "fused"]))
def test_every_order_lists_varying_columns_once(seed, path):
    X, y = awkward(seed)
    order = entry_order(X, y, path)
    assert len(set(order)) == len(order) and np.all(np.ptp(X[:, order], axis=0) > 0)


@pytest.mark.parametrize("shape", [(72, 100), (144, 100), (130, 400)])
def test_compiled_copy_of_scikit_learns_rule_gives_its_order(shape):
    for seed in range(3):
        X, y = correlated(*shape, seed)
        assert (
            entry_order(X, y, "sklearn-lars-compiled").tolist() == entry_order(X, y, "sklearn-lars").tolist()
        )
