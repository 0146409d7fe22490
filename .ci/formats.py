"""Run the command on each format and each family, and the estimators on what the command cannot be given.

formats.py write    saves the files in the current folder, and needs the development dependencies
formats.py check    reads them, and needs the library alone
"""

import contextlib
import io
import json
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pyreadstat
from scipy import sparse

import solar
from solar.cli.main import main

FOLDER = Path("tables")


def write() -> None:
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.normal(size=(200, 4)).round(3), columns=["a", "b", "c", "d"])
    frame["zone"] = rng.choice(["north", "south"], 200)
    frame["y"] = (2 * frame.a + 3 * (frame.zone == "south") + rng.normal(size=200)).round(3)
    FOLDER.mkdir()
    frame.to_csv(FOLDER / "table.csv", index=False)
    frame.to_csv(FOLDER / "european.csv.gz", index=False, sep=";", decimal=",")
    frame.to_excel(FOLDER / "table.xlsx", index=False)
    frame.to_parquet(FOLDER / "table.parquet")
    frame.to_feather(FOLDER / "table.feather")
    for kind in ("sav", "dta", "xport"):
        getattr(pyreadstat, f"write_{kind}")(frame, FOLDER / f"table.{kind}")
    head = [
        "@relation table",
        *(f"@attribute {name} real" for name in "abcd"),
        "@attribute zone {north,south}",
    ]
    rows = frame.to_csv(index=False, header=False)
    (FOLDER / "table.arff").write_text("\n".join([*head, "@attribute y real", "@data", rows]))
    answers = frame.assign(y=np.where(frame.y > 1.5, "yes", "no"))
    answers.assign(day=pd.date_range("2020-01-01", periods=200)).to_csv("answers.csv", index=False)
    rate = np.exp(frame.a / 2 + (frame.zone == "south"))
    frame.assign(y=rng.poisson(3 * rate)).to_csv("counts.csv", index=False)
    frame.assign(y=rng.exponential(1 / rate), died=rng.random(200) < 0.9).to_csv("times.csv", index=False)


def selected(file: Path | str, *flags: str) -> list[str]:
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert main(["select", str(file), "--target", "y", "--json", *flags]) == 0, file
    return sorted(json.loads(printed.getvalue())["selected"])


def check() -> None:
    warnings.filterwarnings("error", category=FutureWarning, module="solar")
    for file in sorted(FOLDER.iterdir()):
        assert selected(file) == ["a", "zone"], file
    assert selected(FOLDER / "table.csv", "--curves", "--test", "--plot", sys.argv[2]) == ["a", "zone"]
    assert selected("answers.csv", "--time", "day") == ["a", "zone"]
    assert selected("counts.csv", "--family", "poisson") == ["a", "zone"]
    assert selected("times.csv", "--status", "died") == ["a", "zone"]
    analysis = solar.select(FOLDER / "table.csv", "y", shape="flexible")
    analysis.save("model.json")
    analysis.report("report.html")
    assert len(solar.load("model.json").predict(FOLDER / "table.parquet")) == 200
    table = solar.read_table(FOLDER / "table.csv", "y")
    X, weights = sparse.csr_matrix(table.X), 1 + np.arange(200) % 3
    model = solar.CalibratedSolar(random_state=0).fit(X, table.y, sample_weight=weights)
    assert model.get_support(indices=True).tolist() == [0, 4]
    assert not solar.summarize(model, X, table.y, sample_weight=weights).warnings


if __name__ == "__main__":
    {"write": write, "check": check}[sys.argv[1]]()
