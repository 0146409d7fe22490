"""Files of new rows, which may be far smaller and barer than a table to select from."""

import io

import numpy as np
import pandas as pd
import pytest

from solar.data.alerts import Notes
from solar.reading.coding import CATEGORY, ColumnCoding
from solar.reading.errors import TableError
from solar.reading.new_rows import Coding, NewRows, coded_terms
from solar.reading.options import Options


def read(source, name="area", decimal="."):
    """The column's numbers by row, and the notes."""
    notes = Notes()
    source = io.StringIO(source) if isinstance(source, str) else source
    new = NewRows.of(source, Coding([], decimal, [], [], False), Options(name), notes)
    return dict(zip(new.rows.tolist(), new.numbers(name).tolist(), strict=True)), " ".join(notes)


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("area\n1.5\n2\n", "area", {2: 1.5, 3: 2}),
        ("area\n1,5\n2,5\n", "area", {2: 1.5, 3: 2.5}),
        ('"living area"\n1 500\n', "living area", {2: 1500}),
        ("New houses\narea\n70\n", "area", {3: 70}),
        ("area\nage,area\n3,70\n4,80\n", "area", {3: 70, 4: 80}),
    ],
)
def test_one_column_is_enough(text, name, expected):
    assert read(text, name)[0] == expected


def test_one_column_of_a_workbook_is_enough(tmp_path):
    pd.DataFrame({"area": [1.5, 2]}).to_excel(tmp_path / "new.xlsx", index=False)
    assert read(tmp_path / "new.xlsx")[0] == {2: 1.5, 3: 2}


def test_a_lone_column_of_another_name_is_refused_with_the_name_that_is_needed():
    with pytest.raises(TableError, match="the model needs 'area'"):
        read("age\n1\n2\n")


@pytest.mark.parametrize(
    ("text", "decimal_of_the_fit", "expected", "is_noted"),
    [
        ("area;age\n1,234;2,5\n", ".", 1.234, False),
        ("area,age\n1.234,2.5\n", ",", 1.234, False),
        ('area,age\n"1,234",2.5\n', ".", 1234, False),
        ('area,rooms\n1.234,"1,3"\n', ".", 1.234, False),
        ("area;age\n1,234;2\n", ",", 1.234, False),
        ("area;age\n1,234;2\n", ".", 1234, True),
        ("area;age\n1.234;2,5\n", ".", 1234, True),
    ],
)
def test_the_new_file_settles_its_own_decimal_sign(text, decimal_of_the_fit, expected, is_noted):
    numbers, notes = read(text, decimal=decimal_of_the_fit)
    assert numbers == {2: expected}
    assert ("thousands separator" in notes) == is_noted


def test_empty_rows_between_others_are_reported():
    numbers, notes = read('area,remark\n1,"two\nlines"\n2,\n,\n\n3,\n,\n')
    assert numbers == {2: 1, 4: 2, 7: 3}
    assert "2 in all, first row 5" in notes
    assert read('area,remark\n1,"two\nlines"\n2,\n')[1] == ""


def test_an_unseen_level_is_told_of_a_similar_one_and_a_rare_gap_is_not_rounded_away():
    terms = ["paid=Yes", "paid=(missing)"]
    coding, notes = ColumnCoding("paid", CATEGORY, terms, [0.5, 0.0004], True, ["No", "Yes"]), Notes()
    coded_terms(coding, pd.Categorical(["YES", "Other", None]), np.arange(2, 5), notes)
    messages = dict(notes.warnings)
    assert "The fit has the similar 'Yes'." in messages["unseen-level"]
    assert "rests on under 0.1% of" in messages["new-gap"]
