"""What the text, the plots and the report show, held to the values behind them."""

import re

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from outcomes import outcome

import solar
from solar.analysis.plots import _ratio_ticks


def select(X, y, **flags):
    frame = pd.DataFrame(X).add_prefix("x")
    if y.ndim == 2:
        return solar.select(
            frame.assign(y=y[:, 0], died=y[:, 1]), "y", status="died", held_out=False, **flags
        )
    return solar.select(frame.assign(y=y), "y", held_out=False, **flags)


@pytest.mark.parametrize("family", ["linear", "logistic", "poisson", "cox"])
def test_mean_residuals_follow_the_line_if_the_model_holds(family):
    rng = np.random.default_rng(0)
    X = rng.normal(size=(3000, 3))
    analysis = select(X, outcome(family, 1.3 * X[:, 0] + 0.4 * X[:, 1], rng), family=family, as_given=True)
    check = analysis._result.checks[0]
    # Of a χ² with 20 degrees of freedom, 99.9% lie below this.
    assert np.sum(np.divide(check["y"], check["error"]) ** 2) < 45


def test_the_column_that_fails_proportional_hazards_is_plotted_first():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(1500, 3))
    risk = np.exp(X[:, 0] + X[:, 1])
    early = rng.exponential(1 / (risk * np.exp(0.7 * X[:, 2])))
    time = np.where(early < 0.5, early, 0.5 + rng.exponential(1 / risk))
    analysis = select(X, np.column_stack([time, rng.random(1500) < 0.95]), as_given=True)
    assert "'x2'" in dict(analysis.warnings)["proportional-hazards"]
    assert analysis.plot_residuals(Figure()).axes[1].get_title() == "Proportional hazards: x2"


def test_a_curve_names_the_column_that_it_interacts_with():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(500, 3))
    analysis = select(X, X[:, 0] + X[:, 0] * X[:, 1] + rng.normal(size=500), shape="flexible")
    titles = {ax.get_xlabel(): ax.get_title() for ax in analysis.plot_curves(Figure()).axes}
    assert titles["x1"].startswith("Interacts with 'x0'")


@pytest.fixture(scope="module")
def odds():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(400, 2))
    y = outcome("logistic", 0.5 * X[:, 0], rng)
    return X, y, select(X, y, as_given=True)


@pytest.mark.parametrize(("factor", "per"), [(1e5, "10,000"), (1e-5, "0.000001"), (1e20, "1e19")])
def test_an_unreadable_ratio_is_shown_for_a_round_number_of_units(odds, factor, per):
    X, y, plain = odds
    analysis = select(X * factor, y, as_given=True)
    name, _, ratio, interval = analysis._result.cells[1]
    assert name == f"x0 (per {per})" and name in str(analysis) and "(per" not in str(plain)
    expected = plain.table.loc[0, ["estimate", "effect_low", "effect_high"]].astype(float) ** 0.1
    assert list(map(float, [ratio, *interval.split(" to ")])) == pytest.approx(expected.tolist(), rel=1e-3)
    assert analysis.table.log_odds[0] * factor == pytest.approx(plain.table.log_odds[0])
    points = [each.plot_effects(Figure().add_subplot()).lines[1].get_xdata() for each in (analysis, plain)]
    np.testing.assert_allclose(*points, rtol=1e-6)


@pytest.mark.parametrize(
    ("low", "high", "ticks"),
    [(0.3, 25, [0.5, 1, 2, 5, 10, 20]), (0.2, 90, [0.3, 1, 3, 10, 30]), (0.5, 2e4, [1, 10, 100, 1e3, 1e4])],
)
def test_a_log_axis_has_round_ticks(low, high, ticks):
    assert _ratio_ticks(low, high) == pytest.approx(ticks)


def test_the_report_suits_a_narrow_screen(odds, tmp_path):
    odds[2].report(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text()
    assert re.findall("<th>(.*?)</th>", page) == ["variable", "probability", "odds ratio", "95% interval"]
    assert '<span style="white-space: nowrap">--as-given</span>' in page and "<source media=" in page
