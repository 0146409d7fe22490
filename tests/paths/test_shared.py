"""Shared sums against a copy of each subsample, which test_lar.py holds to R."""

import tracemalloc

import numpy as np
import pytest
from helpers import awkward, correlated, seeded
from hypothesis import given
from hypothesis import strategies as st

from solar import CalibratedSolar, Solar, entry_order
from solar.data.sample import k_folds
from solar.numerics.passes import Tiles, moments
from solar.paths import shared
from solar.selection import shortlist

LAYOUTS = [
    np.asarray,
    np.asfortranarray,
    lambda X: X.astype(np.float32),
    lambda X: np.repeat(X, 2, axis=1)[:, ::2],
]


def assert_same_orders(X, y, depth):
    folds = k_folds(np.arange(len(y)), 4, np.random.default_rng(0))
    sums = shared.SharedSums(Tiles.of(X), y, [test for _, test in folds], 1 - np.eye(4))
    for order, (train, _) in zip(sums.lar_orders([depth] * 4)[0], folds, strict=True):
        assert order.tolist() == entry_order(X[train], y[train])[:depth].tolist()


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("shape", [(6200, 410), (300, 30)])
def test_large_data_in_any_layout(layout, shape):
    X, y = correlated(*shape)
    X[:, 7], X[:, 8], X[:, 9], X[5, 10] = 0.1, 1e4 + X[:, 8], np.arange(len(y)) == 3, 1e9
    assert_same_orders(layout(X), y, 12)


@seeded
@given(st.integers(0, 10**6))
def test_rows_on_demand_on_awkward_data(seed):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(shared, "_NARROW", 0)
        assert_same_orders(*awkward(seed), 3)


@pytest.mark.parametrize(
    "params",
    [{}, {"keep": [9]}, {"groups": np.arange(30) // 3}, {"groups": np.arange(30) // 3, "keep": [29]}],
)
def test_sharing_changes_no_result(monkeypatch, params):
    X, y = correlated(1600, 30, noise=20)
    X[:, 20], X[:, 21] = X[:, 19] - X[:, 18], 5.0
    first = Solar(rule="ebic", random_state=0, **params).fit(X, y)
    monkeypatch.setattr(shortlist, "_FEWEST_ROWS", np.inf)
    second = Solar(rule="ebic", random_state=0, **params).fit(X, y)
    np.testing.assert_array_equal(first.q_hat_, second.q_hat_)
    np.testing.assert_array_equal(first.support_, second.support_)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_moments_are_numpys_correlations(layout):
    X, y = correlated(5000, 9)
    X, columns = layout(X * 1e3 + 1e6), np.array([7, 2, 3])
    found = moments(Tiles.of(X), columns, ((y - y.mean()) / y.std())[:, None])
    np.testing.assert_allclose(found.correlations, np.corrcoef(X[:, columns].T, y), atol=1e-12)
    np.testing.assert_allclose(found.scale, X[:, columns].std(axis=0, dtype=float))


@pytest.mark.parametrize("order", "CF")
def test_single_precision_is_not_copied(order):
    X, y = correlated(40_000, 300)
    X, model = X.astype(np.float32, order=order), CalibratedSolar(random_state=0)
    model.fit(X[:2000].copy(order), y[:2000])
    tracemalloc.start()
    model.fit(X, y).predict(X)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < X.nbytes and model.support_[:5].all()
