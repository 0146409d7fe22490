import io
import json
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
import statsmodels.formula.api as smf
from houses import sales

from solar.cli import files
from solar.cli.arguments import METHODS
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
    status, out, err = solar()
    assert (status, err) == (0, "") and solar()[1] == out
    for phrase in (
        "Seed: 0",
        "Rows used: 59",
        "no value in 'café': row 4",
        "'zone' is a category",
        "In-sample",
        "q_hat",
    ):
        assert phrase in out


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
