"""Kinds of file that a reader could get wrong without noticing, in every format that can hold them."""

import csv
import gzip
import io
import subprocess
import sys
import tempfile
import zipfile

import numpy as np
import pandas as pd
import polars
import pyreadstat
import pytest
from helpers import DATA, seeded
from houses import sales
from hypothesis import given, settings
from hypothesis import strategies as st

from solar import TableError, read_table
from solar.reading import errors, parsing
from solar.reading.numbers import read_number


def saved(write):
    write(buffer := io.BytesIO())
    return buffer.getvalue()


def zipped(**files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def statistical(write, frame, **options):
    with tempfile.NamedTemporaryFile() as file:
        write(frame, file.name, **options)
        return file.read()


def as_ods(frame):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    rows = "".join(
        f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in [frame, *frame.values]
    )
    body = f'<office:spreadsheet><table:table table:name="a">{rows}</table:table></office:spreadsheet>'
    files = {
        "content.xml": f"<office:document-content><office:body>{body}</office:body></office:document-content>"
    }
    return zipped(
        mimetype="application/vnd.oasis.opendocument.spreadsheet",
        **files,
        **{"META-INF/manifest.xml": "<a/>"},
    )


def altered_workbook(frame, *changes):
    with zipfile.ZipFile(io.BytesIO(FORMATS["xlsx"](frame))) as archive:
        files = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in changes:
        assert any(old in text for text in files.values())
        files = {name: text.replace(old, new) for name, text in files.items()}
    return zipped(**files)


FORMATS = {
    "csv": lambda frame: frame.to_csv(index=False).encode(),
    "tsv": lambda frame: frame.to_csv(index=False, sep="\t").encode(),
    "xlsx": lambda frame: saved(lambda buffer: frame.to_excel(buffer, index=False)),
    "parquet": lambda frame: saved(frame.to_parquet),
    "frame": lambda frame: frame,
}
MORE = {
    "gzip": lambda frame: gzip.compress(FORMATS["csv"](frame)),
    "zip": lambda frame: zipped(**{"a.csv": FORMATS["csv"](frame), "__MACOSX/a": b""}),
    "zipped workbook": lambda frame: zipped(book=FORMATS["xlsx"](frame)),
    "spaces": lambda frame: frame.to_csv(index=False, sep=" ", quoting=csv.QUOTE_NONNUMERIC).encode(),
    "aligned": lambda frame: frame.to_string(index=False).encode(),
    "row names": lambda frame: frame.rename(index="S{}".format).to_csv(sep="\t", index_label=False).encode(),
    "polars": lambda frame: polars.DataFrame(frame.to_dict("list")),
    "stata": lambda frame: statistical(pyreadstat.write_dta, frame),
    "spss": lambda frame: statistical(pyreadstat.write_sav, frame),
    "sas": lambda frame: statistical(pyreadstat.write_xport, frame),
    "ods": as_ods,
    "strict xlsx": lambda frame: altered_workbook(
        frame, ("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
    ),
}
PLAIN = sales().drop(columns="café").replace("Süd", "South")


def read(content, target="price", **options):
    content = content.encode() if isinstance(content, str) else content
    return read_table(io.BytesIO(content) if isinstance(content, bytes) else content, target, **options)


@pytest.fixture(params=FORMATS)
def through(request):
    def write_and_read(frame, *target, **options):
        return read(FORMATS[request.param](frame), *target, **options)

    write_and_read.typed = request.param in ("parquet", "frame")
    return write_and_read


def noted(table, words):
    return any(words in note for note in table.notes)


@pytest.mark.parametrize("name", FORMATS | MORE)
def test_every_format_gives_one_table(name):
    table = read((FORMATS | MORE)[name](PLAIN))
    assert table.X.columns.tolist() == ["area", "rooms", "zone=North", "zone=South"]
    np.testing.assert_allclose(table.X, pd.get_dummies(PLAIN.iloc[:, :3], drop_first=True).astype(float))
    np.testing.assert_allclose(table.y, PLAIN.price)


def test_a_missing_code_matches_by_value(through):
    frame = PLAIN.assign(area=PLAIN.area.mask(PLAIN.index < 3, -999.0))
    table = through(frame, missing=["-999", "-888"])
    assert len(table.y) == 57 and table.X.area.min() > 0
    assert noted(table, "-888 matches no cell") and not noted(table, "-999 matches")


def test_lists_of_choices_become_indicators_and_decide_no_decimal_sign():
    frame = PLAIN.assign(area=(10 * PLAIN.area).map("{:,.0f}".format), q=["1,2", "2", "2,3", "1,3"] * 15)
    table = read(FORMATS["csv"](frame))
    np.testing.assert_allclose(table.X.area, 10 * PLAIN.area)
    assert table.X[["q=1", "q=2", "q=3"]][:2].to_numpy().tolist() == [[1, 1, 0], [0, 1, 0]]


def test_lists_of_three_are_choices_and_halves_are_numbers(through):
    assert through(PLAIN.assign(q=["1,2,4", "2"] * 30)).X["q=4"].sum() == 30
    assert through(PLAIN.assign(q=["1,5", "2", "2,5"] * 20)).X.q[:3].tolist() == [1.5, 2, 2.5]


@pytest.mark.parametrize(
    "rows",
    [
        [["Transform:", "5", "2", "x", "4"]],
        [["Day", "Area, m²", "Rooms", "Zone", "Price"], ["{1}"] * 5],
        [["", "", "", "", "$"]],
    ],
)
def test_rows_of_codes_and_labels_are_left_out(through, rows):
    body = PLAIN.astype(str)
    body.insert(0, "day", "1/2/2000")
    table = through(pd.concat([pd.DataFrame(rows, columns=body.columns), body], ignore_index=True))
    np.testing.assert_allclose(table.y, PLAIN.price)
    assert noted(table, "describes the columns") and not table.dropped


def test_a_level_named_na(through):
    frame = PLAIN.replace("North", "NA")
    if not through.typed:
        assert noted(through(frame), "--level NA") and len(through(frame).y) < 60
    table = through(frame, level=() if through.typed else "NA")
    assert len(table.y) == 60 and noted(table, "'NA' is the base")


def test_plus_and_minus_are_levels(through):
    assert through(PLAIN.assign(test=["+", "-", "-"] * 20)).X["test=-"].sum() == 40


@pytest.mark.parametrize("form", ["<1000.5", "≥ 2000", "{}*", "{} (p)", "{}E", "ND"])
def test_limits_and_flags_are_refused_however_many(through, form):
    area = [form.format(value) if place % 4 else str(value) for place, value in enumerate(PLAIN.area)]
    with pytest.raises(TableError, match="'area' is numeric, but row"):
        through(PLAIN.assign(area=area))


def test_bands_stay_a_category(through):
    assert through(PLAIN.assign(age=["<18", "18-65", ">65"] * 20)).groups.count("age") == 2


@pytest.mark.parametrize("words", [("no", "Yes"), (False, True)])
def test_a_target_of_yes_and_no(through, words):
    table = through(PLAIN.assign(price=list(words) * 30))
    assert table.y.tolist() == [0, 1] * 30 and noted(table, "was coded 1 for")


def test_filling_gaps(through):
    frame = PLAIN.copy()
    frame.loc[:9, "area"], frame.loc[5:14, "zone"], frame.loc[59, "price"] = np.nan, None, np.nan
    assert (
        "16 of 60 rows" in (first := through(frame).notes[0]) and "--fill" in first and "'area' (10)" in first
    )
    table = through(frame, fill=True)
    assert len(table.y) == 59 and list(table.dropped) == ["no value in 'price'"]
    assert set(table.X.area[:10]) == {frame.area[10:59].median()} and table.groups[:2] == ["area", "area"]
    assert table.X["area=(missing)"].sum() == table.X["zone=(missing)"].sum() == 10


def test_repeated_identifiers_and_clusters(through):
    frame = PLAIN.assign(record_id=np.arange(60) // 3)
    assert noted(through(frame), "--cluster record_id")
    table = through(frame, cluster="record_id")
    assert table.clusters.nunique() == 20 and "record_id" not in table.groups and not noted(table, "Warning")


@pytest.mark.parametrize("twin", ["north", "North.", "Ｎorth"])
def test_levels_that_nearly_match_get_a_warning(through, twin):
    assert noted(through(PLAIN.assign(zone=["North", twin] * 30)), "differ only in")


@pytest.mark.parametrize("name", ["tsv", "xlsx"])
def test_variables_in_rows(name):
    content = FORMATS[name](PLAIN.T.rename(columns="s{}".format).reset_index())
    with pytest.raises(TableError, match=r"'price' names a row.*--transpose"):
        read(content)
    np.testing.assert_allclose(read(content, transpose=True).X, read(PLAIN).X)


@pytest.mark.parametrize("write", [pyreadstat.write_sav, pyreadstat.write_dta])
def test_value_labels_and_missing_codes(write):
    spss = write is pyreadstat.write_sav
    frame = PLAIN.assign(zone=[1, 2, 9 if spss else "a"] * 20)
    missing = {"missing_ranges": {"zone": [9]}} if spss else {"missing_user_values": {"zone": ["a"]}}
    labels = {"zone": {1: "east", 2: "west"}, "rooms": {5: "or more"}}
    table = read(statistical(write, frame, variable_value_labels=labels, **missing))
    assert table.X["zone=west"].tolist() == [0, 1] * 20 and noted(table, "5 (or more)")


@pytest.mark.parametrize("error", ["#NAME?", "#SPILL!", "#CALC!"])
def test_spreadsheet_errors_are_missing(error):
    frame = PLAIN.assign(area=PLAIN.area.astype(object).mask(PLAIN.index == 3, "#REF!"))
    for content in (altered_workbook(frame, ("#REF!", error)), FORMATS["csv"](frame.replace("#REF!", error))):
        assert read(content).dropped == {"no value in 'area'": [5]}


def test_unknown_types_long_cells_and_saved_indexes_are_set_aside():
    frame = PLAIN.set_axis(np.arange(60) % 7 * 0.5)
    for content in (saved(frame.assign(blob=[b"\xff"] * 60).to_parquet), frame.to_csv()):
        assert set(read(content).groups) == {"area", "rooms", "zone"}
    essays = ["a, " * 50_000] * 2 + ["short"] * 58
    assert len(read(PLAIN.assign(essay=essays).to_csv(index=False), drop="essay").y) == 60


@pytest.mark.parametrize("missing", [(), "null"], ids=["as numbers", "as text"])
def test_a_file_of_many_blocks(monkeypatch, missing):
    monkeypatch.setattr(parsing, "block_size", lambda longest_row: 4 * longest_row)
    table = read(PLAIN.assign(remark="a,\nb").to_csv(index=False), missing=missing)
    assert table.X.area.tolist() == PLAIN.area.tolist() and table.y.tolist() == PLAIN.price.tolist()


def test_plain_tsv_has_no_quoting():
    lines = [f"{i * i % 7}\t{i % 5}\t" + ['"open', 'shut"', "plain"][i % 3] for i in range(12)]
    assert len(read("x\tprice\tremark\n" + "\n".join(lines)).y) == 12


def test_rows_keep_their_numbers_after_line_breaks_and_blank_lines():
    table = read('x,price,remark\n1,2,"a,\nb"\n\n2,,c\n3,5\n4,7,"d"\n', drop="remark")
    assert table.y.index.tolist() == [2, 6, 7] and table.dropped == {"no value in 'price'": [5]}


def test_archives_and_sheets_are_limited_while_unpacking(monkeypatch):
    with pytest.raises(TableError, match="holds 2 files"):
        read(zipped(a="", b=""))
    with pytest.raises(TableError, match="cannot be unpacked"):
        read(MORE["gzip"](PLAIN)[:99])
    with pytest.raises(TableError, match="A sheet of the workbook has about"):
        read(altered_workbook(PLAIN, ('r="D61"', 'r="XFD1048576"')))
    monkeypatch.setattr(errors, "MAX_BYTES", 10**5)
    for content in (gzip.compress(b" " * 10**6), zipped(a=" " * 10**6)):
        with pytest.raises(TableError, match="Unpacked"):
            read(content)


def test_a_csv_needs_no_other_formats_library():
    code = "import io, sys, solar; solar.read_table(io.StringIO('x,y\\n1,2\\n2,5'), 'y'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"python_calamine", "pyreadstat", "pyarrow.parquet", "openpyxl", "numba"} & set(loaded)


@seeded
@given(st.lists(st.text("0123456789012345.,' -+(€)%e−０", min_size=1, max_size=9), min_size=1, max_size=20))
def test_whole_columns_are_read_as_single_cells_are(texts):
    import pyarrow

    from solar.reading.names import tidy
    from solar.reading.numbers import read_numbers

    expected = np.array([read_number(tidy(text))[:2] for text in texts])
    np.testing.assert_array_equal(
        np.transpose(read_numbers(pyarrow.array(texts))[:2]), np.where(np.isinf(expected), np.nan, expected)
    )


@settings(seeded, max_examples=400)
@given(
    remarks=st.lists(st.text('ab ,;"\n\t', max_size=6), min_size=6, max_size=12),
    delimiter=st.sampled_from(",;\t"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC]),
    place=st.integers(0, 2),
    damage=st.lists(st.tuples(st.floats(0, 0.999), st.sampled_from(['"', '" ', ",", "\t", ""])), max_size=2),
)
def test_each_record_is_used_or_listed_or_the_file_is_refused(remarks, delimiter, quoting, place, damage):
    def written(row, remark):
        csv.writer(text := io.StringIO(), delimiter=delimiter, quoting=quoting, lineterminator="\n").writerow(
            [*row[:place], remark, *row[place:]]
        )
        return text.getvalue()

    records = [written([i * i % 11, 100 + i], remark) for i, remark in enumerate(remarks)]
    for where, insert in damage:
        number, share = divmod(where * len(records), 1)
        record = records[int(number)]
        at = int(share * (len(record) - 1))
        records[int(number)] = record[:at] + insert + record[at + (not insert) :]
    try:
        table = read(written(["x", "price"], "remark") + "".join(records), drop="remark")
    except TableError:
        assert damage
        return
    starts = np.cumsum([2, *(record.count("\n") for record in records)])
    left_out = [int(note.split()[1]) for note in table.notes if note.startswith("Row ")]
    accounted = np.concatenate([table.y.index, left_out, *table.dropped.values()])
    assert set(np.searchsorted(starts, accounted, side="right")) >= set(range(1, len(records) + 1))
    if not damage:
        assert table.y.to_dict() == {start: 100 + i for i, start in enumerate(starts[:-1])}


def test_an_old_excel_file():
    table = read_table(DATA / "old.xls", "price")
    assert table.X.columns.tolist() == ["area", "zone=west"] and table.y[:3].tolist() == [0, 4, 8]


@pytest.mark.parametrize(
    ("event", "absence"), [("smoker", "non-smoker"), ("progressed", "not progressed"), ("pain", "No pain")]
)
def test_a_negated_level_is_not_the_event_though_it_is_rarer(event, absence):
    frame = pd.DataFrame({"x": np.arange(12) ** 2 / 7, "y": [event, event, absence] * 4})
    assert read_table(frame, "y").y.tolist() == [1, 1, 0] * 4


def test_a_row_with_several_gaps_is_listed_once():
    frame = PLAIN.assign(other=PLAIN.area**2)
    frame.loc[3, ["area", "other"]] = np.nan
    frame.loc[4, "other"] = np.nan
    assert read(frame.to_csv(index=False)).dropped == {"no value in 'area'": [5], "no value in 'other'": [6]}
