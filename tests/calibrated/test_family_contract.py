"""What holds for every family."""

import numpy as np
import pytest
import statsmodels.api as sm
from outcomes import ESTIMATORS, outcome, table
from scipy import sparse
from statsmodels.discrete.conditional_models import ConditionalLogit

from solar import summarize
from solar.calibrated import preparing
from solar.data.rows import RowArguments

pytestmark = pytest.mark.parametrize("family", ESTIMATORS)


def prepared(family, X, y, **rows):
    estimator = ESTIMATORS[family]()
    sample = preparing.prepare(estimator._checked(X, y, None), RowArguments(**rows), estimator._family).sample
    return estimator._family, sample


@pytest.fixture
def never_written_out(monkeypatch):
    monkeypatch.setattr(preparing, "_CELLS_WRITTEN_OUT", 0)


@pytest.mark.parametrize("rows", ["plain", "sample_weight", "strata", "frequency"])
def test_derivatives_are_the_finite_differences(family, rows, never_written_out):
    arguments = {} if rows == "plain" else {rows: 2 + np.arange(80) % 5}
    own, sample = prepared(family, *table(family, 80), **arguments)
    likelihood, Z, step = own.likelihood(sample, 0.5), np.ascontiguousarray(sample.X.T), 1e-5
    predictor = Z[0] / 3
    at = likelihood(predictor)
    above, below = ([likelihood(predictor + sign * step * z) for z in Z] for sign in (1, -1))
    slopes = [(high.value - low.value) / (2 * step) for high, low in zip(above, below, strict=True)]
    information = [Z @ (low.slope - high.slope) / (2 * step) for high, low in zip(above, below, strict=True)]
    np.testing.assert_allclose(Z @ at.slope, slopes, atol=1e-5)
    np.testing.assert_allclose(at.scores(Z).sum(axis=1), slopes, atol=1e-5)
    np.testing.assert_allclose(at.times_information(Z) @ Z.T, information, atol=1e-5 if at.is_exact else 0.3)
    np.testing.assert_allclose(at.information_of_each(Z), np.sum(at.times_information(Z) * Z, axis=1))


def by_statsmodels(family, X, y, strata):
    if family == "cox":
        return sm.PHReg(y[:, 0], X, y[:, 1], strata=strata, ties="efron").fit()
    if family == "logistic" and strata is not None:
        return ConditionalLogit(y, X, groups=strata).fit(method="newton", disp=0)
    design = np.column_stack([X, np.ones(len(X)) if strata is None else np.eye(strata.max() + 1)[strata]])
    if family == "poisson":
        return sm.Poisson(y, design).fit(cov_type="HC0", disp=0)
    return sm.OLS(y, design).fit() if family == "linear" else sm.Logit(y, design).fit(disp=0)


