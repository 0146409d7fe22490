import numpy as np
import pytest
from helpers import awkward, correlated, seeded, unit_scale
from hypothesis import given
from hypothesis import strategies as st

from solar import Solar
from solar.numerics.sweeps import Stepwise
from solar.selection import criterion as ebic
from solar.selection import shortlist
from solar.selection.by_ebic import _correct


def recommended(X, y, **params):
    return Solar(rule="ebic", random_state=0, **params).fit(X, y)


def test_recovers_the_papers_support():
    supports = [
        recommended(*correlated(100, 150, seed)).get_support(indices=True).tolist() for seed in range(60)
    ]
    assert supports.count([0, 1, 2, 3, 4]) >= 54


def test_usually_selects_nothing_from_noise():
    rng = np.random.default_rng(0)
    empty = [
        not recommended(rng.normal(size=(200, 50)), rng.normal(size=200)).support_.any() for _ in range(60)
    ]
    assert np.mean(empty) > 0.5


def test_paths_deepen_for_a_dense_signal():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(1000, 200))
    chosen = recommended(X, X[:, :70].sum(axis=1) + rng.normal(size=1000)).get_support(indices=True)
    assert chosen.tolist() == list(range(70))


def test_a_large_model_takes_smaller_effects(monkeypatch):
    rng = np.random.default_rng(0)
    X = rng.normal(size=(2000, 200))
    y = X[:, :40].sum(axis=1) + 0.09 * X[:, 40:80].sum(axis=1) + rng.normal(size=2000)
    chosen = recommended(X, y).support_
    monkeypatch.setattr(ebic, "_SMALL_MODEL", 200)
    assert chosen[40:80].sum() >= recommended(X, y).support_[40:80].sum() + 5
    assert chosen[:40].all() and chosen[80:].sum() <= 1


@pytest.mark.parametrize(
    ("gain", "member", "stays"), [(12, True, False), (13, True, True), (38, False, False), (40, False, True)]
)
def test_the_ranking_has_the_benefit_of_the_doubt(gain, member, stays):
    # The 51st variable pays log 3000 + 2 log(300 / 31) = 12.5 as a member, and 38.8 as a newcomer.
    criterion, left = ebic.Criterion(n=3000, log_p=np.log(300), strictness=1.0), 0.25
    shares = np.append(np.full(50, (1 - left) / 50), left * (1 - np.exp(-gain / 3000)))
    correlations = np.eye(52)
    correlations[-1, :-1] = correlations[:-1, -1] = np.sqrt(shares)
    model = Stepwise(correlations, np.arange(51))
    for number in range(50 + member):
        model.toggle(number)
    assert _correct(model, criterion).tolist() == [True] * 50 + [stays]


def test_drops_a_proxy_that_ranks_first():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(300, 20))
    X[:, 2] = X[:, 0] + X[:, 1] + 0.5 * X[:, 2]
    model = recommended(X, X[:, 0] + X[:, 1] + 0.1 * rng.normal(size=300))
    assert model.ranking_[0] == 2 and model.get_support(indices=True).tolist() == [0, 1]


def test_a_large_category_pays_for_its_columns():
    rng = np.random.default_rng(0)
    dummies = [np.eye(30)[rng.integers(30, size=400)] for _ in range(2)]
    X = np.column_stack([*dummies, rng.normal(size=(400, 2))])
    y = dummies[1] @ rng.normal(size=30) + 2 * X[:, 60] + 0.5 * rng.normal(size=400)
    model = recommended(X, y, groups=[0] * 30 + [1] * 30 + [2, 3])
    assert model.get_support(indices=True).tolist() == list(range(30, 61))


def test_shortlist_gives_the_paths_of_all_columns(monkeypatch):
    X, y = correlated(120, 8000)
    short = recommended(X, y)
    monkeypatch.setattr(shortlist, "_COLUMNS_PER_STEP", 10**6)
    np.testing.assert_array_equal(short.q_hat_, recommended(X, y).q_hat_)


@seeded
@given(st.integers(0, 10**6))
def test_sweeps_agree_with_least_squares(seed):
    X, y = awkward(seed)
    data, rng = unit_scale(np.column_stack([X[:, : len(y) // 2], y])), np.random.default_rng(seed)
    group = np.arange(data.shape[1] - 1) // rng.integers(1, 4)
    model = Stepwise(data.T @ data / len(y), group)
    for number in rng.integers(group.max() + 1, size=8):
        left, rank = (values[number] for values in model.after_toggling())
        adding = not model.inside[number]
        model.toggle(number)
        part = data[:, :-1][:, model.inside[group]]
        coef, _, true_rank, _ = np.linalg.lstsq(part, data[:, -1], rcond=1e-7)
        assert model.left == pytest.approx(np.mean((data[:, -1] - part @ coef) ** 2), abs=1e-7)
        assert model.rank == true_rank
        if adding:
            assert (left, rank) == (pytest.approx(model.left, abs=1e-7), model.rank)
        else:  # a waiting copy can take the place of what was dropped
            assert left >= model.left - 1e-7
