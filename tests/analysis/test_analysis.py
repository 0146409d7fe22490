"""``solar.select``: its remedies, its predictions, its file and its report."""

import json
import pickle
import re
import shlex

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from helpers import DATA
from matplotlib.figure import Figure
from outcomes import outcome
from scipy.signal import lfilter

import solar
from solar.analysis import held_out
from solar.cli.main import main


def houses(family="linear", n=300, seed=0):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(
        {"area": rng.lognormal(size=n), "age": rng.uniform(0, 2, n), "idle": rng.normal(size=n)}
    )
    frame = frame.assign(zone=rng.choice(["north", "south", "01"], n), street=rng.integers(5, size=n))
    y = outcome(family, 0.6 * np.log(frame.area.to_numpy()) - 0.8 * frame.age + (frame.zone == "01"), rng)
    if family == "poisson":
        frame["years"] = rng.uniform(0.8, 1.2, n)
    return frame.assign(y=y[:, 0], sold=y[:, 1]) if family == "cox" else frame.assign(y=y)


CASES = {
    "linear": ("linear", {"shape": "linear"}),
    "flexible": ("poisson", {"shape": "flexible"}),
    "splines": ("linear", {"curves": True, "as_given": True}),
    "strata": ("linear", {"strata": "street"}),
    "logistic": ("logistic", {"shape": "flexible"}),
    "poisson": ("poisson", {"exposure": "years"}),
    "cox": ("cox", {"status": "sold"}),
    "lasso": ("linear", {"method": "lasso"}),
}


@pytest.fixture(scope="module", params=CASES)
def case(request):
    family, flags = CASES[request.param]
    return houses(family), solar.select(houses(family), "y", held_out=False, **flags), flags


def test_a_saved_analysis_predicts_what_its_estimator_does(case, tmp_path):
    frame, analysis, flags = case
    reading = {
        name: value for name, value in flags.items() if name in ("curves", "strata", "exposure", "status")
    }
    table, model = solar.read_table(frame, "y", **reading), analysis.model
    rows = {name: getattr(table, name) for name in ("strata", "exposure") if name in flags}
    expected = (
        model.predict_proba(table.X)[:, 1] if hasattr(model, "classes_") else model.predict(table.X, **rows)
    )
    analysis.save(tmp_path / "model.json")
    loaded = solar.load(tmp_path / "model.json")
    new = frame.drop(columns="y").iloc[::-1, ::-1]
    pd.testing.assert_series_equal(loaded.predict(new), pd.Series(expected, name="prediction")[::-1])
    new[:1].to_csv(tmp_path / "one.csv", index=False)
    assert loaded.predict(tmp_path / "one.csv").item() == pytest.approx(expected[-1])
    pd.testing.assert_frame_equal(loaded.table, analysis.table)
    assert (str(loaded), loaded.warnings) == (str(analysis), analysis.warnings)


def test_every_plot_and_the_notebook_view_are_there(case):
    _, analysis, _ = case
    labels = [tick.get_text() for tick in analysis.plot_effects(Figure().add_subplot()).get_yticklabels()]
    assert {re.split("[ =\n]", label)[0] for label in labels} == set(analysis.table.variable)
    assert analysis.plot_residuals(Figure()).axes[0].get_title() == "The mean"
    if getattr(analysis.model, "shape", "") == "flexible":
        assert "area" in [ax.get_xlabel() for ax in analysis.plot_curves(Figure()).axes]
    assert "<table>" in analysis._repr_html_()


@pytest.fixture(scope="module")
def analysis():
    return solar.select(houses(), "y")


def test_the_command_remedies_a_curve_and_says_so(analysis):
    assert analysis.rate_promised and sorted(set(analysis.table.variable)) == ["age", "area", "zone"]
    assert "The flexible shape was used, as a check suggests that the effect of 'area' is curved" in str(
        analysis
    )
    as_given = solar.select(houses(), "y", as_given=True, held_out=False)
    assert [warning.code for warning in as_given.warnings] == ["curvature"] and not as_given.rate_promised


