"""Effects against known truths and against statsmodels, and what the table says of them."""

import html
import re
import shlex

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from matplotlib.figure import Figure
from outcomes import ESTIMATORS, outcome
from sklearn import config_context
from sklearn.model_selection import GridSearchCV

import solar
from solar.cli.main import main

pytestmark = pytest.mark.usefixtures("short_chains")


def noise(n, p, rng):
    return pd.DataFrame(rng.normal(size=(n, p))).add_prefix("x")


def select(frame, **flags):
    return solar.select(frame, "y", **{"held_out": False} | flags)


def treated(family, rng, n=400):
    """x1 to x3 decide who is treated, and move y a little. The treatment does nothing."""
    frame = noise(n, 12, rng)
    confounding = frame.x1 + frame.x2 + frame.x3
    frame["treated"] = (confounding + rng.normal(size=n) > 0).astype(int)
    return frame, outcome(family, (0.6 * frame.x0 + 0.08 * confounding).to_numpy(), rng)


def test_a_kept_treatment_is_adjusted_for_its_confounders_and_is_no_discovery(rng):
    frame, y = treated("linear", rng)
    analysis = select(frame.assign(y=y), keep="treated", as_given=True)
    text, row = str(analysis), analysis.table.set_index("term").loc["treated"]
    named = re.findall(r"'(x\d+)'", re.search("'treated' is kept.*", text)[0])
    controls = [*{*named, *analysis.table.term}]
    assert {"x1", "x2", "x3"} <= set(controls)
    ols = sm.OLS(y, sm.add_constant(frame[controls])).fit()
    assert row.estimate == pytest.approx(ols.params["treated"])
    assert [row.effect_low, row.effect_high] == pytest.approx(ols.conf_int().loc["treated"], abs=0.02)
    assert row.kept and re.search(r"treated +kept", text)
    assert f"Selected {len(analysis.table) - 1} of 12 variables for y, beside 1 kept" in text


@pytest.mark.slow
@pytest.mark.parametrize("family", ESTIMATORS)
def test_a_kept_treatments_interval_covers(family, rng):
    covered = 0
    for _ in range(60):
        X, y = treated(family, rng)
        model = ESTIMATORS[family](keep=["treated"], random_state=0).fit(X, y)
        row = solar.summarize(model, X, y).table.set_index("term").loc["treated"]
        covered += row.effect_low < (family != "linear") < row.effect_high
    assert covered >= 51  # fewer have a chance of 0.0007 at a coverage of 0.95


def test_under_clusters_the_effect_is_the_mixed_models_and_not_the_pooled_one(rng):
    subject = np.arange(400) // 10
    frame = noise(400, 3, rng).assign(subject=subject)
    frame["x0"] += rng.normal(size=40)[subject]
    frame["y"] = frame.x0 + 3 * rng.normal(size=40)[subject] + 0.5 * rng.normal(size=400)
    row = select(frame, cluster="subject", as_given=True).table.set_index("term").loc["x0"]
    mixed = smf.mixedlm("y ~ x0", frame, groups=subject).fit()
    assert abs(row.estimate - mixed.params["x0"]) < mixed.bse["x0"] / 2 < abs(row.coefficient - row.estimate)
    assert row.effect_high - row.effect_low == pytest.approx(3.92 * mixed.bse["x0"], rel=0.3)


def test_a_value_without_events_does_not_swell_the_ratio(rng):
    frame = noise(600, 2, rng).assign(rating=rng.choice(6, 600, p=[0.45, *[0.11] * 5]))
    frame["y"] = rng.poisson(np.array([0, 2, 2.8, 3.9, 4.2, 5.2])[frame.rating])
    analysis = select(frame, family="poisson")
    assert analysis.table.set_index("term").estimate["rating"] == pytest.approx((4.2 / 2.8) ** 0.5, abs=0.15)
    assert "No row has an event where 'rating' is 0" in str(analysis)


def test_a_valley_says_that_it_rises_and_falls_and_shows_predictions(rng):
    frame = noise(300, 3, rng)
    analysis = select(frame.assign(y=frame.x0**2 + 0.5 * rng.normal(size=300)))
    text = str(analysis)
    assert re.search("x0 .* it rises and falls", text)
    pairs = re.findall(r"(-?[\d.]+) at (-?\d+\.\d+)", re.search("One number says little of 'x0'.*", text)[0])
    heights, values = np.array(pairs, float).T
    predicted = [analysis.predict(frame.assign(x0=value)).mean() for value in values]
    assert heights == pytest.approx(predicted, abs=0.02) and np.corrcoef(heights, values**2)[0, 1] > 0.99


def test_base_sets_the_level_that_the_others_are_compared_with(rng):
    frame = noise(200, 2, rng).assign(region=rng.choice(["east", "north", "west"], 200))
    frame["y"] = frame.region.map({"east": 0, "north": 2, "west": 5}) + 0.3 * rng.normal(size=200)
    analysis = select(frame, base="region=north")
    effects = analysis.table.set_index("term").estimate
    assert effects[["region=east", "region=west"]].tolist() == pytest.approx([-2, 3], abs=0.15)
    assert "region=west (vs north)" in str(analysis)
    with pytest.raises(solar.TableError, match="'nord'"):
        select(frame, base="region=nord")


