import io
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from helpers import DATA
from houses import sales

from solar import Solar, read_table
from solar.analysis.names import METHODS
from solar.cli import files
from solar.cli.main import main


@pytest.fixture
def solar(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    sales().to_csv("houses.csv", index=False)

    def run(*flags, file="houses.csv"):
        try:
            status = main(["select", file, "--target", "price", *flags])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def test_json_has_the_users_names_and_ols_coefficients(solar):
    result = json.loads(solar("--json")[1])
    ols = smf.ols("price ~ area + rooms + zone", sales()).fit()
    assert sorted(result["selected"]) == ["area", "rooms", "zone"] and result["selected"][0] == "area"
    assert list(result["q_hat"].values()) == sorted(result["q_hat"].values(), reverse=True)
    expected = {name.replace("[T.", "=").rstrip("]"): value for name, value in ols.params.items()}
    assert {**result["coefficients"], "Intercept": result["intercept"]} == pytest.approx(expected)
    assert result["in_sample_r2"] == pytest.approx(ols.rsquared)


def test_text_accounts_for_rows_columns_and_the_seed(solar):
    frame = sales()
    frame.loc[2, "café"] = None
    frame.to_csv("houses.csv", index=False)
    first = solar()[1]  # it may compile the kernels, and say so
    status, out, err = solar()
    assert (status, err) == (0, "") and first == out
    for phrase in (
        "Seed: 0",
        "Rows used: 59",
        "no value in 'café': row 4",
        "'zone' is a category",
        "Held-out",
        "(vs None)",
    ):
        assert phrase in out
    assert "q_hat" not in out and "std_error" not in out


@pytest.mark.parametrize("method", METHODS)
def test_every_method_keeps_drops_and_plots(solar, method):
    flags = (
        "--method",
        method,
        "--keep",
        "café",
        "--drop",
        "rooms",
        "--plot",
        "plot.png",
        "--jobs",
        "2",
        "--json",
    )
    selected = json.loads(solar(*flags)[1])["selected"]
    assert selected[:2] == ["café", "area"] and "rooms" not in selected
    assert Path("plot.png").read_bytes().startswith(b"\x89PNG")


def test_p_values(solar):
    p_values = json.loads(solar("--test", "--keep", "café", "--json")[1])["p_values"]
    assert p_values["area"] < 1e-10 and p_values["café"] > 0.05


def test_nothing_selected(solar):
    Path("flat.csv").write_text("x,price\n" + "1,1\n1,2\n2,1\n2,2\n" * 10)
    assert (
        json.loads(solar("--json", "--plot", "a.pdf", "--output", "a.csv", file="flat.csv")[1])["selected"]
        == []
    )
    assert "Selected 0 of 1" in solar(file="flat.csv")[1]


def test_standard_input(solar, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(Path("houses.csv").read_bytes())))
    assert solar(file="-") == solar()


def test_names_stay_text(solar):
    sales().rename(columns={"area": "=1+1", "rooms": r"$a_^$ & 5% \x"}).to_csv("houses.csv", index=False)
    assert solar("--output", "out.csv", "--plot", "plot.svg")[0] == solar("--output", "out.tex")[0] == 0
    assert pd.read_csv("out.csv").term[0] == "'=1+1"
    assert r"\$a\_\textasciicircum{}\$ \& 5\% \textbackslash{}x &" in Path("out.tex").read_text()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--keep", "aera"], "Did you mean 'area'?"),
        (["--output", "./houses.csv"], "is the input file"),
        (["--output", "out.docx"], "must end in .csv or .tex"),
        (["--plot", "nowhere/plot.png"], "does not exist"),
        (["--method", "magic"], "invalid choice"),
        (["--seed", "-1"], "--seed"),
        (["--fdr", "10"], "--fdr must be above 0 and below 1"),
        (["--fdr", "0.1", "--method", "lasso"], "no stated error rate"),
        (["--family", "logistic"], "needs a target with two values"),
        (["--weights", "area", "--test"], "--test cannot allow for --weights"),
        (["--time", "area", "--method", "lasso"], "cannot allow for it"),
        (["--time", "rooms"], "name them with --cluster"),
        (["--header-row", "0"], "--no-header"),
        (["--sheet", "a"], "--sheet is for xlsx"),
        (["--drop", "area", "rooms", "café", "zone"], "No column is left"),
    ],
)
def test_a_mistake_gives_one_line(solar, flags, message):
    before = Path("houses.csv").read_bytes()
    status, out, err = solar(*flags)
    assert status != 0 and not out and message in err and err.count("\n") == 1
    assert Path("houses.csv").read_bytes() == before


def test_a_link_to_the_input_is_no_output(solar):
    Path("link.csv").symlink_to("houses.csv")
    assert "is the input file" in solar("--output", "link.csv")[2]


def test_a_failure_leaves_no_file(solar, monkeypatch):
    def fail(model, path):
        path.write_text("half")
        raise OSError("No space left on device")

    monkeypatch.setattr(files, "_draw", fail)
    assert solar("--output", "out.csv", "--plot", "plot.png")[0] == 1
    assert [path.name for path in Path().iterdir()] == ["houses.csv"]