def test_the_held_out_score_is_near_that_on_new_rows(analysis):
    new = houses(n=3000, seed=1)
    with pytest.warns(UserWarning, match="far outside"):
        errors = new.y - analysis.predict(new)
    assert analysis.held_out_score == pytest.approx(1 - errors.var() / new.y.var(), abs=0.08)
    noise = pd.DataFrame(np.random.default_rng(0).normal(size=(40, 60))).add_prefix("v")
    assert solar.select(noise, "v0").held_out_score < 0.05


def test_alike_neighbours_are_allowed_for_and_the_coefficients_stay_ols():
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(lfilter([0.4], [1, -0.92], rng.normal(size=(400, 16)), axis=0)).add_prefix("x")
    frame["x0"] += frame.x1
    assert len(solar.select(frame, "x0", as_given=True, held_out=False).table) > 1
    analysis = solar.select(frame, "x0", held_out=False)
    assert analysis.rate_promised and "allows for the order of the file" in str(analysis)
    ols = sm.OLS(frame.x0, sm.add_constant(frame.x1)).fit()
    assert analysis.table.coefficient.item() == pytest.approx(ols.params["x1"])
    assert analysis.table.std_error.item() > 2 * ols.bse["x1"]


@pytest.mark.parametrize(
    ("transform", "inverse"), [("log", np.exp), ("log1p", np.expm1), ("sqrt", np.square)]
)
def test_predictions_are_means_in_the_targets_own_units(transform, inverse):
    frame = houses(n=2000)
    frame["y"] = inverse(frame.y + 7)
    predicted = solar.select(frame, "y", transform=transform, held_out=False).predict(frame)
    assert predicted.mean() == pytest.approx(frame.y.mean(), rel=0.06)


@pytest.mark.parametrize(
    ("column", "value", "words"),
    [
        ("zone", "east", "'east' in row 2"),
        ("age", np.nan, "no value in row 2"),
        ("age", 50.0, "far outside.*row 2"),
    ],
)
def test_an_odd_value_is_reported_with_its_row_and_still_predicted(analysis, column, value, words):
    new = houses()[:3].copy()
    usual = analysis.predict(new)
    new.loc[1, column] = value
    with pytest.warns(UserWarning, match=words):
        predicted = analysis.predict(new)
    assert np.isfinite(predicted).all() and predicted[[0, 2]].tolist() == usual[[0, 2]].tolist()


def test_a_missing_column_is_named(analysis):
    with pytest.raises(solar.TableError, match="lack the column 'age'"):
        analysis.predict(houses().drop(columns="age"))


def test_a_last_row_that_looks_like_a_footer_is_predicted_too(analysis, tmp_path):
    (tmp_path / "new.csv").write_text(houses()[:20].to_csv(index=False) + ",,,south,,\n")
    with pytest.warns(UserWarning, match="no value in row 22"):
        assert analysis.predict(tmp_path / "new.csv").index.tolist() == list(range(2, 23))


def test_splines_of_new_rows_get_the_knots_of_the_fit():
    frame = houses()
    whole, part = (solar.read_table(rows, "y", curves=True) for rows in (frame, frame[frame.area > 1.5]))
    model = solar.CalibratedSolar(groups=whole.groups, random_state=0).fit(whole.X, whole.y)
    np.testing.assert_allclose(model.predict(part.X), model.predict(whole.X)[frame.area > 1.5])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text[:500].encode(), "is damaged"),
        (lambda text: text.replace('"intercept": ', '"intercept": 1e3, "was": ').encode(), "is damaged"),
        (lambda text: text.replace('"format_version": 2', '"format_version": 3').encode(), "newer solar"),
        (lambda text: b"[1]", "not a saved analysis"),
        (pickle.dumps, "is damaged|not a saved analysis"),
    ],
)
def test_a_damaged_or_newer_file_is_refused(analysis, tmp_path, change, message):
    path = tmp_path / "model.json"
    analysis.save(path)
    path.write_bytes(change(path.read_text()))
    with pytest.raises(ValueError, match=message):
        solar.load(path)