@pytest.mark.parametrize("size", [None, 6])
def test_the_refit_is_that_of_statsmodels(family, size):
    X, y = table(family, 120, 3)
    own, sample = prepared(family, X, y, strata=None if size is None else np.arange(120) // size)
    y = sample.y if sample.status is None else np.column_stack([sample.y, sample.status])
    expected, refit = by_statsmodels(family, sample.X, y, sample.strata), own.refit(sample, sample.X)
    # The sandwich makes up for the degrees of freedom that the strata's intercepts take.
    factor = np.sqrt(len(y) / sample.degrees) if family == "poisson" else 1
    np.testing.assert_allclose(refit.coef, expected.params[:3], rtol=1e-6)
    np.testing.assert_allclose(refit.errors, factor * expected.bse[:3], rtol=1e-6)


@pytest.mark.parametrize("rows", [{}, {"strata": np.arange(200) // 4}], ids=["plain", "strata"])
def test_noise_seldom_gives_a_discovery(family, rows):
    found = 0
    for rng in map(np.random.default_rng, range(20)):
        X, y = rng.normal(size=(200, 30)), outcome(family, np.zeros(200), rng)
        found += ESTIMATORS[family](random_state=0).fit(X, y, **rows).support_.any()
    assert found <= 2


@pytest.mark.parametrize("shape", ["linear", "flexible"])
def test_effects_are_found_with_weights_and_clusters(family, shape):
    X, y = table(family, 400)
    rows = {"clusters": np.arange(400) // 2, "sample_weight": 1 + np.arange(400) % 3}
    model = ESTIMATORS[family](fdr=0.02, shape=shape, random_state=0).fit(X, y, **rows)
    summary = summarize(model, X, y, **rows)
    assert sorted(summary.table.variable) == ["x0", "x1"] and summary.rate_promised
    assert summary.intervals.low["x0"] > 0 > summary.intervals.high["x1"]


def test_strata_keep_out_a_column_that_goes_with_their_level(family):
    rng = np.random.default_rng(0)
    strata, level = np.arange(600) // 6, rng.normal(size=100).repeat(6)
    X = np.column_stack([rng.normal(size=600), level + rng.normal(size=600), level])
    y = outcome(family, 0.6 * X[:, 0] + level, rng)
    assert ESTIMATORS[family](random_state=0).fit(X[:, :2], y).support_.all()
    model = ESTIMATORS[family](random_state=0).fit(X, y, strata=strata)
    assert model.support_.tolist() == [True, False, False]
    assert "constant within strata, and so cannot be judged: 'x2'" in str(
        summarize(model, X, y, strata=strata)
    )


@pytest.mark.parametrize("strata", [None, np.arange(60) % 3], ids=["plain", "strata"])
def test_frequencies_give_what_the_written_out_table_does(family, strata, never_written_out):
    X, y = table(family, 60)
    counts = np.random.default_rng(0).integers(0, 40, 60)
    rows = np.repeat(np.arange(60), counts)
    fits = []
    for data, more in (
        ((X, y), {"frequency": counts, "strata": strata}),
        ((X[rows], y[rows]), {"strata": None if strata is None else strata[rows]}),
    ):
        model = ESTIMATORS[family](keep=[0, 1, 2], random_state=0).fit(*data, **more)
        own, sample = prepared(family, *data, **more)
        fits.append((model.probability_, own.refit(sample, sample.X)))
    (short, short_refit), (long, long_refit) = fits
    np.testing.assert_allclose(short, long, atol=0.1)
    np.testing.assert_allclose(short_refit.coef, long_refit.coef, rtol=1e-6)
    np.testing.assert_allclose(short_refit.errors, long_refit.errors, rtol=1e-6)


@pytest.mark.parametrize("effect", [0, 0.7])
def test_a_category_of_many_levels_is_found_and_its_proxy_is_not(family, effect):
    rng = np.random.default_rng(0)
    levels, effects = rng.integers(100, size=1500), rng.normal(size=100)
    X = np.column_stack(
        [rng.normal(size=1500), effects[levels] + rng.normal(size=1500), np.eye(100)[levels, 1:]]
    )
    y = outcome(family, 0.4 * X[:, 0] + effect * effects[levels], rng)
    model = ESTIMATORS[family](groups=["x", "proxy", *["level"] * 99], fdr=0.02, random_state=0).fit(X, y)
    assert sorted(model.discoveries_.variable) == (["level", "x"] if effect else ["x"])
    if effect:
        assert np.corrcoef(model.coef_[2:], effects[1:])[0, 1] > 0.8


def test_one_outcome_for_each_cluster_counts_once(family):
    X, y = table(family, 200)
    rows = np.arange(200).repeat(5)
    imputed = X[rows] + 0.2 * np.random.default_rng(1).normal(size=(1000, 6))
    stacked = ESTIMATORS[family](random_state=0).fit(imputed, y[rows], rows)
    means = ESTIMATORS[family](random_state=0).fit(imputed.reshape(200, 5, 6).mean(axis=1), y)
    assert stacked.support_[:2].all()
    np.testing.assert_allclose(stacked.probability_, means.probability_, atol=0.02)


def test_the_flexible_shape_finds_a_valley_and_a_product(family):
    rng = np.random.default_rng(0)
    X = rng.uniform(-1.5, 1.5, size=(700, 8))
    y = outcome(family, X[:, 0] ** 2 - 0.75 + 0.5 * X[:, 1] + 0.7 * X[:, 1] * X[:, 2], rng)
    model = ESTIMATORS[family](shape="flexible", random_state=0).fit(X, y)
    assert model.get_support(indices=True).tolist() == [0, 1, 2] and (1, 2) in model.interactions_
    assert model.score(X, y) > ESTIMATORS[family](random_state=0).fit(X, y).score(X, y) + 0.05
    assert "Curved effects: 'x0'" in str(summarize(model, X, y))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ({"frequency": np.full(40, -1)}, "frequency must be finite and not negative"),
        ({"frequency": np.full(40, 1.5)}, "frequency must hold whole numbers"),
        ({"frequency": np.ones(40), "time": np.arange(40)}, "frequency cannot be used with time"),
        ({"strata": np.arange(40)}, "No stratum says anything"),
        ({"strata": [None, *"a" * 39]}, "strata has no label at position 0"),
    ],
)
def test_bad_rows_are_refused_by_name(family, rows, message):
    with pytest.raises(ValueError, match=message):
        ESTIMATORS[family]().fit(*table(family, 40), **rows)


def test_two_categories_of_many_levels_and_nothing_else(family):
    rng = np.random.default_rng(0)
    shops, days = rng.integers(70, size=(2, 1500))
    X = sparse.csr_array(np.column_stack([np.eye(70)[shops, 1:], np.eye(70)[days, 1:]]))
    y = outcome(family, 0.6 * rng.normal(size=70)[shops], rng)
    model = ESTIMATORS[family](groups=["shop"] * 69 + ["day"] * 69).fit(X, y)
    assert model.discoveries_.variable.tolist() == ["shop"]