@pytest.mark.parametrize(
    ("flag", "shown"), [("--help", "solar select houses.csv"), ("--version", "solar 0.")]
)
def test_help_loads_no_numerical_library(flag, shown):
    command = [sys.executable, "-X", "importtime", Path(sys.executable).with_name("solar"), flag]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert shown in result.stdout and "numpy" not in result.stderr


def noise(columns=30):
    return (
        pd.DataFrame(np.random.default_rng(0).normal(size=(200, columns + 1)))
        .add_prefix("v")
        .rename(columns={"v0": "price"})
    )


def test_noise_gets_a_sentence_and_no_table(solar):
    noise().to_csv("houses.csv", index=False)
    out = solar()[1]
    assert "No variable is supported at a false discovery rate of 0.1" in out and "coefficient" not in out


def test_stand_ins_are_named_everywhere(solar):
    sales().assign(size=lambda frame: frame.area / 10.764).to_csv("houses.csv", index=False)
    result = json.loads(solar("--json", "--fdr", "0.05", "--output", "out.csv")[1])
    assert result["stand_ins"] == {"area": ["size"]} and result["fdr"] == 0.05
    assert result["probability"]["area"] < 0.9 < result["joint_probability"]["area"]
    assert "'area' may stand for 'size'" in solar()[1] and "size" in pd.read_csv("out.csv").stand_ins.tolist()


def test_the_earlier_default_is_a_method(solar):
    table = read_table("houses.csv", "price")
    model = Solar(rule="ebic", groups=table.groups, random_state=0).fit(table.X, table.y)
    result = json.loads(solar("--json", "--method", "ebic")[1])
    assert result["q_hat"] == dict(
        zip(table.X.columns[model.support_], model.q_hat_[model.support_], strict=True)
    )
    assert set(result) < set(json.loads(solar("--json")[1]))


@pytest.mark.parametrize("copy", [lambda price: 100 * price, np.log])
def test_a_restated_target_is_the_first_thing_said(solar, copy):
    sales().assign(again=lambda frame: copy(frame.price), area=0, rooms=0).to_csv("houses.csv", index=False)
    assert solar()[1].startswith("Warning: 'price' is an exact function of 'again'")


@pytest.mark.parametrize(
    ("method", "words"), [("ebic", "loses 'v7'"), ("recommended", "the selection stays")]
)
def test_a_row_that_decides_is_named(solar, method, words):
    frame = noise(8).assign(price=lambda frame: frame.price + 2 * frame.v1)
    frame.loc[17, ["price", "v7"]] = 90, 40
    frame.to_csv("houses.csv", index=False)
    (warning,) = json.loads(solar("--json", "--as-given", "--method", method)[1])["warnings"]
    assert "without row 19" in warning and words in warning


def test_clean_data_gets_no_warning(solar):
    assert json.loads(solar("--json")[1])["warnings"] == []


def test_naming_the_clusters_ends_the_false_findings(solar):
    frame = noise(10)[:30].loc[np.repeat(range(30), 10)].rename_axis("subject_id")
    frame.assign(price=frame.price + np.random.default_rng(1).normal(size=300) / 3).to_csv("houses.csv")
    unnamed, named = (
        json.loads(solar("--json", "--test", *flags)[1])
        for flags in (["--as-given"], ["--cluster", "subject_id"])
    )
    assert "--cluster subject_id" in unnamed["warnings"][0] and min(unnamed["p_values"].values()) < 0.01
    assert named["selected"] == named["warnings"] == []


def test_notes_stay_short_and_the_json_has_them_all(solar):
    sales().assign(**{f"c{i}": 1 for i in range(90)}).to_csv("houses.csv", index=False)
    assert "and 86 more like these" in solar()[1] and len(solar()[1].splitlines()) < 30
    assert len(json.loads(solar("--json")[1])["notes"]) == 91