def test_a_file_of_format_version_1_still_opens():
    loaded = solar.load(DATA / "released" / "analysis-1.json")
    assert loaded.predict(houses()[:3]).tolist() == pytest.approx(
        json.loads((DATA / "released" / "analysis-1-predictions.json").read_text())
    )


def test_the_report_stands_alone_keeps_names_as_text_and_its_command_repeats_it(
    tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    name = "<script>$x^$ & 'y'"
    houses().rename(columns={"area": name}).assign(
        age=lambda rows: rows.age.mask(rows.index < 9, -999)
    ).to_csv("a b.csv")
    analysis = solar.select("a b.csv", "y", keep=[name], missing=["-5"], held_out=False)
    analysis.report("report.html")
    page = (tmp_path / "report.html").read_text()
    assert "<script" not in page and "&lt;script&gt;" in page and "Warning (missing-code)" in page
    assert {source[:10] for source in re.findall(r'(?:src|href)="([^"]*)', page)} == {"data:image"}
    assert main(shlex.split(analysis._result.command)[1:]) == 0
    assert capsys.readouterr().out.strip() == str(analysis)


def test_a_transform_of_a_target_with_many_zeros_keeps_its_total():
    frame = houses()
    frame["y"] = np.exp(8 + frame.y / 4) * (frame.y > -0.5)
    predicted = solar.select(frame, "y", transform="log1p", held_out=False).predict(frame)
    assert predicted.sum() == pytest.approx(frame.y.sum())


def test_a_ratio_near_one_shows_its_digits():
    frame = houses("logistic").assign(age=lambda rows: 200 * rows.age)
    assert re.search(r"age \(per 10\) .* 0\.9\d{3} ", str(solar.select(frame, "y", held_out=False)))


def test_predictions_keep_a_slow_effect_that_the_order_of_the_file_hides():
    rng = np.random.default_rng(0)
    district = np.arange(600) // 15
    frame = pd.DataFrame({"wealth": rng.normal(size=40)[district], "rooms": rng.normal(size=600)})
    frame["y"] = frame.wealth + frame.rooms + rng.normal(size=40)[district] + 0.2 * rng.normal(size=600)
    analysis = solar.select(frame, "y", shape="linear", held_out=False)
    assert "order of the file" in str(analysis)
    plain = solar.select(frame, "y", as_given=True, held_out=False)
    np.testing.assert_allclose(analysis.predict(frame), plain.predict(frame), atol=0.01)


def test_a_series_is_held_out_in_stretches_and_tested_in_its_order(monkeypatch, rng):
    frame = pd.DataFrame(rng.normal(size=(150, 13)).cumsum(axis=0)).add_prefix("v")
    frame = frame.assign(y=frame.pop("v12") + 2 * frame.v0, day=np.arange(150))
    predicted, stretches = held_out._predicted, []

    def recording(attempt, train, test):
        stretches.append(np.ptp(test) + 1 == len(test))
        return predicted(attempt, train, test)

    monkeypatch.setattr(held_out, "_predicted", recording)
    analysis = solar.select(frame, "y", time="day", test=True, as_given=True, held_out=True)
    assert stretches and all(stretches)
    expected = solar.split_test(
        solar.Solar(rule="ebic"), frame.filter(like="v"), frame.y, time=frame.day, random_state=0
    )
    assert analysis.table.set_index("term").p_value["v0"] == pytest.approx(
        expected.p_value["v0"], rel=1e-6, abs=0
    )


@pytest.mark.parametrize("age", [-50, 50])
def test_a_new_value_far_outside_the_fit_gets_a_warning(age):
    analysis = solar.load(DATA / "released" / "analysis-1.json")
    with pytest.warns(UserWarning, match="'age' is far outside the range"):
        analysis.predict(houses()[:1].assign(age=age))