def test_copies_within_strata_share_one_discovery(rng):
    frame = noise(200, 3, rng).assign(firm=np.arange(200) // 10)
    frame["x1"] = frame.x0 + 3 * rng.normal(size=20)[frame.firm]
    analysis = select(frame.assign(y=frame.x0 + rng.normal(size=200)), strata="firm", as_given=True)
    assert analysis.model.probability_[:2] == pytest.approx([0.5, 0.5], abs=0.15)
    assert len(analysis.table) == 1 and "may stand for" in str(analysis)


def test_a_noise_column_beside_a_few_true_ones_is_seldom_undecided(rng):
    undecided = 0
    for _ in range(10):
        X = noise(100, 4, rng)
        y = X.x0 + X.x1 + X.x2 + rng.normal(size=100)
        undecided += "Undecided" in str(
            solar.summarize(solar.CalibratedSolar(random_state=0).fit(X, y), X, y)
        )
    assert undecided <= 3


def test_when_nothing_is_selected_the_ten_likeliest_columns_are_shown(rng):
    frame = noise(100, 15, rng).assign(y=rng.normal(size=100))
    analysis = select(frame)
    likeliest = re.findall(r"'(x\d+)'", re.search("The likeliest.*", str(analysis))[0])
    assert likeliest == frame.columns[np.argsort(-analysis.model.probability_, kind="stable")[:10]].tolist()


def test_the_held_out_score_gives_no_credit_for_the_stratas_own_levels(rng):
    frame = noise(300, 3, rng).assign(site=np.arange(300) % 5)
    frame["y"] = 10 * frame.site + frame.x0 + rng.normal(size=300)
    analysis = select(frame, strata="site", as_given=True, held_out=True)
    assert analysis.held_out_score == pytest.approx(0.5, abs=0.1)
    X = frame.filter(like="x")
    assert analysis.model.score(X, frame.y, strata=frame.site.astype(str)) > 0.99


def test_a_search_scores_with_the_exposure(rng):
    X, years = noise(200, 3, rng), rng.lognormal(0, 1.5, 200)
    y = rng.poisson(years * np.exp(X.x0))
    search = GridSearchCV(solar.CalibratedSolarPoisson(random_state=0), {"fdr": [0.1]}, cv=2, refit=False)
    with pytest.warns(UserWarning, match="enable_metadata_routing"):
        search.fit(X, y, exposure=years)
    with config_context(enable_metadata_routing=True):
        search.fit(X, y, exposure=years)
    model = solar.CalibratedSolarPoisson(random_state=0).fit(X[100:], y[100:], exposure=years[100:])
    expected = model.score(X[:100], y[:100], exposure=years[:100])
    assert search.cv_results_["split0_test_score"].item() == pytest.approx(expected)


def test_predict_copies_ids_as_written_and_gives_survival(rng, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    frame = noise(1500, 2, rng)
    frame.assign(y=rng.exponential(np.exp(-frame.x0)), died=rng.random(1500) < 0.999).to_csv("all.csv")
    select("all.csv", status="died", as_given=True).save("model.json")
    (tmp_path / "new.csv").write_text("who,x0,x1\n007,0,0\n1234567890123456789,1,0\n")
    assert (
        main(["predict", "model.json", "new.csv", "--id", "who", "--at", "0.5", "1", "--output", "p.csv"])
        == 0
    )
    found = pd.read_csv("p.csv", dtype={"who": str})
    assert found.who.tolist() == ["007", "1234567890123456789"]
    truth = np.exp(-np.outer(np.exp([0, 1]), [0.5, 1]))
    np.testing.assert_allclose(found[["survival_0.5", "survival_1"]], truth, atol=0.04)
    assert main(["predict", "model.json", "new.csv", "--id", "name"]) == 1
    assert "--id names 'name'" in capsys.readouterr().err


def test_the_command_of_a_report_repeats_tabs_and_numpys_booleans(rng, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    frame = noise(60, 3, rng)
    frame.assign(y=frame.x0 + rng.normal(size=60)).to_csv("t.txt", sep="\t", index=False)
    analysis = select("t.txt", delimiter="\t", fill=np.True_, held_out=np.False_)
    analysis.report("report.html")
    (shown,) = re.findall("<pre>(solar.*?)</pre>", (tmp_path / "report.html").read_text())
    command = html.unescape(re.sub("<.*?>", "", shown))
    assert "\t" not in command and main(shlex.split(command)[1:]) == 0
    assert capsys.readouterr().out.strip() == str(analysis)


def test_long_labels_stay_apart_in_the_forest_plot(rng):
    frame = noise(100, 2, rng)
    y = frame.x0 + frame.x1 + 0.3 * rng.normal(size=100)
    names = [f"{'answer to the question on ' * 3}{word}{' in the last twelve months' * 3}" for word in "AB"]
    axes = select(frame.set_axis(names, axis=1).assign(y=y)).plot_effects(Figure().add_subplot())
    assert len({label.get_text() for label in axes.get_yticklabels()}) == 2


@pytest.mark.parametrize(("degrees", "is_commented"), [(1000, False), (2, True)])
def test_a_residual_plot_that_plainly_fails_has_a_comment(rng, degrees, is_commented):
    frame = noise(400, 2, rng)
    errors = rng.standard_t(degrees, 400)
    checks = select(frame.assign(y=frame.x0 + errors), as_given=True)._result.checks
    assert any(check["comment"] for check in checks) == is_commented


def test_a_value_with_no_finite_effect_leaves_the_band_narrow_elsewhere(rng):
    frame = noise(700, 2, rng).assign(children=rng.choice(3, 700, p=[0.7, 0.2, 0.1]))
    frame["y"] = rng.random(700) < 1 / (1 + np.exp(1.2 * frame.children - 0.5))
    frame.loc[:11, ["children", "y"]] = 3, False
    (curve,) = select(frame, shape="flexible")._result.curves
    assert curve["x"] == [0, 1, 2, 3] and 0 < max(curve["error"][:3]) < 0.5