def test_ctrl_c_is_a_quiet_130(solar, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(Solar, "fit", interrupt)
    assert solar("--method", "solar") == (130, "", "solar: interrupted\n")


def result_of(solar, frame, *flags):
    frame.to_csv("houses.csv", index=False)
    status, out, err = solar("--json", *flags)
    assert status == 0, err
    return json.loads(out)


def test_a_yes_no_target_gets_odds_ratios_and_keeps_its_linear_coefficients(solar):
    frame = noise(5).assign(sold=lambda frame: (frame.price + frame.v1 > 0).astype(int))
    answers = frame.drop(columns="sold").assign(price=np.where(frame.sold, "yes", "no"))
    logistic, linear = result_of(solar, answers), result_of(solar, answers, "--family", "linear")
    assert (logistic["family"], linear["family"]) == ("logistic", "linear") and "odds_ratios" not in linear
    assert logistic["coefficients"] == linear["coefficients"]
    expected = np.exp(smf.logit("sold ~ v1", frame).fit(disp=0).params["v1"])
    assert logistic["odds_ratios"] == {"v1": pytest.approx(expected, rel=1e-4)}
    assert "logistic model" in solar("--output", "out.tex", "--plot", "plot.png")[1]


def test_a_weight_column_is_pointed_out_and_can_be_used(solar):
    frame = noise(5).assign(price=lambda frame: frame.price + frame.v1, wtmec2yr=np.arange(200) % 7 * 1000)
    assert result_of(solar, frame)["warning_codes"] == ["weight-column"]
    result = result_of(solar, frame, "--weights", "wtmec2yr")
    expected = smf.wls("price ~ v1", frame, weights=frame.wtmec2yr).fit().params["v1"]
    assert result["coefficients"] == {"v1": pytest.approx(expected)} and result["warning_codes"] == []
    assert result["rows_dropped"]["a weight of zero in 'wtmec2yr'"][:2] == [2, 9]


def test_each_remedy_ends_its_warning(solar):
    walks = noise(8).cumsum().assign(day=pd.date_range("2020-01-01", periods=200).strftime("%d.%m.%Y"))
    for frame, code, flags in (
        (walks, "serial-correlation", ["--time", "day"]),
        (pd.concat([noise(8)[:60]] * 4), "duplicate-rows", ["--drop-duplicates"]),
    ):
        assert result_of(solar, frame, "--as-given")["warning_codes"] == [code]
        mended = result_of(solar, frame, *flags)
        assert mended["selected"] == mended["warning_codes"] == []


def test_by_column_there_are_no_stand_ins(solar):
    frame = sales().assign(size=lambda frame: frame.area / 10.764)
    assert result_of(solar, frame, "--resolution", "column")["stand_ins"] == {}


def test_each_error_in_the_json_says_whose_it_is(solar):
    frame = noise(5).assign(price=lambda frame: (frame.price + frame.v1 > 0).astype(int))
    result = result_of(solar, frame)
    logit, ols = smf.logit("price ~ v1", frame).fit(disp=0), smf.ols("price ~ v1", frame).fit()
    assert (result["standard_errors_of"], result["event"], result["rate_promised"]) == ("log_odds", "1", True)
    keys = "log_odds", "standard_errors", "coefficients", "coefficient_standard_errors"
    expected = logit.params, logit.bse, ols.params, ols.bse
    assert [result[key]["v1"] for key in keys] == pytest.approx([each["v1"] for each in expected])
    low, high = result["intervals"]["v1"]
    assert low < result["log_odds"]["v1"] < high


def test_an_enormous_target_still_gives_json(solar):
    plain, huge = (result_of(solar, sales().assign(price=sales().price * unit)) for unit in (1, 1e160))
    assert huge["coefficients"]["area"] == pytest.approx(1e160 * plain["coefficients"]["area"])


def test_lost_precision_is_one_line(solar, monkeypatch):
    def fail(*_, **__):
        raise FloatingPointError("The sampler lost its precision.")

    monkeypatch.setattr(Solar, "fit", fail)
    assert solar("--method", "solar") == (1, "", "solar: error: The sampler lost its precision.\n")


@pytest.mark.parametrize("name", ["out.csv", "out.tex", "out.svg"])
def test_an_export_says_that_the_rate_is_not_promised(solar, name):
    sales().assign(again=lambda frame: 100 * frame.price).to_csv("houses.csv", index=False)
    solar("--plot" if name == "out.svg" else "--output", name)
    assert re.search("not promised|cannot be relied on", Path(name).read_text())


def test_a_closed_standard_error_does_not_stop_the_test(solar, monkeypatch):
    monkeypatch.setattr(sys, "stderr", None)
    assert "p_value" in solar("--test")[1]


def test_predict_needs_neither_scikit_learn_nor_numba(solar):
    solar("--save", "model.json")
    command = [sys.executable, "-X", "importtime", Path(sys.executable).with_name("solar"), "predict"]
    result = subprocess.run(
        [*command, "model.json", "houses.csv", "--output", "p.csv"], capture_output=True, text=True
    )
    assert result.returncode == 0 and not re.search(r"\| +(sklearn|numba|scipy)", result.stderr)
    assert np.corrcoef(pd.read_csv("p.csv").prediction, sales().price)[0, 1] > 0.9
    assert main(["predict", "model.json", "houses.csv", "--output", "houses.csv"]) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="Windows ends a process without a signal")
def test_sigterm_while_writing_leaves_no_file(tmp_path):
    (tmp_path / "new.csv").write_text("area,age,idle,zone,street\n1,1,1,north,1\n")
    program = (
        "import os, pathlib, signal, sys, time; from solar.cli.main import main\n"
        "def write(path, data):\n"
        "    path.touch(); os.kill(os.getpid(), signal.SIGTERM); time.sleep(5)\n"
        "pathlib.Path.write_bytes = write; sys.exit(main())"
    )
    model = DATA / "released" / "analysis-1.json"
    command = [sys.executable, "-c", program, "predict", model, "new.csv", "--output", "out.csv"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 143
    assert [path.name for path in tmp_path.iterdir()] == ["new.csv"]
