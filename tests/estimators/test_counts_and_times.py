import pickle

import numpy as np
import pytest
import statsmodels.api as sm
from helpers import sample_of
from outcomes import table
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

from solar import (
    CalibratedSolar,
    CalibratedSolarClassifier,
    CalibratedSolarCox,
    CalibratedSolarPoisson,
    summarize,
)
from solar.calibrated.families.poisson import _dispersion, _likeliest_dispersion
from solar.calibrated.families.risk_sets import _efron_terms


@pytest.mark.filterwarnings("ignore:No features were selected", "ignore:y has no column for the status")
@pytest.mark.parametrize(
    "model", [CalibratedSolarPoisson(), CalibratedSolarCox(), CalibratedSolar(shape="flexible")], ids=repr
)
@pytest.mark.usefixtures("short_chains")
def test_scikit_learn_checks(model):
    relative = "Weights are relative, so a weight of 2 is not a repeated row."
    skipped = {f"check_sample_weight_equivalence_on_{kind}_data": relative for kind in ("dense", "sparse")}
    check_estimator(model.set_params(random_state=0), on_skip=None, expected_failed_checks=skipped)


@pytest.mark.parametrize(
    ("family", "model"), [("poisson", CalibratedSolarPoisson()), ("cox", CalibratedSolarCox())]
)
def test_pipeline_search_and_pickle(family, model):
    X, y = table(family)
    pipeline = make_pipeline(StandardScaler(), model.set_params(random_state=0))
    search = GridSearchCV(
        pipeline, {f"{pipeline.steps[1][0]}__fdr": [0.05, 0.2]}, cv=2, error_score="raise"
    ).fit(X, y)
    fitted = pickle.loads(pickle.dumps(search.best_estimator_))
    assert fitted.transform(X).shape == (300, 2)
    np.testing.assert_array_equal(fitted.predict(X), search.predict(X))


def test_the_unit_of_exposure_changes_only_the_rate():
    X, y = table("poisson")
    years = np.random.default_rng(1).uniform(1, 2, 300)
    fits = [CalibratedSolarPoisson(random_state=0).fit(X, y, exposure=unit * years) for unit in (1, 1e12)]
    np.testing.assert_allclose(
        fits[0].predict(X, exposure=years), fits[1].predict(X, exposure=1e12 * years), 1e-5
    )
    assert fits[0].predict(X, exposure=years).sum() == pytest.approx(y.sum())


def test_spare_zeros_in_rare_columns_are_no_effects():
    found = 0
    for rng in map(np.random.default_rng, range(20)):
        y = rng.poisson(12, 200) * (rng.random(200) < 0.8)
        found += CalibratedSolarPoisson(random_state=0).fit(rng.random((200, 60)) < 0.015, y).support_.any()
    assert found <= 2


def test_concordance_is_the_share_of_ordered_pairs():
    X, y = table("cox", 100)
    model = CalibratedSolarCox(random_state=0).fit(X, y)
    X = X.round()[np.arange(100) % 30]
    (time, status), risk = y.T, model.predict(X)
    comparable = (status[:, None] == 1) & ((time[:, None] < time) | ((time[:, None] == time) & (status == 0)))
    assert model.score(X, y) == pytest.approx(np.mean((1 + np.sign(risk[:, None] - risk))[comparable]) / 2)


@pytest.mark.parametrize("strata", [None, np.array(["a", "b"] * 150)])
def test_survival_curves_are_breslows_where_no_times_are_tied(strata):
    X, y = table("cox")
    y[:, 0] += np.random.default_rng(0).random(300) / 2
    model = CalibratedSolarCox(random_state=0).fit(X, y, strata=strata)
    risk, same = np.exp(model.predict(X)), np.ones(300, bool) if strata is None else strata == strata[1]
    steps = [1 / risk[same & (y[:, 0] >= time)].sum() for time, event in y[same] if event and time <= 8]
    curves = model.predict_survival(X[:2], [0, 8], strata=None if strata is None else strata[:2])
    assert curves.iloc[1].tolist() == pytest.approx([1, np.exp(-risk[1] * sum(steps))])


