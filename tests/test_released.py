"""What earlier releases stored still opens."""

import gzip
import io
import json
import pickle

import numpy as np
import pandas as pd
import pytest
from helpers import DATA, correlated
from sklearn.base import clone, is_classifier

import solar
from solar import summarize
from solar.analysis.exports import as_csv, as_json

RELEASED = DATA / "released"


@pytest.mark.filterwarnings("ignore:Trying to unpickle")
def test_pickles_predict_and_refit_as_they_did():
    pytest.importorskip("pandas", "2.3", reason="an older pandas cannot open a frame that pandas 3 pickled")
    stored, (X, y) = pickle.loads(gzip.decompress((RELEASED / "pickles.gz").read_bytes())), correlated(40, 8)
    for model, predictions in stored["models"]:
        np.testing.assert_allclose(model.predict(X), predictions)
        np.testing.assert_allclose(clone(model).fit(X, y).coef_, model.coef_)
    assert stored["table"].X.shape == (12, 5) and "groups=['area'" in repr(stored["table"])


@pytest.mark.filterwarnings("ignore:Trying to unpickle")
@pytest.mark.parametrize("commit", ["1b7312c", "44d1dd9"])
def test_calibrated_pickles_predict_and_summarise_as_they_did(commit):
    cases = pickle.loads(gzip.decompress((RELEASED / f"calibrated-{commit}.gz").read_bytes()))
    for case in cases:
        model = case["model"]
        X = pd.DataFrame(case["X"], columns=model.feature_names_in_)
        if is_classifier(model):
            np.testing.assert_array_equal(model.predict(X), case["predictions"])
        else:
            # Another processor rounds its sums differently.
            np.testing.assert_allclose(model.predict(X), case["predictions"], rtol=1e-12, atol=1e-12)
        summary = summarize(model, X, case["y"], **case["rows"])
        assert set(summary.table.term) == set(model.get_feature_names_out())
        assert set(model.discoveries_.variable) == set(summary.table.term) - set(model.keep or [])
        assert f"At most {model.fdr:.0%} of the discoveries" in str(summary)
        if "table" in case:
            expected = pd.DataFrame(case["table"])
            pd.testing.assert_frame_equal(summary.table[expected.columns], expected, rtol=1e-5)
        assert clone(model).fit(X, case["y"], **case["rows"]).support_.any()


ANALYSES = json.loads(gzip.decompress((RELEASED / "analyses-24abdc4.json.gz").read_bytes()))


def rows_of(case):
    return pd.read_csv(io.StringIO(case["table"]))


def assert_holds_the_released_refit(result, case):
    expected = pd.DataFrame(case["summary_table"])
    pd.testing.assert_frame_equal(result.table[expected.columns], expected, rtol=1e-5)
    np.testing.assert_allclose(result.intervals, case["summary_intervals"], rtol=1e-5)


@pytest.mark.parametrize("name", ANALYSES)
def test_a_saved_analysis_of_format_1_opens_whole(name, tmp_path):
    case, path = ANALYSES[name], tmp_path / "model.json"
    path.write_text(json.dumps(json.loads(case["saved"]), sort_keys=True))
    analysis = solar.load(path)
    analysis.save(path)
    for each in (analysis, solar.load(path)):
        assert each.predict(rows_of(case)[:10]).tolist() == pytest.approx(case["predictions"])
        assert_holds_the_released_refit(each, case)
        assert str(each).split() == case["text"].split()
    if name == "cox-flexible":
        analysis.report(tmp_path / "report.html")
        with pytest.raises(ValueError, match="run solar select again"):
            analysis.predict(rows_of(case), at=1)


@pytest.mark.filterwarnings("ignore:Trying to unpickle")
@pytest.mark.parametrize("name", ANALYSES)
def test_pickles_whose_modules_have_moved_open_whole(name):
    pytest.importorskip("pandas", "2.3", reason="an older pandas cannot open a frame that pandas 3 pickled")
    case = ANALYSES[name]
    stored = pickle.loads(gzip.decompress((RELEASED / "pickles-24abdc4.gz").read_bytes()))[name]
    model, summary, analysis = (pickle.loads(stored[each]) for each in ("estimator", "summary", "analysis"))
    reading = {flag: value for flag, value in case["flags"].items() if flag not in ("family", "shape")}
    reading.pop("transform", None)
    table = solar.read_table(rows_of(case), "y", **reading)
    X = table.X[:10]
    rows = {flag: getattr(table, flag)[:10] for flag in ("strata", "exposure") if flag in reading}
    if "survival" in case:
        np.testing.assert_allclose(model.predict_survival(X, [0.5, 2], **rows), case["survival"])
        rows = {}
    predicted = model.predict_proba(X)[:, 1] if is_classifier(model) else model.predict(X, **rows)
    np.testing.assert_allclose(predicted, case["estimator_predictions"])
    assert analysis.predict(rows_of(case)[:10]).tolist() == pytest.approx(case["predictions"])
    for result in (summary, analysis):
        assert_holds_the_released_refit(result, case)
        assert "zone=west" in str(result) and "zone=west" in result._repr_html_()


@pytest.mark.parametrize("name", [name for name in ANALYSES if name.endswith("-linear")])
def test_released_keys_and_columns_keep_their_values(name):
    case = ANALYSES[name]
    result = solar.select(rows_of(case), "y", held_out=False, **case["flags"])._result
    found = json.loads(as_json(result, "recommended"))
    assert found.keys() >= case["json"].keys()
    assert found["selected"] == case["json"]["selected"]
    for key in ("coefficients", "standard_errors", "probability", "intercept", "in_sample_r2"):
        assert found[key] == pytest.approx(case["json"][key], rel=1e-5)
    expected = pd.read_csv(io.StringIO(case["csv"]))
    table = pd.read_csv(io.StringIO(as_csv(result)))
    pd.testing.assert_frame_equal(table.iloc[:, : expected.shape[1]], expected, rtol=1e-5)
