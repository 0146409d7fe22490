import numpy as np
import pandas as pd
import polars
import pytest
import statsmodels.api as sm
from helpers import correlated
from scipy import stats
from sklearn.compose import make_column_transformer
from sklearn.decomposition import PCA
from sklearn.feature_selection import SelectKBest, f_regression
from sklearn.linear_model import Lasso, LinearRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer, StandardScaler

from solar import CalibratedSolarClassifier, Solar, split_test
from solar.inference.ols_tests import group_tests, t_tests
from solar.inference.split import aggregate_splits


def test_t_tests_are_those_of_statsmodels():
    X, y = correlated(30, 12, noise=5)
    theirs = sm.OLS(y, sm.add_constant(X)).fit()
    np.testing.assert_allclose(t_tests(X, y).p_values, theirs.pvalues[1:])
    assert t_tests(X, y).residual_df == theirs.df_resid


def test_collinear_columns_have_no_p_value_and_the_rest_do():
    X, y = correlated(30, 4, noise=5)
    p_values = t_tests(np.column_stack([X, X[:, 0], np.ones(30)]), y).p_values
    assert np.isnan(p_values[[0, 4, 5]]).all()
    np.testing.assert_allclose(p_values[1:4], sm.OLS(y, sm.add_constant(X)).fit().pvalues[2:])


def test_two_fold_average_by_hand():
    X, y = correlated(60, 8, noise=5)
    first, second = np.split(np.random.default_rng(5).permutation(60), 2)
    selector, expected = SelectKBest(f_regression, k=3), np.ones((2, 8))
    for row, (select, test) in zip(expected, [(first, second), (second, first)], strict=True):
        chosen = selector.fit(X[select], y[select]).get_support()
        row[chosen] = sm.OLS(y[test], sm.add_constant(X[test][:, chosen])).fit().pvalues[1:]
    mean, twice = (split_test(selector, X, y, method=m, random_state=5) for m in ("average", "twice-average"))
    np.testing.assert_allclose(mean.p_value, expected.mean(axis=0))
    np.testing.assert_allclose(twice.p_value, np.minimum(expected.sum(axis=0), 1))
    np.testing.assert_array_equal(mean.unselected, np.sum(expected == 1, axis=0))


def test_aggregation_is_the_least_scaled_quantile():
    p_values = np.random.default_rng(0).random((40, 5)) ** 6
    levels = np.linspace(0.05, 1, 39)
    quantiles = np.quantile(p_values, levels - 1e-12, axis=0, method="inverted_cdf") / levels[:, None]
    np.testing.assert_allclose(aggregate_splits(p_values), (1 - np.log(0.05)) * quantiles.min(axis=0))


def test_family_wise_error_holds_and_there_is_power():
    tables = [
        split_test(Solar(), *correlated(120, 20, seed, noise=2), n_splits=8, random_state=seed)
        for seed in range(80)
    ]
    rejected = np.array([table.p_value <= 0.05 for table in tables])
    assert rejected[:, 5:].any(axis=1).mean() <= 0.05
    assert rejected[:, :5].mean() > 0.9


@pytest.mark.parametrize("method", ["multi-split", "twice-average"])
def test_level_holds_where_an_in_sample_test_fails(method):
    rng, selector = np.random.default_rng(0), SelectKBest(f_regression, k=1)
    data = [(rng.normal(size=(40, 40)), rng.normal(size=40)) for _ in range(60)]
    valid = [
        split_test(selector, X, y, method=method, n_splits=5, random_state=0).p_value.min() for X, y in data
    ]
    naive = [selector.fit(X, y).pvalues_.min() for X, y in data]
    assert np.mean(np.array(valid) <= 0.05) <= 0.05 < 0.5 < np.mean(np.array(naive) <= 0.05)


def test_splits_without_degrees_of_freedom_are_counted():
    table = split_test(LinearRegression(), *correlated(20, 15), n_splits=4)
    assert table.attrs["splits_without_df"] == 4
    assert (table.untestable == 4).all() and (table.p_value == 1).all()


def test_pipelines_names_and_threads():
    X, y = correlated(80, 8)
    frame, selector = pd.DataFrame(X, columns=list("abcdefgh")), make_pipeline(StandardScaler(), Lasso(0.5))
    serial, parallel = (split_test(selector, frame, y, n_splits=4, random_state=0, n_jobs=n) for n in (1, 2))
    pd.testing.assert_frame_equal(serial, parallel)
    assert serial.index[serial.p_value < 0.01].tolist() == list("abcde")


