import io

import numpy as np
import pandas as pd
import pytest

from solar import TableError, read_table

HEAD = """% a comment
@RELATION r
@attribute 'wind speed' REAL
@attribute site {b, a} % two
@attribute y integer
"""
ROWS = ["1.5,a,2", "0,b,3", "?,a,4", "0.5,b,0"]


def read(rows, head=HEAD, **options):
    return read_table(io.StringIO(head + "@DATA\n" + "\n".join(rows)), "y", **options)


@pytest.mark.parametrize(
    "rows",
    [
        ROWS,
        [row.replace(",", "\t") for row in ROWS],
        [row.replace(",", " ") for row in ROWS],
        [" " + row.replace(",", " ,  ") + "," for row in ROWS],
        ["1.5,'a',2 % it's one", "", "% a, b", '"0","b",3', "?,a,4", "0.5,b,0%"],
        ["{0 1.5, 1 a, 2 2}", "{2 3}", "{ 0 ?,1 'a',2 4 } % gap", "0.5,b,0"],
    ],
    ids=["plain", "tabs", "spaces", "padded", "quotes and comments", "sparse"],
)
def test_each_way_to_write_rows(rows):
    table = read(rows)
    assert table.X.to_dict("list") == {"wind speed": [1.5, 0, 0.5], "site=b": [0, 1, 1]}
    assert table.y.tolist() == [2, 3, 0] and table.dropped == {"no value in 'wind speed'": [3]}
    assert [each.code for each in table.warnings] == ["dropped-rows"]


def test_a_file_reads_as_its_csv_would():
    towns = {"São Paulo": "'São Paulo'", "L'Aquila, IT": r"'L\'Aquila, IT'", '5% "é"': r'"5\% \"\u00e9\""'}
    frame = pd.DataFrame(
        {
            "remark": [f"form {row}, {{checked}}" for row in range(24)],
            "visit": [f"2020-01-{row + 1:02}" for row in range(24)],
            "town": list(towns) * 8,
            "x": [1.234 + row % 5 for row in range(24)],
            "y": [row * row % 7 for row in range(24)],
        }
    )
    head = (
        "@relation r\n@attribute remark string\n@attribute visit date yyyy-MM-dd\n"
        f"@attribute town{{{', '.join(towns.values())}}}\n@attribute x numeric\n@attribute y numeric\n"
    )
    table = read([f"'{a}',{b},{towns[c]},{x},{y}" for a, b, c, x, y in frame.to_numpy()], head)
    expected = read_table(io.StringIO(frame.to_csv(index=False)), "y")
    assert table.X.to_dict("list") == expected.X.to_dict("list") and table.notes == expected.notes


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("7,1.5,a,2", r"Row 5 \(line 11 .* has 4 cells but the header has 3"),
        ("1.5,a,2,?", "Row 5 .* has 4 cells"),
        ("1.5,'a,2", "Row 5 .* cannot be split"),
        ("1.5,c,2", "Row 5 has 'c' in 'site'"),
        ("calm,a,2", "'wind speed' is numeric, but row 5 has 'calm'"),
        ("{3 1}", "Row 5 .* numbered 0 to 2"),
        ("{0 1, 0 2}", "Row 5 .* two values"),
        ("{0 1, 2 2", "Row 5 .* is sparse"),
    ],
)
def test_a_bad_row_is_refused_with_its_number(row, message):
    with pytest.raises(TableError, match=message):
        read([*ROWS, row])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("@attribute air speed real", "Line 6 .* unknown type 'speed real'"),
        ("@attribute kind {a, 'b}", "Line 6 .* not closed"),
        ("@attribute y real", "Duplicate column name 'y'"),
    ],
)
def test_a_bad_declaration_is_refused(line, message):
    with pytest.raises(TableError, match=message):
        read([row + ",1" for row in ROWS], f"{HEAD}{line}\n")


def test_a_short_row_is_announced():
    table = read([*ROWS, "1.5,a"])
    assert table.dropped["no value in 'y'"] == [5] and "short-rows" in [each.code for each in table.warnings]


def test_dates_follow_their_declared_format():
    days = ["02/01/2020", "01/02/2020", "03/01/2020", "31/02/2020"]
    rows = [
        f"{row},'{day} at 10'" for row, day in zip(["1,a,2", "2,b,3", "4,a,1", "3,b,7"], days, strict=True)
    ]
    table = read(rows, HEAD + "@attribute day date \"dd/MM/yyyy 'at' HH\"\n", time="day")
    assert table.time.diff().tolist()[1:] == [30 * 86_400, -29 * 86_400]
    assert "In 'day', row 4 has an impossible date, which was read as missing." in table.notes


def test_the_weights_of_rows_are_offered():
    rows = ["1.5,a,2, {5}", "{2 3}, {0.5}", "2,a,4"]
    assert any("--weights instance_weight" in note for note in read(rows).notes)
    assert read(rows, weights="instance_weight").weights.tolist() == [5, 0.5, 1]


def test_a_relational_attribute_is_set_aside():
    head = HEAD + "@attribute bag relational\n  @attribute f real\n  @attribute g real\n@end bag\n"
    table = read([row + r',"1,2\n3,4"' for row in ROWS], head)
    assert list(table.X) == ["wind speed", "site=b"]
    assert any(note.startswith("'bag' was set aside") for note in table.notes)


def test_a_year_of_two_digits_is_at_most_twenty_years_ahead():
    years = pd.Timestamp.now().year + np.array([-78, 0, 18])
    rows = "".join(f"01/06/{year % 100:02},{year % 7},{year % 5}\n" for year in years)
    text = f"@relation r\n@attribute day date dd/MM/yy\n@attribute x real\n@attribute y real\n@data\n{rows}"
    seconds = read_table(io.BytesIO(text.encode()), "y", time="day").time
    assert pd.to_datetime(seconds, unit="s").dt.year.tolist() == years.tolist()
