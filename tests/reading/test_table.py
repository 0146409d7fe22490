import io
import zipfile

import numpy as np
import pandas as pd
import pytest
from houses import sales

from solar import TableError, read_table
from solar.reading import errors
from solar.reading.numbers import read_number

CLEAN = sales().to_csv(index=False)
HEADER, *LINES = CLEAN.splitlines()


def read(content, target="price", **options):
    if isinstance(content, pd.DataFrame):
        content = content.to_csv(index=False)
    return read_table(
        io.BytesIO(content.encode() if isinstance(content, str) else content), target, **options
    )


def saved(write):
    write(buffer := io.BytesIO())
    return buffer.getvalue()


def workbook(**sheets):
    def write(buffer):
        with pd.ExcelWriter(buffer) as book:
            for name, frame in sheets.items():
                frame.to_excel(book, sheet_name=name, index=False)

    return saved(write)


def styled(area, price, **options):
    frame = sales()
    return frame.assign(area=frame.area.map(area), price=frame.price.map(price)).to_csv(
        index=False, **options
    )


def german(value):
    return f"{value:,.2f}".translate(str.maketrans(",.", ".,"))


def with_cell(column, value, place=3):
    frame = sales().astype(object)
    frame.loc[place, column] = value
    return frame


SAME = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": sales().to_csv(index=False, sep="\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "semicolons": sales().to_csv(index=False, sep=";", decimal=","),
    "declared": "sep=|\n" + sales().to_csv(index=False, sep="|"),
    "dollars": styled("{:,.1f}".format, "${:,.2f}".format),
    "euros": styled(german, lambda value: german(value) + "\xa0€", sep=";", decimal=","),
    "percent": styled("{} %".format, str),
    "titles": "Sales, by price\nprice,in USD\n\n" + CLEAN,
    "padded title": "Sales,,,,\n,,,,\n" + CLEAN,
    "gaps": "\n".join(f",{line},,\n" for line in [HEADER, *LINES]),
    "spaces": CLEAN.replace(",", " , ").replace("price", "PRICE "),
    "footer": CLEAN + "Total,1,1,,99\nSource: made up\n",
    "pandas index": sales().to_csv(),
    "r row numbers": "\n".join([HEADER, *(f"{i},{line}" for i, line in enumerate(LINES, 1))]),
    "xlsx": workbook(notes=pd.DataFrame({"about": ["sales"]}), data=sales()),
    "xlsx offset": saved(lambda buffer: sales().to_excel(buffer, index=False, startrow=3, startcol=2)),
    "parquet": saved(sales().astype({"zone": "category"}).set_axis(np.arange(60) * 7 % 61).to_parquet),
}


@pytest.mark.parametrize("name", SAME)
def test_files_as_people_save_them(name):
    table, frame = read(SAME[name]), sales()
    assert table.X.columns.tolist() == ["area", "rooms", "café", "zone=North", "zone=Süd"]
    assert table.groups == ["area", "rooms", "café", "zone", "zone"] and not table.dropped
    expected = np.column_stack([frame.iloc[:, :3], frame.zone == "North", frame.zone == "Süd"])
    np.testing.assert_allclose(table.X, expected)
    np.testing.assert_allclose(table.y, frame.price)


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        ("1,234", 1234, 1.234),
        ("0,234", np.nan, 0.234),
        ("(1,234.50)", -1234.5, np.nan),
        ("-$5", -5, -5),
        ("1 234,5 €", np.nan, 1234.5),
        ("1’234.5", 1234.5, np.nan),
        ("12,34,567", 1234567, np.nan),
        ("−1e-3", -0.001, -0.001),
        ("１２．５", 12.5, np.nan),
        *((text, np.nan, np.nan) for text in ("1_000", "1.2.3", "12 34", "--5", "(5", "inf", "5 kg")),
    ],
)
def test_numbers(text, point, comma):
    np.testing.assert_equal(read_number(text)[:2], (point, comma))


@pytest.mark.parametrize("word", ["", "NA", "n/a", "NaN", "null", "#N/A", "-", "?", "None"])
def test_missing_values_drop_their_row_and_say_so(word):
    table = read(with_cell("area", word))
    assert table.dropped == {"no value in 'area'": [5]} and len(table.y) == 59


@pytest.mark.parametrize(
    ("name", "values", "reason"),
    [
        ("count", range(7, 67), "index"),
        ("House ID", np.arange(60) * 17 % 61, "identifier"),
        ("store_id", np.arange(60) % 7, "identifier"),
        ("address", [f"{i} High Street" for i in range(60)], "identifier or free text"),
        ("sold", ["2020-01-05", "2021-03-04"] * 30, "dates"),
        ("sold", ["5.1.2020", "Mar 4, 2021"] * 30, "dates"),
        ("pool", [1.5, 2.5] + [None] * 58, "mostly empty"),
        ("city", ["Ames"] * 60, "constant"),
    ],
)
def test_columns_set_aside(name, values, reason):
    table = read(sales().assign(**{name: values}))
    assert name not in table.groups and len(table.y) == 60
    assert any(note.startswith(f"{name!r} was set aside") and reason in note for note in table.notes)