def test_a_structured_array_will_do():
    X, y = table("cox")
    structured = np.array(list(zip(y[:, 1], y[:, 0], strict=True)), [("died", bool), ("days", float)])
    fits = [CalibratedSolarCox(random_state=0).fit(X, each) for each in (y, structured)]
    np.testing.assert_array_equal(fits[0].coef_, fits[1].coef_)


@pytest.mark.parametrize("d", [65, 100_000])
def test_a_large_tie_is_summed_in_blocks_to_seven_digits(d):
    places, counts = _efron_terms(d)
    assert len(places) < 500
    for power in (1, 2):
        assert counts @ (d - places) ** -power == pytest.approx(
            np.sum(np.arange(1.0, d + 1) ** -power), rel=1e-7
        )


def test_errors_of_clustered_times_are_near_the_jackknifes():
    X, y = table("cox", 200)
    clusters = np.arange(200) // 4
    model = CalibratedSolarCox(keep=[0, 1], random_state=0).fit(X[:, :2], y, clusters)
    found = summarize(model, X[:, :2], y, clusters).table.sort_values("term")
    parts = (clusters != number for number in range(50))
    estimates = [sm.PHReg(y[rows, 0], X[rows, :2], y[rows, 1], ties="efron").fit().params for rows in parts]
    np.testing.assert_allclose(found.std_error, np.sqrt(49) * np.std(estimates, axis=0), rtol=0.07)


def test_the_column_whose_hazards_are_not_proportional_is_named():
    rng = np.random.default_rng(0)
    X = np.column_stack([rng.normal(size=600), rng.random(600) < 0.5])
    time = (rng.exponential(size=600) * np.exp(-0.6 * X[:, 0])) ** np.where(X[:, 1], 0.4, 1)
    y = np.column_stack([time, np.ones(600)])
    warnings = summarize(CalibratedSolarCox(keep=[1], random_state=0).fit(X, y), X, y).warnings
    assert any("--strata x1" in message for code, message in warnings if code == "proportional-hazards")
    strata = {"strata": X[:, 1]}
    assert not summarize(CalibratedSolarCox(random_state=0).fit(X, y, **strata), X, y, **strata).warnings


X, ONES = np.random.default_rng(0).normal(size=(40, 3)), np.ones(40)


@pytest.mark.parametrize(
    ("model", "y", "rows", "message"),
    [
        (CalibratedSolarPoisson(), -ONES, {}, "count cannot be negative"),
        (CalibratedSolarPoisson(), 0 * ONES, {}, "no event"),
        (CalibratedSolarPoisson(), ONES, {"exposure": np.arange(40)}, "exposure is zero at position 0"),
        (CalibratedSolarCox(), np.c_[-ONES, ONES], {}, "time cannot be negative"),
        (CalibratedSolarCox(), np.c_[ONES, 0 * ONES], {}, "no event"),
        (CalibratedSolarCox(), np.c_[ONES, np.arange(40) % 3], {}, "It has 3 values"),
        (
            CalibratedSolarClassifier(),
            X[:, 0] > 0,
            {"strata": ONES, "sample_weight": np.arange(1, 41)},
            "Weights cannot be used with strata",
        ),
    ],
)
def test_an_impossible_outcome_is_refused_by_name(model, y, rows, message):
    with pytest.raises(ValueError, match=message):
        model.fit(X, y, **rows)


def test_effects_in_a_small_table_of_large_counts_do_not_pass_for_dispersion():
    rng = np.random.default_rng(0)
    kind = np.arange(36) % 6
    X = np.column_stack([np.eye(6)[kind, 1:], rng.normal(size=36)])
    y = rng.poisson(200 * np.exp(0.1 * kind**2 % 0.7))
    model = CalibratedSolarPoisson(groups=[*"aaaaa", "b"], random_state=0).fit(X, y)
    assert model.discoveries_.variable.tolist() == ["a"]


