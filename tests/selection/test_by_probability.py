from itertools import product

import numpy as np
import pytest
from helpers import correlated
from scipy.special import gammaln, softmax
from sklearn.exceptions import ConvergenceWarning

from solar import CalibratedSolar
from solar.selection.posterior.convergence import BURN_IN, run_chains
from solar.selection.posterior.draws import Draws
from solar.selection.posterior.gibbs import GibbsChain, Problem
from solar.selection.posterior.prior import SLAB_PRIOR, SLABS, entry_log_odds
from solar.selection.posterior.sets import Discovery, _led_by_likeliest, within_rate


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
    problem = Problem(columns.T @ columns, starts, float(n), log_odds, np.zeros(3), 4)
    draws = GibbsChain(problem, np.zeros(3, bool), np.arange(3) == 0, rng).advance(200)
    for estimate in (draws.by_scan, draws.by_relocation):
        np.testing.assert_allclose(estimate, softmax(logs) @ (states >= 0), atol=0.015)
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
    assert model.probability_[lead] < 0.8 < 0.95 < model.joint_probability_[lead]
    assert model.coef_[[0, -1]].sum() == pytest.approx(2, abs=0.4)


@pytest.mark.parametrize(("density", "degrees"), [(0.02, 3), (0.08, 2)])
def test_heavy_tailed_noise_on_sparse_columns_seldom_selects_anything(density, degrees):
    """With both at their worst, an outlier cannot be told from the effect of a column of one row."""
    rng = np.random.default_rng(0)
    data = [(rng.random((100, 200)) < density, rng.standard_t(degrees, 100)) for _ in range(40)]
    assert sum(CalibratedSolar(random_state=0).fit(X, y).support_.any() for X, y in data) <= 4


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


def test_the_prior_leaves_the_model_empty_half_of_the_time():
    p = 200
    log_prior_of_one_model = np.concatenate([[0], np.cumsum(entry_log_odds(p, p))])
    sizes = np.arange(p + 1)
    by_size = softmax(log_prior_of_one_model - gammaln(sizes + 1) - gammaln(p - sizes + 1))
    assert by_size[0] == pytest.approx(0.5)
    assert by_size @ sizes / 0.5 == pytest.approx(4.3, abs=0.05)


def block(width, seed):
    """Genotypes that differ from one marker in a few rows. The last of them has the effect."""
    rng = np.random.default_rng(seed)
    X = rng.binomial(2, 0.3, (200, width + 5)).astype(float)
    X[:, :width] = np.where(rng.random((200, width)) < 0.01, X[:, :width], X[:, :1])
    return X, X[:, width - 1] + rng.normal(size=200)


def test_sets_in_a_block_cover_as_often_as_they_say():
    stated, covered = [], []
    for seed in range(80):
        best = CalibratedSolar(random_state=0).fit(*block(40, seed)).discoveries_.iloc[0]
        stated.append(best.probability)
        covered.append("x39" in [best.variable, *best.stand_ins])
    assert np.mean(covered) > np.mean(stated) - 0.06 > 0.85


def test_a_block_wider_than_the_pool_is_one_discovery_and_no_column():
    X, y = block(500, 0)
    (found,) = CalibratedSolar(random_state=0).fit(X, y).discoveries_.itertuples()
    assert "x499" in [found.variable, *found.stand_ins]
    assert not CalibratedSolar(resolution="column", random_state=0).fit(X, y).support_.any()


def test_a_likely_variable_is_not_the_stand_in_of_an_unlikely_one():
    for seed in range(25):
        model = CalibratedSolar(random_state=0).fit(*correlated(60, 20, seed, noise=8))
        for lead, others in model.stand_ins_.items():
            assert model.probability_[others].max() < 1.5 * model.probability_[lead]


def test_a_column_that_changes_only_the_skew_is_no_discovery():
    found = 0
    for seed in range(15):
        rng = np.random.default_rng(seed)
        X = rng.random((600, 5)) < 0.5
        y = np.where(X[:, 0], 4 * (rng.exponential(size=600) - 1), rng.normal(size=600))
        found += CalibratedSolar(random_state=0).fit(X, y).support_[0]
    assert found <= 1


def test_chains_that_keep_disagreeing_give_a_warning(monkeypatch):
    X, y = correlated(60, 20, noise=8)
    assert CalibratedSolar(random_state=0).fit(X, y).converged_
    # Chains that never move stay where they began: one at the pilot model, and one at the empty model.
    advance = GibbsChain.advance

    def stuck(chain, effort):
        start = chain.slabs.copy()
        draws = advance(chain, min(effort, 0.1))
        chain.slabs = start
        return draws._replace(by_scan=(start >= 0).astype(float))

    monkeypatch.setattr(GibbsChain, "advance", stuck)
    with pytest.warns(ConvergenceWarning, match="Two runs of the sampler"):
        assert not CalibratedSolar(random_state=0).fit(X, y).converged_


@pytest.mark.parametrize(("mixed_after", "length", "gap"), [(0, 1, 0), (1, 4, 0.25), (99, 32, 1)])
def test_chains_double_until_they_agree_and_at_most_five_times(mixed_after, length, gap):
    class Chain:
        """It stays at its start for some effort, and then gives one half."""

        def __init__(self, start, likely, rng):
            self.start, self.spent = start.astype(float), -BURN_IN

        def advance(self, effort):
            self.spent += effort
            mean = np.full(1, 0.5) if self.spent > mixed_after + 1e-9 else self.start
            models = np.zeros((round(10 * effort), 1), bool)
            return Draws(mean, mean, mean, models, models)

    yes, no = np.array([True]), np.array([False])
    draws, disagreement = run_chains(Chain, yes, yes, no, None)
    assert len(draws.models) == 2 * 10 * length and disagreement == pytest.approx(gap)


def test_the_lead_of_a_set_gives_way_only_to_a_far_likelier_member():
    found = Discovery([0, 1, 2], 0.9)
    assert _led_by_likeliest(found, np.array([0.2, 0.1, 0.6])).members == [2, 0, 1]
    assert _led_by_likeliest(found, np.array([0.30, 0.31, 0.29])).members == [0, 1, 2]


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@pytest.mark.parametrize("groups", [None, np.arange(30) // 2])
def test_collinear_columns_that_fit_y_exactly_leave_the_sampler_accurate(groups):
    """With nine distinct rows, any eight columns fit y, and the other columns are sums of those."""
    for seed in range(12):
        rng = np.random.default_rng(seed)
        X, y = rng.random((9, 30)).repeat(3, axis=0), rng.normal(size=9).repeat(3)
        model = CalibratedSolar(groups=groups, random_state=seed).fit(X, y)
        assert np.all((model.probability_ >= 0) & (model.probability_ <= 1))
        assert np.abs(model.coef_).max() < 100
        assert model.score(X, y) > 0.99
