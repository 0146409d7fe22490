"""Example 3: its design, the lasso at a matched size, and the crossing point."""

import numpy as np
import pandas as pd
import pytest
from helpers import unit_scale
from sklearn.linear_model import lars_path

from solar.replication.fitting.case import Case
from solar.replication.studies.example3.claims import _crossing
from solar.replication.studies.example3.design import irrepresentable, irrepresentable_covariance
from solar.replication.studies.example3.methods import lasso_by_size
from solar.replication.studies.example3.summaries import with_matched_lasso
from solar.replication.verdicts.published import Claim
from solar.replication.verdicts.rule import estimate


def test_example_3_has_its_stated_covariance(rng):
    X = np.vstack([irrepresentable(rng, "1/3")[0] for _ in range(200)])
    np.testing.assert_allclose(np.cov(X.T), irrepresentable_covariance("1/3"), atol=0.04)


def test_the_lasso_by_size_follows_scikit_learns_path():
    case = Case(*irrepresentable(np.random.default_rng(3), "0.6"), {})
    (row,) = lasso_by_size(case, None)
    coefs = lars_path(unit_scale(case.X), case.y - case.y.mean(), method="lasso")[2].T
    for size in range(20):
        first = next(coef for coef in coefs if np.count_nonzero(coef) == size)
        assert (row["x5_by_size"][size] == "+") == (first[5] != 0)
    assert "+" in row["x5_by_size"][:20]


def test_the_matched_lasso_has_solars_size():
    rows = pd.DataFrame(
        [
            {"method": "solar", "protocol": "paper", "selected": 2, "columns": "0 5"},
            {"method": "solar", "protocol": "solarpy", "selected": 3, "columns": "0 1 2"},
            {"method": "lasso-by-size", "protocol": "both", "x5_by_size": "---+"},
        ]
    ).assign(omega="1/2", repetition=1)
    assert with_matched_lasso(rows).x5.tolist() == [True, False, False, True]


def test_the_crossing_and_its_error_match_a_simulation():
    rng = np.random.default_rng(0)

    def crossing():
        excess = {0.5: pd.Series(rng.normal(-0.3, 0.5, 400)), 0.6: pd.Series(rng.normal(0.1, 0.5, 400))}
        return estimate(Claim("", "", ""), _crossing(excess))[:2]

    means, errors = np.transpose([crossing() for _ in range(300)])
    assert means.mean() == pytest.approx(0.575, abs=0.002)
    assert errors.mean() == pytest.approx(means.std(), rel=0.15)