def test_group_tests_are_those_of_statsmodels():
    X, y = correlated(90, 6, noise=25)
    theirs = sm.OLS(y, sm.add_constant(X)).fit()
    expected = [*[theirs.f_test(np.eye(7)[1:4]).pvalue] * 3, *theirs.pvalues[4:]]
    np.testing.assert_allclose(group_tests(X, y, np.array([0, 0, 0, 1, 2, 3])).p_values, expected)


def test_cluster_tests_are_statsmodels_refits_with_satterthwaites_degrees():
    X, y = correlated(90, 4, noise=25)
    clusters, design = (
        np.unique(np.random.default_rng(0).geometric(0.08, 90), return_inverse=True)[1],
        sm.add_constant(X),
    )
    whole, others = sm.OLS(y, design).fit().params, [clusters != each for each in range(clusters.max() + 1)]
    errors = np.linalg.norm([sm.OLS(y[rows], design[rows]).fit().params - whole for rows in others], axis=0)
    # Each change of a coefficient is linear in y, so the variance estimate is a known quadratic form.
    maps = np.array([np.linalg.pinv(design * rows[:, None]) - np.linalg.pinv(design) for rows in others])
    spectra = np.linalg.svd(maps.transpose(1, 0, 2), compute_uv=False) ** 2
    expected = 2 * stats.t.sf(np.abs(whole) / errors, spectra.sum(axis=1) ** 2 / np.sum(spectra**2, axis=1))
    np.testing.assert_allclose(group_tests(X, y, np.arange(4), clusters).p_values, expected[1:])


def test_the_level_holds_with_many_columns_on_few_unequal_clusters():
    rng, rejected = np.random.default_rng(0), []
    for _ in range(300):
        clusters = np.repeat(np.arange(14), 1 + rng.geometric(0.15, 14))
        data = rng.normal(size=(14, 7))[clusters]
        y = data[:, 6] + rng.normal(size=len(clusters))
        rejected.append(group_tests(data[:, :6], y, np.array([0, 1, 2, 3, 4, 4]), clusters).p_values <= 0.05)
    assert np.max(np.mean(rejected, axis=0)) < 0.07


def test_a_column_of_one_cluster_cannot_be_tested():
    X, y = correlated(100, 2)
    X[:, 1] = (clusters := np.arange(100) // 10) == 0
    assert np.isnan(group_tests(X, y, np.arange(2), clusters).p_values).tolist() == [False, True]


def test_a_rare_base_level_hides_no_category():
    rng = np.random.default_rng(0)
    X = np.eye(4)[np.append(0, rng.integers(1, 4, 199))][:, 1:]
    table = split_test(
        Solar(groups=[0, 0, 0]), X, X @ [-2, 2, 0] + rng.normal(size=200), n_splits=6, random_state=0
    )
    assert table.p_value.nunique() == 1 and table.p_value.max() < 1e-10


@pytest.mark.parametrize("frame", [pd.DataFrame, polars.DataFrame])
def test_a_pipeline_that_reorders_columns_is_followed_by_name(frame):
    X, noise = correlated(60, 3)[0], np.random.default_rng(1).normal(size=60)
    data, swap = (
        frame(dict(zip("abc", X.T, strict=True))),
        make_column_transformer((StandardScaler(), ["b", "a"])),
    )
    table = split_test(
        make_pipeline(swap, Solar(rule="ebic")), data, 3 * X[:, 0] + noise, n_splits=4, random_state=0
    )
    assert (
        table.index[table.p_value < 0.01].tolist() == ["a"]
        and table.selected["a"] == 4
        and table.selected["c"] == 0
    )


@pytest.mark.parametrize(
    ("step", "message"), [(FunctionTransformer(np.fliplr), "does not say"), (PCA(), "not those of X")]
)
def test_a_pipeline_whose_columns_cannot_be_followed_is_refused(step, message):
    with pytest.raises(ValueError, match=message):
        split_test(make_pipeline(step, Solar()), *correlated(40, 4))


@pytest.mark.parametrize("time", [None, np.arange(300)])
def test_a_classifier_may_have_labels_in_words(time):
    rng = np.random.default_rng(0)
    X = rng.normal(size=(300, 5))
    y = np.where(2 * X[:, 1] + rng.logistic(size=300) > 0, "ill", "well")
    tests = split_test(CalibratedSolarClassifier(), X, y, n_splits=4, time=time, random_state=0)
    assert tests.index[tests.p_value < 0.01].tolist() == ["x1"]


def test_copies_within_clusters_add_no_evidence(rng):
    X = rng.normal(size=(40, 1))
    y = 0.3 * X[:, 0] + rng.normal(size=40)
    clusters = np.arange(40).repeat(25)
    tested = split_test(
        SelectKBest(f_regression, k=1), X[clusters], y[clusters], clusters=clusters, random_state=0
    )
    assert tested.p_value.item() > 0.001