def test_the_score_gives_the_exposure_no_credit():
    rng = np.random.default_rng(0)
    years = rng.uniform(1, 500, 40)
    model = CalibratedSolarPoisson(random_state=0).fit(X, rng.poisson(years), exposure=years)
    assert model.score(X, rng.poisson(years), exposure=years) < 0.1


def test_a_far_outlier_in_a_column_with_few_events_still_converges():
    for rng in map(np.random.default_rng, range(8)):
        X = rng.lognormal(0, 2, size=(150, 12))
        time = rng.exponential(np.exp(-np.minimum(X[:, 0] / 8 - X[:, 1] / 8, 40)))
        y = np.column_stack([np.minimum(time, np.quantile(time, 0.06)), time < np.quantile(time, 0.06)])
        assert np.isfinite(CalibratedSolarCox(random_state=0).fit(X, y).coef_).all()


def test_large_effects_of_rare_columns_do_not_pass_for_dispersion():
    rng = np.random.default_rng(0)
    X = (rng.random((200, 300)) < 0.04).astype(float)
    y = rng.poisson(3 * np.exp(X[:, :4] @ [3.0, 3.0, 2.5, 2.5]) * rng.gamma(1, 1, 200))
    assert CalibratedSolarPoisson(random_state=0).fit(X, y).get_support(indices=True).tolist() == [0, 1, 2, 3]


def test_one_count_where_none_is_expected_hides_no_effect():
    X, y = table("poisson", n=600)
    X[0, 1], y[0] = 25.0, 3
    assert CalibratedSolarPoisson(random_state=0).fit(X, y).support_[:2].all()


def test_the_dispersion_is_that_of_statsmodels():
    X, y = table("poisson", n=3000)
    reference = sm.NegativeBinomial(y, sm.add_constant(X)).fit(disp=0)
    alpha = _likeliest_dispersion(y, reference.predict(), np.ones(3000), 3000)
    assert alpha == pytest.approx(reference.params[-1], rel=0.02)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_refit_ends_where_strata_are_separated():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(200, 3))
    y = X[:, 0] > 0
    rows = {"strata": np.arange(200) // 4, "frequency": rng.integers(1, 5, 200)}
    model = CalibratedSolarClassifier(keep=[0, 1, 2], random_state=0).fit(X, y, **rows)
    assert np.isfinite(summarize(model, X, y, **rows).table.log_odds).all()


def test_the_dispersion_follows_the_zeros_of_small_counts_and_the_variance_of_large_ones(rng):
    small, large = (rng.poisson(mean, 5000) * (rng.random(5000) < 0.8) for mean in (2, 300))
    alpha = _dispersion(small.astype(float), np.full(5000, small.mean()), np.ones(5000), 4999)
    assert (1 + alpha * small.mean()) ** (-1 / alpha) == pytest.approx(np.mean(small == 0), abs=0.01)
    alpha = _dispersion(large.astype(float), np.full(5000, large.mean()), np.ones(5000), 4999)
    assert large.mean() * (1 + alpha * large.mean()) == pytest.approx(large.var(), rel=0.02)


def test_the_held_out_concordance_counts_weights():
    X, y = table("cox", 100)
    weights = 1.0 + 9 * (np.arange(100) % 5 == 0)
    model = CalibratedSolarCox(random_state=0).fit(X, y)
    sample = sample_of(X, y[:, 0], sample_weight=weights)._replace(status=y[:, 1])
    assert model._family.score(sample, model.predict(X)) == pytest.approx(model.score(X, y, weights))
    assert model.score(X, y, weights) != pytest.approx(model.score(X, y))


def test_strata_in_another_type_than_the_fits_give_a_warning(rng, recwarn):
    X = rng.normal(size=(60, 3))
    strata = np.repeat([1, 2, 3], 20)
    model = CalibratedSolar(random_state=0).fit(X, 2 * X[:, 0] + strata + rng.normal(size=60), strata=strata)
    recwarn.clear()
    model.predict(X[:2], strata=[1, 4])
    assert not recwarn.list
    with pytest.warns(UserWarning, match="no stratum '1', but it had 1"):
        model.predict(X[:2], strata=["1", "2"])
