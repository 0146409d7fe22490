from itertools import product

import numpy as np
import pandas as pd
import pytest
from helpers import sample_of
from scipy import stats
from scipy.special import expit, logsumexp, softmax
from sklearn.utils.estimator_checks import check_estimator

from solar import CalibratedSolarClassifier
from solar.calibrated.families.logistic import Logistic
from solar.calibrated.posterior.laplace import ModelSpace
from solar.calibrated.posterior.laplace_gibbs import Conditionals, LaplaceChain


def outcomes(n=400, p=12, intercept=0.0, effect=1.0, seed=0):
    rng = np.random.default_rng(seed)
    X = rng.normal(size=(n, p))
    return X, rng.random(n) < expit(intercept + effect * (X[:, 0] - X[:, 1]))


def classifier(**params):
    return CalibratedSolarClassifier(random_state=0, **params)


@pytest.mark.filterwarnings("ignore:No features were selected")
@pytest.mark.usefixtures("short_chains")
def test_scikit_learn_checks():
    relative = "Weights are relative, so a weight of 2 is not a repeated row."
    skipped = {f"check_sample_weight_equivalence_on_{kind}_data": relative for kind in ("dense", "sparse")}
    check_estimator(classifier(), on_skip=None, expected_failed_checks=skipped)


def test_the_probabilities_agree_with_enumeration_and_numerical_integration():
    """Two correlated columns and a rare one. Each model's likelihood is summed over a grid."""
    rng, n = np.random.default_rng(3), 80
    X = np.column_stack([rng.normal(size=(n, 2)) + rng.normal(size=(n, 1)), 2.0 * (np.arange(n) < 8)]) / 2
    y = (rng.random(n) < expit(-1 + X @ [1.2, 0, 0.6])).astype(float)
    log_odds, models, logs = np.log([0.5, 0.8, 1.2]), np.array(list(product([False, True], repeat=3))), []
    steps, intercepts = np.linspace(-5, 7, 31), np.linspace(-2.6, 0.6, 13)
    for model in models:
        grid = np.array(list(product(intercepts, *[steps] * model.sum())))
        predictor = grid @ np.column_stack([np.ones(n), X[:, model]]).T
        log_likelihood = predictor @ y - np.logaddexp(0, predictor).sum(axis=1)
        log_prior = np.sum(stats.t.logpdf(grid[:, 1:], 3) + np.log(0.4), axis=1)
        logs.append(logsumexp(log_likelihood + log_prior) + log_odds[: model.sum()].sum())
    exact = softmax(logs) @ models
    assert exact.min() > 0.1 and np.sort(exact)[1] < 0.9

    design = np.vstack([np.ones(n), X.T])
    space = ModelSpace(
        Logistic().likelihood(sample_of(X, y), 0.0), design, np.array([1e-4]), np.ones(3, np.intp)
    )
    conditionals = Conditionals(space, log_odds, np.zeros(3), 3, np.ones(3, bool))
    draws = LaplaceChain(conditionals, np.zeros(3, bool), np.ones(3, bool), rng).advance(100)
    np.testing.assert_allclose(draws.by_scan, exact, atol=0.04)
    np.testing.assert_allclose(draws.by_relocation, exact, atol=0.05)


def test_it_finds_the_effects_in_the_units_of_the_data():
    X, y = outcomes(4000, intercept=-1)
    X = X * np.arange(1, 13) + 50
    model = classifier(keep=[5]).fit(X, y)
    assert model.get_support(indices=True).tolist() == [0, 1, 5]
    np.testing.assert_allclose(model.coef_[[0, 1, 5]], [1, -0.5, 0], atol=0.1)
    assert model.predict_proba(X)[:, 1].mean() == pytest.approx(y.mean(), abs=0.005)


@pytest.mark.parametrize("labels", [("case", "control"), (-1, 1), (0.5, 2.5)])
def test_any_two_labels(labels):
    X, y = outcomes()
    named = classifier().fit(X, pd.Series(np.where(y, *labels[::-1])).astype("category"))
    plain = classifier().fit(X, y)
    np.testing.assert_array_equal(named.coef_, plain.coef_)
    np.testing.assert_array_equal(named.predict(X) == labels[1], plain.predict(X))


@pytest.mark.parametrize(("count", "message"), [(3, "Only binary.*3 classes"), (1, "only one class")])
def test_other_numbers_of_classes_are_refused(count, message):
    with pytest.raises(ValueError, match=message):
        classifier().fit(outcomes()[0], np.arange(400) % count)


def test_rare_events_on_rare_columns_select_almost_nothing():
    rng = np.random.default_rng(0)
    data = [(rng.random((400, 60)) < 0.02, np.arange(400) < 12) for _ in range(40)]
    assert sum(classifier().fit(X, y).support_.any() for X, y in data) <= 3


def test_separation_gives_a_finite_fit():
    X, _ = outcomes(200)
    model = classifier().fit(X, X[:, 3] > 0.5)
    assert model.get_support(indices=True).tolist() == [3]
    assert model.score(X, X[:, 3] > 0.5) > 0.98


def test_groups_and_stand_ins():
    X, y = outcomes()
    X[:, 11] = X[:, 0]
    groups = ["a", "b", "b", *"cdefghijk"]
    found = classifier(groups=groups).fit(X, y).discoveries_.set_index("variable")
    assert found.stand_ins.to_dict() == {"a": ["k"], "b": []}
    assert found.probability_alone["a"] < 0.8 < 0.99 < found.probability["a"]


def test_clusters_end_the_false_findings():
    found = {"with": 0, "without": 0}
    for seed in range(10):
        X, y = outcomes(30, effect=0, seed=seed)
        clusters = np.repeat(np.arange(30), 10)
        found["without"] += classifier().fit(X[clusters], y[clusters]).support_.any()
        found["with"] += classifier().fit(X[clusters], y[clusters], clusters).support_.any()
    assert found["with"] <= 1 and found["without"] >= 8
