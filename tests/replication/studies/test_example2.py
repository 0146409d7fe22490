"""Its designs against their population values, and its rules against the lasso."""

import numpy as np
import pytest
from sklearn.linear_model import LinearRegression

from solar.replication.fitting.case import Case
from solar.replication.studies.example2.design import dependence
from solar.replication.studies.example2.methods import lasso_rules, screening


@pytest.mark.parametrize("graph", ["collider", "confounder"])
def test_dependence_designs_have_their_stated_coefficients(rng, graph):
    X, y, beta = dependence(rng, graph, 40_000)
    np.testing.assert_allclose(LinearRegression().fit(X, y).coef_, beta, atol=0.02)
    expected = [0, 3**-0.5, 0] if graph == "collider" else [0.7, 0.2, 0.3]
    np.testing.assert_allclose(np.corrcoef(X[:, :3].T, y)[3, :3], expected, atol=0.02)


def test_safe_and_checked_rules_never_change_the_lasso(rng):
    for _ in range(10):
        rows = {
            row["method"]: row["columns"]
            for row in lasso_rules(Case(*dependence(rng, "collider", 40), {}), rng)
        }
        assert rows["safe-rule"] == rows["sequential-strong-rule"] == rows["lasso-exact"]


def test_only_iterated_screening_finds_a_variable_with_no_marginal_correlation(rng):
    X, y, beta = dependence(rng, "collider", 300)
    X[:, 0] -= y * np.cov(X[:, 0], y)[0, 1] / y.var(ddof=1)
    assert [row["informative"] for row in screening(Case(X, y, beta, {}), rng)] == [1, 2]
