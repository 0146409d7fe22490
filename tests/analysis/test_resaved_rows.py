"""New rows give the same predictions in whichever form their file writes the values."""

import io
import warnings

import numpy as np
import openpyxl
import pandas as pd
import pyreadstat
import pytest

import solar

pytestmark = pytest.mark.usefixtures("short_chains")


def select(source, **flags):
    return solar.select(source, "y", as_given=True, held_out=False, **flags)


def as_csv(frame):
    return io.StringIO(frame.to_csv(index=False))


def in_percent(form, frame):
    if form == "text":
        return as_csv(frame.assign(share=frame.share.astype(str) + "%"))
    book = openpyxl.Workbook()
    book.active.append(list(frame))
    for share, y in frame.to_numpy():
        book.active.append([share / 100, y])
        book.active.cell(book.active.max_row, 1).number_format = "0.0%"
    book.save(file := io.BytesIO())
    return io.BytesIO(file.getvalue())


@pytest.mark.parametrize("fitted", ["text", "workbook"])
def test_percentages_mean_the_same_in_text_and_in_a_workbook(fitted, rng, tmp_path):
    shares = rng.permutation(61)
    frame = pd.DataFrame({"share": shares, "y": shares / 10 + 0.01 * rng.normal(size=61)})
    select(in_percent(fitted, frame)).save(tmp_path / "model.json")
    analysis, new = solar.load(tmp_path / "model.json"), pd.DataFrame({"share": [0.5, 10, 30], "y": 0})
    for form in ("text", "workbook"):
        assert analysis.predict(in_percent(form, new)).tolist() == pytest.approx([0.05, 1, 3], abs=0.01)
    if fitted == "text":
        with pytest.warns(UserWarning, match="0.3 was read as it stands, but may mean 30%"):
            analysis.predict(pd.DataFrame({"share": [0.3]}))


def test_value_labels_and_bare_codes_name_the_same_levels(rng, tmp_path):
    def saved(frame):
        labels = {"region": {1: "north", 2: "south", 3: "west"}}
        pyreadstat.write_sav(frame, tmp_path / "table.sav", variable_value_labels=labels)
        return tmp_path / "table.sav"

    frame = pd.DataFrame({"region": np.arange(90) % 3 + 1.0})
    frame["y"] = frame.region.map({1: 0, 2: 4, 3: -2}) + 0.01 * rng.normal(size=90)
    by_labels, by_codes = select(saved(frame)), select(as_csv(frame), categorical="region")
    new = pd.DataFrame({"region": [1.0, 2, 3, 9]})
    for source in (saved(new), as_csv(new)):
        with pytest.warns(UserWarning, match="'9' in row [45], which"):
            assert by_labels.predict(source).tolist()[:3] == pytest.approx([0, 4, -2], abs=0.02)
    assert by_codes.predict(saved(new[:3])).tolist() == pytest.approx([0, 4, -2], abs=0.02)


@pytest.mark.parametrize(
    "labels",
    [
        pd.date_range("2024-01-30", periods=3),
        pd.Index(["EU", "NA", "SA"]),
        1234567890123456789 + np.arange(3),
    ],
    ids=["dates", "NA", "long ids"],
)
def test_strata_are_known_again_in_a_csv_file(labels, rng):
    frame = pd.DataFrame({"site": labels[np.arange(60) % 3], "x": rng.normal(size=60)})
    frame["y"] = 10 * (np.arange(60) % 3) + frame.x + 0.01 * rng.normal(size=60)
    analysis = select(frame, strata="site")
    with warnings.catch_warnings(action="error"):
        np.testing.assert_allclose(analysis.predict(as_csv(frame)), frame.y, atol=0.1)
    with pytest.warns(UserWarning, match="did not see"):
        analysis.predict(io.StringIO("site,x\n1234567890123456792,0\n"))


@pytest.mark.parametrize("flag", ["strata", "categorical"])
def test_numeric_levels_are_known_with_decimal_commas(flag, rng):
    frame = pd.DataFrame({"firm": np.arange(90) % 3 + 1.0, "x": rng.normal(size=90)})
    frame["y"] = frame.firm**2 + frame.x + 0.1 * rng.normal(size=90)
    analysis = select(frame, **{flag: "firm"})
    resaved = io.StringIO(frame.to_csv(index=False, sep=";", decimal=","))
    np.testing.assert_allclose(analysis.predict(resaved), analysis.predict(frame))
