import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import statsmodels.api as sm
from helpers import correlated
from scipy.special import expit

from solar import CalibratedSolar, CalibratedSolarClassifier, CVLasso, read_table, select, summarize


def normal(seed=0, n=300, p=10):
    """Columns a, b, …, and noise."""
    rng = np.random.default_rng(seed)
    return pd.DataFrame(rng.normal(size=(n, p)), columns=list("abcdefghij")[:p]), pd.Series(
        rng.normal(size=n)
    )


def summary_of(X, y, **rows):
    estimator = CalibratedSolarClassifier if y.dtype == bool else CalibratedSolar
    return summarize(estimator(random_state=0).fit(X, y, **rows), X, y, **rows)


def codes(X, y, **rows):
    return [warning.code for warning in summary_of(X, y, **rows).warnings]


def coded(X, noise):
    batch = np.arange(len(X)) * 7 % 6
    return X.assign(c=batch), noise + np.array([0, 2, -1, 1, -2, 1])[batch]


def copied(X, noise):
    rows = np.random.default_rng(0).integers(100, size=len(X))
    return X.iloc[rows], noise.iloc[rows]


FAULTS = [
    ("serial-correlation", "--time", lambda X, noise: (X.cumsum(), noise.cumsum())),
    ("duplicate-rows", "of 300 rows are copies", copied),
    ("curvature", "'c' is curved", lambda X, noise: (X, X.c**2 + noise)),
    ("curvature", "'c' is curved", lambda X, noise: (X.assign(c=np.exp(X.c)), 2 * X.c + noise)),
    (
        "curvature",
        "--shape flexible",
        lambda X, noise: (
            X,
            pd.Series(np.random.default_rng(0).poisson(np.exp(X.iloc[:, :4].sum(axis=1) / 2))),
        ),
    ),
    ("spread", "'c'", lambda X, noise: (X, noise * np.where(X.c > 0, 4, 1))),
    ("coded-category", "--categorical c", coded),
    (
        "missing-code",
        "--missing=-999",
        lambda X, noise: (X.assign(c=X.c.mask(X.index < 9, -999)), X.c + noise),
    ),
    ("missing-code", "'y'", lambda X, noise: (X, noise.mask(noise.index < 9, 999))),
    ("leak", "'c'", lambda X, noise: (X, X.c < 0.3)),
    ("leak", "'c'", lambda X, noise: (X, X.c.round().clip(-1, 1))),
    ("exact-function", "'a', 'c'", lambda X, noise: (X, 2 * X.a + X.c)),
]


@pytest.mark.parametrize(("code", "words", "make"), FAULTS)
def test_a_fault_is_named_and_the_rate_is_not_promised(code, words, make):
    summary = summary_of(*make(*normal()))
    assert words in {warning.code: warning.message for warning in summary.warnings}[code]
    assert "expected to be false" not in str(summary) and "cannot be relied on" in str(summary)


def in_batches(seed):
    """Every column differs between six batches. Returns X, an effect of the batch, and noise."""
    rng = np.random.default_rng(seed)
    batch = rng.permutation(np.arange(120) % 6)
    X = pd.DataFrame(rng.normal(size=(6, 40))[batch] + rng.normal(size=(120, 40))).add_prefix("x")
    return X.assign(batch=batch + 1), rng.normal(size=6)[batch], rng.normal(size=120)


# In these draws, a proxy is selected and takes up much of the effect.
@pytest.mark.parametrize("seed", [26, 53])
def test_a_selected_proxy_does_not_hide_a_coded_category(seed):
    X, effect, noise = in_batches(seed)
    summary = summary_of(X, pd.Series(effect + noise))
    assert set(summary.table.variable) - {"batch"}
    assert "coded-category" in [warning.code for warning in summary.warnings]


@pytest.mark.usefixtures("short_chains")
def test_values_that_occur_once_seldom_send_a_straight_line_to_the_flexible_shape():
    shapes = []
    for seed in range(20):
        rng = np.random.default_rng(seed)
        rare = np.append(np.arange(1.0, 7.0), np.zeros(144))
        X = pd.DataFrame({f"rare{j}": rng.permutation(rare) for j in range(40)})
        X["a"] = rng.normal(size=150)
        analysis = select(X.assign(y=X.a + rng.normal(size=150)), "y", held_out=False)
        shapes.append(analysis.model.shape)
    assert shapes.count("flexible") <= 4


def test_true_columns_that_differ_between_batches_are_seldom_taken_for_proxies():
    tables = map(in_batches, range(20))
    assert sum("coded-category" in codes(X, 0.4 * X.x0 + 0.4 * X.x1 + noise) for X, _, noise in tables) <= 3


