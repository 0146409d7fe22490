import numpy as np
import pytest
import statsmodels.api as sm
from helpers import correlated
from scipy import stats
from sklearn.base import BaseEstimator

from solar import Solar, entry_order, selective_test
from solar.inference.selective import stretches, truncated_p_value


class FirstSteps(BaseEstimator):
    def __init__(self, count=1):
        self.count = count

    def fit(self, X, y):
        self.coef_ = np.bincount(entry_order(X, y)[: self.count], minlength=X.shape[1])
        return self


@pytest.mark.parametrize("steps", [1, 3])
def test_closed_form_for_lar_on_orthogonal_columns(steps):
    """LAR then takes the largest |z|, so each is normal beyond the largest that was left out."""
    rng = np.random.default_rng(steps)
    X, y = (
        np.linalg.qr(np.column_stack([np.ones(40), rng.normal(size=(40, 8))]))[0][:, 1:],
        rng.normal(size=40),
    )
    z = np.abs(y @ X)
    expected = np.minimum(stats.norm.sf(z) / stats.norm.sf(np.sort(z)[-steps - 1]), 1)
    np.testing.assert_allclose(selective_test(FirstSteps(steps), X, y, 1.0).p_value, expected, rtol=0.01)


def test_closed_form_for_the_first_step_on_correlated_columns():
    """The limits are those of the Kac–Rice test (Taylor et al. 2016), here for either sign."""
    X, y = correlated(30, 6, noise=40)
    Z = (X - X.mean(axis=0)) / (X.std(axis=0) * np.sqrt(30))
    z = y @ Z / 40
    first = np.abs(z).argmax()
    slopes = np.delete(Z.T @ Z[:, first], first)
    rest = np.delete(z, first) - slopes * z[first]
    limits = np.array([np.max([side * rest / (1 - slopes), -side * rest / (1 + slopes)]) for side in (1, -1)])
    expected = stats.norm.sf(np.maximum(limits, abs(z[first]))).sum() / stats.norm.sf(limits).sum()
    assert selective_test(FirstSteps(), X, y, 40.0).p_value.iloc[first] == pytest.approx(expected, rel=0.01)


def test_with_nothing_to_select_it_is_the_t_test():
    X, y = correlated(40, 3, noise=6)
    table = selective_test(Solar(keep=[0, 1, 2]), X, y, random_state=0)
    np.testing.assert_allclose(table.p_value, sm.OLS(y, sm.add_constant(X)).fit().pvalues[1:])


def test_a_short_stretch_around_the_observed_point_is_found():
    found = stretches(lambda value: 2.31 < value < 2.33, 2.315)
    assert truncated_p_value(found, 2.315, np.inf) == pytest.approx(0.745, abs=0.005)
    assert truncated_p_value(np.array([[40, np.inf]]), 40.1, np.inf) == pytest.approx(
        np.exp(-4.005), rel=0.01
    )


def test_wide_data_gets_its_noise_from_the_lasso():
    table = selective_test(Solar(rule="ebic", n_subsamples=2), *correlated(60, 80), random_state=0)
    assert "lasso" in table.attrs["sigma_from"] and table.attrs["sigma"] == pytest.approx(1, abs=0.4)
    assert (table.p_value[:5] < 0.001).all() and (table.p_value[~table.selected] == 1).all()


def test_strong_signals_with_an_estimated_noise():
    table = selective_test(
        Solar(rule="ebic", n_subsamples=2), *correlated(3000, 3, noise=0.01), random_state=0
    )
    assert (table.p_value < 1e-10).all()
