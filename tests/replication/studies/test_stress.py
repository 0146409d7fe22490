"""Its design, its peers and its standard errors."""

import numpy as np
import pandas as pd
import pytest
from helpers import correlated, unit_scale
from sklearn.linear_model import Lasso, LinearRegression

from solar.replication.studies.stress import summaries as stress_summaries
from solar.replication.studies.stress.design import stress_design
from solar.replication.studies.stress.exhibits import stress_table
from solar.replication.studies.stress.relaxed import blends


@pytest.mark.parametrize("pattern", ["spaced", "leading", "falling"])
def test_stress_design_has_its_correlation_and_signal_to_noise_ratio(rng, pattern):
    X, y, beta = stress_design(rng, "hastie", 50_000, 10, 5, 0.7, pattern=pattern, snr=2.0)
    np.testing.assert_allclose(np.cov(X.T)[3], 0.7 ** np.abs(np.arange(10) - 3), atol=0.03)
    assert np.count_nonzero(beta) == 5 and np.var(X @ beta) / np.var(y - X @ beta) == pytest.approx(
        2, rel=0.05
    )


def test_relaxed_lasso_blends_the_lasso_and_ols():
    X, y = correlated(40, 60)
    Z, y, alphas = unit_scale(X), y - y.mean(), np.array([5, 1, 0.1])
    for alpha, lasso, refit in zip(alphas, *blends(Z, y, alphas), strict=True):
        np.testing.assert_allclose(lasso, Lasso(alpha, tol=1e-12, max_iter=10**5).fit(Z, y).coef_, atol=1e-7)
        np.testing.assert_allclose(refit[lasso != 0], LinearRegression().fit(Z[:, lasso != 0], y).coef_)


def test_stress_errors_come_from_within_cells():
    base = {"design": "hastie", "n": 9, "p": 9, "s": 5, "rho": 0, "pattern": "spaced", "method": "solar-ebic"}
    base |= {"selected": 5, "informative": 5, "redundant": 0, "exact": 1}
    errors = {(1, 1): 1, (1, 2): 3, (2, 1): 101, (2, 2): 103}
    rows = pd.DataFrame(
        [base | {"snr": snr, "repetition": r, "test_error": e} for (snr, r), e in errors.items()]
    )
    row = stress_summaries.stress(rows).set_index(["slice", "measure"]).loc["grid", "test_error"]
    assert (row["mean"], row.se) == (52, pytest.approx(np.sqrt(2) / 2))


def test_the_stress_table_names_who_beats_the_ebic_rule():
    base = {"design": "hastie", "n": 9, "p": 9, "s": 5, "rho": 0, "pattern": "spaced", "snr": 1, "exact": 0}
    # The lasso has a lower F1, a higher false discovery proportion and a lower test error.
    methods = {"solar-ebic": (1, 2.0), "lasso-min": (4, 1.9), "mcp": (1, 2.1)}
    rows = pd.DataFrame(
        base
        | {"method": method, "repetition": r, "selected": 5 + false, "informative": 5, "redundant": false}
        | {"test_error": error + r}
        for method, (false, error) in methods.items()
        for r in range(10)
    )
    losses = next(
        each.cells for each in stress_table(stress_summaries.stress(rows)).panels if "loses" in each.title
    )
    assert losses.iloc[:, 0].to_dict() == {"The whole grid: relative test error": "lasso, min"}