@pytest.mark.usefixtures("short_chains")
def test_a_model_that_fits_gets_the_promise_and_seldom_a_warning():
    summaries = [summary_of(*correlated(n, 20, seed, noise=3)) for n in (12, 15, 200) for seed in range(15)]
    assert sum(bool(summary.warnings) for summary in summaries) <= 2
    assert "At most 10% of the discoveries are expected to be false" in str(summaries[-1])


@pytest.mark.parametrize("yes_no", [False, True])
def test_rows_sorted_by_the_target_are_no_time_series(yes_no):
    X, noise = normal()
    y = (X.a + noise).sort_values()
    assert codes(X.loc[y.index], y > 0 if yes_no else y) == []


@pytest.mark.parametrize("columns", [2, 5, 9])
def test_discrete_rows_that_repeat_by_chance_are_no_copies(columns):
    X, noise = normal(n=1000, p=columns)
    X = (X > 0).astype(int)
    assert codes(X, (X.a + X.b + noise).round()) == codes(X, 2 * X.a + noise > 1) == []


def test_few_events_void_the_rate_only_for_a_linear_model():
    X, noise = normal()
    y = X.a + noise / 2 > 1.9
    logistic, linear = summary_of(X, y), summary_of(X, y.astype(float))
    assert [warning.code for warning in logistic.warnings] == ["few-events"] and "At most 10%" in str(
        logistic
    )
    assert "--family logistic" in str(linear) and "At most 10%" not in str(linear)


@pytest.mark.parametrize("shape", [np.square, np.abs])
def test_curves_find_a_curved_column_alone(shape):
    X, noise = normal()
    table = read_table(X.assign(y=2 * shape(X.c) + noise), "y", curves=True)
    model = CalibratedSolar(groups=table.groups, random_state=0).fit(table.X, table.y)
    assert model.discoveries_.variable.tolist() == ["c"] and not summarize(model, table.X, table.y).warnings


@pytest.mark.parametrize("kind", ["plain", "weights", "clusters"])
def test_coefficients_and_errors_are_those_of_statsmodels(kind):
    X, noise = normal()
    y, weights, clusters = 2 * X.a + X.b + noise, 1.0 + np.arange(300) % 5, np.arange(300) // 6
    design = sm.add_constant(X[["a", "b"]])
    rows, expected = {
        "plain": ({}, sm.OLS(y, design).fit()),
        "weights": ({"sample_weight": weights}, sm.WLS(y, design, weights).fit(cov_type="HC1")),
        "clusters": (
            {"clusters": clusters},
            sm.OLS(y, design).fit(cov_type="cluster", cov_kwds={"groups": clusters}),
        ),
    }[kind]
    table = summary_of(X, y, **rows).table
    np.testing.assert_allclose(table.coefficient, expected.params[1:], rtol=1e-6)
    np.testing.assert_allclose(table.std_error, expected.bse[1:], rtol=1e-6)


def test_odds_ratios_are_those_of_maximum_likelihood():
    X, _ = normal()
    y = pd.Series(np.random.default_rng(1).random(300) < expit(2 * X.a - X.b))
    expected, table = sm.Logit(y, sm.add_constant(X[["a", "b"]])).fit(disp=0), summary_of(X, y).table
    np.testing.assert_allclose(table.odds_ratio, np.exp(expected.params[1:]), rtol=1e-4)
    np.testing.assert_allclose(table.std_error, expected.bse[1:], rtol=1e-4)


def test_html_escapes_names_and_any_estimator_will_do():
    X, noise = normal()
    X = X.rename(columns={"a": "<b>"})
    page = summarize(CVLasso().fit(X, X["<b>"] + noise), X, X["<b>"] + noise)._repr_html_()
    assert "<table" in page and "&lt;b&gt;" in page and "<b>" not in page


def test_other_data_than_the_fits_is_refused():
    X, noise = normal()
    model = CalibratedSolar().fit(X, noise, time=np.arange(300))
    with pytest.raises(ValueError, match="give summarize the same time"):
        summarize(model, X, noise)
    with pytest.raises(ValueError, match="in the same order"):
        summarize(model, X.iloc[:, ::-1], noise, time=np.arange(300))