def test_flags_override_the_defaults():
    frame = with_cell("area", "ask").assign(year=range(1960, 2020))
    table = read(frame, " Price", keep="YEAR,zone", drop="café", categorical=["rooms"], missing="ask")
    assert table.keep == ["zone=North", "zone=Süd", "year"]
    assert table.groups.count("rooms") == 4 and "café" not in table.groups and len(table.y) == 59


def test_an_unclear_separator_needs_the_flag_that_settles_it():
    text = "area;price\n1.234;7\n2.500;9\n3.750;8\n"
    with pytest.raises(TableError, match=r"'1\.234' \(row 2\).*--decimal"):
        read(text)
    assert read(text, decimal=",").X.area.tolist() == [1234, 2500, 3750]
    assert read(text, decimal=".").X.area.tolist() == [1.234, 2.5, 3.75]
    assert read(text.replace(";7", ";7,5")).X.area.tolist() == [1234, 2500, 3750]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (with_cell("area", "big"), r"'area' is numeric, but row 5 has 'big'"),
        (workbook(data=with_cell("area", "big")), r"row 5 has 'big'"),
        (with_cell("area", "12,5"), "mixes decimal signs"),
        (with_cell("area", "12%"), "mixes units"),
        (CLEAN.replace("rooms", "area "), "Duplicate column name 'area', in columns 1 and 2"),
        (CLEAN.replace("price", "prize"), "Did you mean 'prize'"),
        (CLEAN + "1,2,3,North,4,5\n", "Row 62 has 6 cells"),
        (CLEAN + '1,2,3,"North,4\n', "Row 62 cannot be split"),
        ("面積、駅,price\n1,2\n".encode("shift_jis"), "--encoding"),
        (CLEAN.replace(",", ":"), "--delimiter"),
        ("\n".join(LINES), "holds numbers, not column names"),
        (HEADER, "no rows of data"),
        ("", "empty"),
        (CLEAN.replace("North", "No\0rth", 1), "holds binary data"),
        (workbook(a=sales(), b=sales()), "--sheet"),
        (workbook(a=sales())[:500], "not a readable xlsx"),
        (saved(sales().to_parquet)[:500], "not readable Parquet"),
        (sales().assign(price="high"), "must be numeric"),
        (sales().assign(price=3), "the same value"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "file",
)
def test_refusals_name_their_cause(content, message):
    with pytest.raises(TableError, match=message):
        read(content)


def test_sheet_by_name():
    assert len(read(workbook(a=sales(), b=sales(20)), sheet="B").y) == 20


def test_losing_most_rows_and_short_rows_are_announced():
    frame = sales()
    frame.loc[:20, "area"] = frame.loc[21:40, "café"] = np.nan
    assert any("41 of 60 rows were dropped" in note and "'area' (21)" in note for note in read(frame).notes)
    assert any("first row 62" in note for note in read(CLEAN + "1,2,3\n").notes)


def test_limits(monkeypatch):
    many = pd.DataFrame({"street": [f"s{i % 1001}" for i in range(3000)], "price": np.arange(3000) % 7})
    with pytest.raises(TableError, match="1,001 levels"):
        read(many)
    monkeypatch.setattr(errors, "MAX_BYTES", 10**5)
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 10**6)
    with pytest.raises(TableError, match="Unpacked"):
        read(buffer.getvalue())
    monkeypatch.setattr(errors, "MAX_CELLS", 100)
    for name in ("clean", "xlsx", "parquet"):
        with pytest.raises(TableError, match="cells; the limit is 100"):
            read(SAME[name])


def test_a_time_may_repeat_only_in_another_series():
    panel = "firm,year,x,price\na,2001,1,4\na,2002,5,2\nb,2001,3,9\nb,2002,8,5\n"
    assert read(panel, time="year", cluster="firm").time.tolist() == [2001, 2002] * 2
    with pytest.raises(TableError, match="Row 4 has the same 'year'"):
        read(panel, time="year")


def test_a_column_named_like_an_index_is_set_aside_only_if_its_values_all_differ():
    text = "index,x,price\n7,1,4\n3,5,2\n9,3,9\n{},8,5\n"
    assert list(read(text.format(1)).X) == ["x"]
    assert list(read(text.format(7)).X) == ["index", "x"]


def test_a_comma_before_three_digits_in_a_comma_separated_file_marks_thousands():
    table = read('area,price\n"1,200",4\n"2,350",2\n900,9\n')
    assert table.X.area.tolist() == [1200, 2350, 900]
    assert any("thousands separator" in note for note in table.notes)


def test_words_are_no_survey_weights():
    assert read("weight,price\nlight,4\nheavy,2\nlight,9\nheavy,5\n").warnings == ()
