from fractions import Fraction

import numpy as np
import pytest
from helpers import ORACLES, correlated, oracle
from sklearn.linear_model import LinearRegression

from solar import Solar, entry_order
from solar.selection.average_path import AveragePath
from solar.selection.by_validation import threshold_grid


@pytest.mark.parametrize("path", [None, "sklearn-lars-compiled"])
@pytest.mark.parametrize("name", ORACLES)
def test_solarpy_protocol_gives_the_authors_results(name, path):
    X, y, expected = oracle(name)
    theirs = expected["solarpy"]
    model = Solar(protocol="solarpy", path=path, subsamples=theirs["subsample_rows"]).fit(X, y)
    assert [order.tolist() for order in model.entry_orders_] == theirs["entry_orders"]
    assert model.set_sizes_.tolist() == theirs["set_sizes"]
    np.testing.assert_allclose(model.curve_, theirs["validation_mse"], rtol=1e-7)
    assert model.get_support(indices=True).tolist() == theirs["selected"]
    np.testing.assert_allclose(model.coef_[model.support_], theirs["coef"], rtol=1e-7)


@pytest.mark.parametrize("p", [20, 90])
def test_paper_protocol_against_a_literal_reading(p):
    X, y = correlated(75, p)
    subsamples = [np.setdiff1d(np.arange(60), fold) for fold in np.split(np.arange(60), 3)]
    model = Solar(protocol={"validation": "last"}, subsamples=subsamples).fit(X, y)

    q_hat, depth = [Fraction(0)] * p, min(40, p)
    for rows in subsamples:
        for stage, column in enumerate(entry_order(X[rows], y[rows]), start=1):
            q_hat[column] += Fraction(depth + 1 - stage, 3 * depth)
    sets = [[j for j in range(p) if q_hat[j] >= Fraction(50 - i, 50)] for i in range(51)]

    def error(columns):
        if len(columns) >= 60:
            return np.inf
        design = np.column_stack([np.ones(75), X[:, columns]])
        return np.mean((y[60:] - design[60:] @ np.linalg.lstsq(design[:60], y[:60])[0]) ** 2)

    errors = [error(columns) for columns in sets]
    best = sets[np.argmin(errors)]
    assert model.q_hat_.tolist() == [float(q) for q in q_hat]
    np.testing.assert_allclose(model.curve_, errors, rtol=1e-6)
    assert model.get_support(indices=True).tolist() == best
    assert model.threshold_ == (50 - np.argmin(errors)) / 50
    np.testing.assert_allclose(model.coef_[best], LinearRegression().fit(X[:, best], y).coef_)


def test_grid_reaches_zero_whatever_the_step():
    assert threshold_grid(AveragePath(np.array([1]), 1, []), 0.3, "full").tolist() == [1, 0.7, 0.4, 0.1, 0]


def test_validation_share_sets_the_training_rows():
    X, y = correlated(60, 100)
    assert [len(order) for order in Solar(validation_share=0.5).fit(X, y).entry_orders_] == [19] * 3


def test_one_standard_error_rule_is_sparser():
    sizes = np.array(
        [
            [
                Solar(rule=rule, random_state=0).fit(*correlated(100, 100, seed)).support_.sum()
                for seed in range(20)
            ]
            for rule in ("min", "1se")
        ]
    )
    assert np.all(sizes[1] <= sizes[0]) and np.any(sizes[1] < sizes[0])


@pytest.mark.parametrize("rule", ["min", "ebic"])
def test_threads_change_nothing(rule):
    X, y = correlated(100, 150)
    serial, parallel = (Solar(rule=rule, random_state=3, n_jobs=jobs).fit(X, y) for jobs in (None, 3))
    np.testing.assert_array_equal(serial.q_hat_, parallel.q_hat_)
    np.testing.assert_array_equal(serial.coef_, parallel.coef_)


def test_a_kept_column_stands_in_for_its_proxy():
    X, y = correlated(300, 20)
    X[:, 19] = X[:, 4]
    model = Solar(rule="ebic", keep=[19], random_state=0).fit(X, y)
    assert model.get_support(indices=True).tolist() == [0, 1, 2, 3, 19]
    assert model.q_hat_[19] == 1 and model.q_hat_[4] == 0


@pytest.mark.parametrize(
    ("params", "message"),
    [
        ({"rule": "aic"}, "rule must be one of"),
        ({"path": "lars"}, "path must be one of"),
        ({"protocol": {"grids": "full"}}, "key of protocol"),
        ({"n_subsamples": 1}, "n_subsamples"),
        ({"validation_share": 1}, "validation_share"),
        ({"grid_step": 0}, "grid_step"),
        ({"path_params": {"ridge": 1}}, "no parameter 'ridge'"),
        ({"groups": [1, 2]}, "one label for each"),
        ({"keep": [99]}, "keep has 99"),
        ({"subsamples": [[0, 99]]}, "positions among"),
        ({"n_jobs": 0}, "n_jobs"),
    ],
)
def test_bad_parameters_are_named(params, message):
    with pytest.raises(ValueError, match=message):
        Solar(**params).fit(*correlated(40, 8))


def test_the_one_error_rule_takes_the_smallest_set_within_an_error_of_the_held_out_loss():
    for seed in range(10):
        X, y = correlated(100, 12, seed, noise=6)
        best, sparser = (
            Solar(rule=rule, protocol={"validation": "last"}, random_state=0).fit(X, y)
            for rule in ("min", "1se")
        )

        def losses(columns, X=X, y=y):
            return (y[80:] - LinearRegression().fit(X[:80, columns], y[:80]).predict(X[80:, columns])) ** 2

        allowed = losses(best.support_).mean() + losses(best.support_).std(ddof=1) / np.sqrt(20)
        nested = (best.q_hat_ >= step / 50 for step in range(50, -1, -1))
        expected = next(columns for columns in nested if columns.any() and losses(columns).mean() <= allowed)
        assert sparser.support_.tolist() == expected.tolist()