def panel(confounded):
    rng = np.random.default_rng(0)
    firms = pd.Series(np.arange(360) // 6, name="firm")
    level = rng.normal(size=60)[firms]
    X = pd.DataFrame(rng.normal(size=(360, 4)) + rng.normal(size=(60, 4))[firms], columns=list("abcd"))
    X["b"] += 2 * level * confounded
    return X, X.a + 3 * level + rng.normal(size=360), firms


def test_an_effect_that_is_only_between_clusters_is_pointed_out():
    X, y, firms = panel(confounded=True)
    summary = summary_of(X, y, clusters=firms)
    assert "--strata firm" in dict(summary.warnings)["within-between"] and not summary.rate_promised
    assert summary_of(X, y, strata=firms).table.variable.tolist() == ["a"]
    X, y, firms = panel(confounded=False)
    assert codes(X, y, clusters=firms) == []


def test_interpolated_rows_are_named_and_can_be_dropped():
    X, _ = normal(n=330)
    rng = np.random.default_rng(0)
    first, second = (X.to_numpy()[rng.integers(30, size=200)] for _ in range(2))
    made = pd.DataFrame(first + rng.uniform(0.05, 0.95, (200, 1)) * (second - first), columns=X.columns)
    frame = pd.concat([X, made], ignore_index=True).round(3)
    y = pd.Series((frame.index < 30) | (frame.index >= 330))
    assert codes(frame, y) == ["synthetic-rows"]
    (dropped,) = read_table(frame.assign(y=y), "y", drop_interpolated=True).dropped.values()
    assert min(dropped) > 330 and len(dropped) > 170


def test_an_interaction_is_a_fault_of_the_linear_shape_alone():
    X, noise = normal()
    y = X.a + X.b + X.a * X.b + noise
    assert "depends on" in dict(summary_of(X, y).warnings)["curvature"]
    flexible = summarize(CalibratedSolar(shape="flexible", random_state=0).fit(X, y), X, y)
    assert flexible.rate_promised and "Interactions: 'a' × 'b'" in str(flexible)


def test_an_arrow_table_will_do():
    X, noise = normal()
    arrow = pa.table(X)
    assert summarize(CalibratedSolar().fit(arrow, X.c + noise), arrow, X.c + noise).table.term[0] == "c"


def test_intervals_cover_weak_effects_more_often_than_naive_ones():
    covered, naive = [], []
    for seed in range(80):
        X, noise = normal(seed, 100)
        y = 0.6 * X.j + 0.12 * X.iloc[:, :5].sum(axis=1) + noise
        summary = summary_of(X, y)
        weak = summary.table[summary.table.term.isin(list("abcde"))]
        covered += [low < 0.12 < high for low, high in summary.intervals.loc[weak.term].to_numpy()]
        naive += (abs(weak.coefficient - 0.12) < 1.96 * weak.std_error).tolist()
    assert len(covered) > 20 and np.mean(covered) > 0.9 > np.mean(naive) + 0.05


def test_coarse_rows_with_a_sure_outcome_are_not_called_copies():
    rng = np.random.default_rng(0)
    is_usual = rng.random(4000) < 0.3
    X = np.where(is_usual[:, None], 0, rng.integers(4, size=(4000, 6))).astype(float)
    X[:, 5] = rng.integers(12, size=4000)
    y = rng.random(4000) < 1 / (1 + np.exp(0.4 * X[:, :5].sum(axis=1) - 3.5))
    summary = summarize(CalibratedSolarClassifier(random_state=0).fit(X, y), X, y)
    assert "duplicate-rows" not in dict(summary.warnings)


@pytest.mark.filterwarnings("error")
def test_a_tiny_column_gets_a_finite_interval():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(200, 3))
    y = X[:, 0] + rng.normal(size=200)
    usual, tiny = (
        summarize(CalibratedSolar(random_state=0).fit(unit * X, y), unit * X, y) for unit in (1, 1e-170)
    )
    assert 1e-170 * tiny.intervals.to_numpy() == pytest.approx(usual.intervals.to_numpy(), rel=1e-3)


def test_rows_sorted_by_a_relative_of_the_target_are_no_time_series():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(400, 5))
    y = 1.5 * X[:, 0] + rng.normal(size=400)
    order = np.argsort(y + 0.6 * rng.normal(size=400))
    X, y = X[order], y[order]
    assert summarize(CalibratedSolar(random_state=0).fit(X, y), X, y).warnings == []


def test_a_series_with_a_trend_is_still_one():
    rng = np.random.default_rng(0)
    X = rng.normal(0.2, size=(400, 5)).cumsum(axis=0)
    y = rng.normal(0.2, size=400).cumsum()
    assert "serial-correlation" in dict(summarize(CalibratedSolar(random_state=0).fit(X, y), X, y).warnings)


def test_an_interval_spans_the_fit_with_an_undecided_variable_on_either_side():
    X, noise = normal(n=400)
    X["b"] += X.a
    y = X.a + 0.11 * X.b + noise - sm.OLS(noise, X).fit().fittedvalues
    for sign in (1, -1):
        low, high = summary_of(X, sign * y).intervals.loc["a"]
        for columns in (["a"], ["a", "b"]):
            expected = sm.OLS(sign * y, sm.add_constant(X[columns])).fit().conf_int().loc["a"]
            assert low < expected[0] + 0.01 and high > expected[1] - 0.01


def test_two_wild_rows_are_both_named():
    X, noise = normal()
    y = X.a + noise
    y[[20, 70]] += [60, -50]
    assert "20 and 70" in dict(summary_of(X, y).warnings)["influential-rows"]
