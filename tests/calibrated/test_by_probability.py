from itertools import product

import numpy as np
import pytest
from helpers import correlated, sample_of
from scipy.special import gammaln, softmax
from sklearn.exceptions import ConvergenceWarning

from solar import CalibratedSolar, CalibratedSolarClassifier
from solar.calibrated.posterior.convergence import BURN_IN, run_chains
from solar.calibrated.posterior.draws import Draws
from solar.calibrated.posterior.gaussian import GaussianSearch
from solar.calibrated.posterior.gibbs import GibbsChain, Problem
from solar.calibrated.posterior.prior import SLAB_PRIOR, SLABS, entry_log_odds
from solar.calibrated.posterior.sets import Discovery, _pure, with_best_leads, within_rate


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
    """In a column of one or two rows, an outlier cannot be told from an effect, and no rate is promised."""
    rng = np.random.default_rng(0)
    found = 0
    for _ in range(40):
        X = rng.random((100, 200)) < density
        support = CalibratedSolar(random_state=0).fit(X, rng.standard_t(degrees, 100)).support_
        found += np.any(X[:, support].sum(axis=0) > 2)
    assert found <= 4


def test_rare_columns_and_outliers_are_not_taken_for_unequal_variances():
    weighted = 0
    for seed in range(20):
        rng = np.random.default_rng(seed)
        X = (rng.random((300, 50)) < 0.01).astype(float)
        y = 3 * X[:, :5].sum(axis=1) + rng.normal(size=300) * np.where(
            np.arange(300) < 15 * (seed % 2), 20, 1
        )
        search = GaussianSearch(sample_of(X, y), None)
        weighted += sum(
            search._noise_of(np.arange(50) < size).sample.precisions is not None for size in (0, 3)
        )
    assert weighted <= 2


@pytest.mark.usefixtures("short_chains")
def test_the_rate_that_is_asked_for_is_the_one_that_holds():
    """Weak effects leave many variables between 0.5 and 0.95, so the cutoff decides what is selected."""
    false, found = {0.02: [], 0.3: []}, {0.02: [], 0.3: []}
    for seed, fdr in product(range(30), false):
        rng = np.random.default_rng(seed)
        X = rng.normal(size=(150, 40))
        model = CalibratedSolar(fdr=fdr, random_state=0).fit(
            X, 0.22 * X[:, :8].sum(axis=1) + rng.normal(size=150)
        )
        assert np.sum(1 - model.discoveries_.probability) <= fdr * model.support_.sum() + 1e-9
        false[fdr].append(model.support_[8:].sum() / max(model.support_.sum(), 1))
        found[fdr].append(model.support_[:8].mean())
    assert np.mean(false[0.02]) < 0.04 and np.mean(false[0.3]) < 0.3
    assert np.mean(found[0.3]) > np.mean(found[0.02]) + 0.15


@pytest.mark.parametrize(
    ("estimator", "columns", "effects"), [(CalibratedSolar, 28, 20), (CalibratedSolarClassifier, 20, 15)]
)
def test_idle_columns_stay_out_when_most_have_an_effect(estimator, columns, effects):
    false, found = [], []
    for seed in range(10):
        rng = np.random.default_rng(seed)
        X = rng.normal(size=(600, columns))
        y = 0.8 * X[:, :effects].sum(axis=1) + rng.logistic(size=600)
        support = estimator(random_state=0).fit(X, y if estimator is CalibratedSolar else y > 0).support_
        false.append(support[effects:].sum() / support.sum())
        found.append(support[:effects].mean())
    assert np.mean(false) <= 0.1 and np.mean(found) > 0.95


@pytest.mark.parametrize("estimator", [CalibratedSolar, CalibratedSolarClassifier])
def test_two_copies_of_a_true_column_are_never_two_discoveries(estimator):
    for seed in range(4):
        rng = np.random.default_rng(seed)
        X = rng.normal(size=(300, 12))
        X[:, 7:] = X[:, :5]
        y = X[:, :5].sum(axis=1) + rng.logistic(size=300)
        y = y if estimator is CalibratedSolar else y > 0
        by_set = estimator(random_state=0).fit(X, y)
        assert {lead: others.tolist() for lead, others in by_set.stand_ins_.items()} == {
            j: [j + 7] for j in range(5)
        }
        by_column = estimator(resolution="column", random_state=0).fit(X, y).support_
        assert not by_column[:5].any() and not by_column[7:].any()


def test_noise_that_grows_with_a_true_column_does_not_favour_its_relatives():
    false = []
    for seed in range(30):
        rng = np.random.default_rng(seed)
        X = np.exp(0.7 * (0.9 * rng.normal(size=(300, 1)) + 0.44 * rng.normal(size=(300, 20))))
        support = (
            CalibratedSolar(resolution="column", random_state=0)
            .fit(X, X[:, 0] * (2 + rng.normal(size=300)))
            .support_
        )
        assert support[0]
        false.append(support[1:].mean() * 19 / support.sum())
    assert np.mean(false) < 0.1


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


def test_a_set_is_led_by_a_member_that_is_about_as_likely_as_any():
    """The true column comes after its looser relatives, so the order of the columns would mislead."""
    n_sets = 0
    for seed in range(25):
        rng = np.random.default_rng(seed)
        X = rng.normal(size=(80, 1)) + 0.25 * rng.normal(size=(80, 6))
        model = CalibratedSolar(random_state=0).fit(X, X[:, 5] + rng.normal(size=80))
        for lead, others in model.stand_ins_.items():
            assert model.probability_[others].max() <= 1.5 * model.probability_[lead]
            n_sets += model.probability_[[lead, *others]].min() < model.probability_[lead] / 1.5
    assert n_sets > 10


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


class SlowChain:
    """It stays at its start for some effort, and then gives one half."""

    work = 0.0
    mixed_after = 0

    def __init__(self, start, likely, rng):
        self.start, self.spent = start.astype(float), -BURN_IN

    def advance(self, effort):
        self.spent += effort
        mean = np.full(1, 0.5) if self.spent > self.mixed_after + 1e-9 else self.start
        models = np.zeros((round(10 * effort), 1), bool)
        return Draws(mean, mean, mean, models, models)


YES, NO = np.array([True]), np.array([False])


@pytest.mark.parametrize(("mixed_after", "length", "gap"), [(0, 1, 0), (1, 4, 0.25), (99, 32, 1)])
def test_chains_double_until_they_agree_and_at_most_five_times(mixed_after, length, gap, monkeypatch):
    monkeypatch.setattr(SlowChain, "mixed_after", mixed_after)
    draws, disagreement, _ = run_chains(SlowChain, YES, YES, NO, None, None)
    assert len(draws.models) == 2 * 10 * length and disagreement == pytest.approx(gap)


@pytest.mark.parametrize(("settled_at", "length", "edge"), [(80, 80, set()), (10**6, 20 * 256, {0})])
def test_chains_go_on_while_a_call_is_close_and_then_mark_it(settled_at, length, edge):
    run = run_chains(
        SlowChain, YES, YES, NO, lambda whole, _: {0} if len(whole.models) < settled_at else set(), None
    )
    assert (len(run.draws.models), run.on_the_edge) == (length, edge)


def test_the_fit_breaks_a_tie_for_the_lead_and_only_a_tie():
    found = [Discovery([0, 1, 2], 0.9)]

    def lead(probability):
        return with_best_leads(found, np.array(probability), np.arange(3), lambda model: model == (1,))[
            0
        ].members[0]

    assert lead([0.2, 0.1, 0.6]) == 2
    assert lead([0.31, 0.28, 0.33]) == 1


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@pytest.mark.parametrize("groups", [None, np.arange(30) // 2])
@pytest.mark.usefixtures("short_chains")
def test_collinear_columns_that_fit_y_exactly_leave_the_sampler_accurate(groups):
    """With nine distinct rows, any eight columns fit y, and the other columns are sums of those."""
    for seed in range(12):
        rng = np.random.default_rng(seed)
        X, y = rng.random((9, 30)).repeat(3, axis=0), rng.normal(size=9).repeat(3)
        model = CalibratedSolar(groups=groups, random_state=seed).fit(X, y)
        assert np.all((model.probability_ >= 0) & (model.probability_ <= 1))
        assert np.abs(model.coef_).max() < 100
        assert model.score(X, y) > 0.99


def test_the_members_of_a_set_are_close_to_each_other_and_not_only_to_its_lead():
    closeness = np.array([[1, 0.7, 0.7, 0.6], [0.7, 1, 0.1, 0.8], [0.7, 0.1, 1, 0.6], [0.6, 0.8, 0.6, 1]])
    assert _pure(closeness).tolist() == [0, 1, 3]
