"""Read a source of any supported kind into a sheet."""

from collections.abc import Collection
from typing import IO, Any, NamedTuple

from solar.data.alerts import Notes
from solar.reading.encoding import as_utf8
from solar.reading.errors import TableError
from solar.reading.formats import TEXT, is_arff
from solar.reading.layout import NO_HEADER, body_of, check_not_a_row
from solar.reading.names import loose
from solar.reading.opening import opened
from solar.reading.sheet import Sheet, transposed
from solar.reading.typed import read_frame


class Format(NamedTuple):
    sheet: str | None
    encoding: str | None
    delimiter: str | None
    header_row: int | None
    transpose: bool
    keep_text: bool  # whether it matters how numbers were written
    is_to_predict: bool = False  # every row is then wanted, however little it holds
    categories: Collection[str] = ()  # the columns that are known to be ones


def _check_no_sheet_is_named(form: Format) -> None:
    if form.sheet is not None:
        raise TableError("--sheet is for xlsx, xls and ods workbooks, and this file is not one.")


def _read_text(file: IO[bytes], target: str, form: Format, notes: Notes) -> Sheet:
    from solar.reading.arff import read_arff
    from solar.reading.delimited import read_delimited

    with file:  # closing it frees the bytes, if they have to be recoded
        data = as_utf8(file.read(), form.encoding, notes)
    if is_arff(data):
        return read_arff(data, notes)
    return read_delimited(
        data,
        form.delimiter,
        target,
        form.header_row,
        form.keep_text,
        form.transpose,
        notes,
        form.is_to_predict,
    )


def _read_file(file: IO[bytes], kind: str, target: str, form: Format, notes: Notes) -> Sheet:
    """Each format's library is imported only when a file needs it."""
    if kind in ("zip", "xls"):
        from solar.reading.workbook import read_workbook

        return read_workbook(file.read(), form.sheet, target, form.header_row, notes, form.is_to_predict)
    _check_no_sheet_is_named(form)
    if kind == TEXT:
        return _read_text(file, target, form, notes)
    if kind == "parquet":
        from solar.reading.parquet import read_parquet

        return read_parquet(file, notes)
    if kind == "arrow":
        from solar.reading.arrow_ipc import read_arrow

        return read_arrow(file, notes)
    from solar.reading.statistical import read_statistical

    return read_statistical(file, kind, form.encoding, notes, form.categories)


def _read(source: Any, target: str, form: Format, notes: Notes) -> Sheet:
    if hasattr(source, "columns"):
        _check_no_sheet_is_named(form)
        return read_frame(source, notes)
    with opened(source, form.delimiter) as (file, kind):
        return _read_file(file, kind, target, form, notes)


def load_sheet(source: Any, target: str, form: Format, notes: Notes) -> Sheet:
    """The body of the table, under its names."""
    sheet = _read(source, "" if form.transpose else target, form, notes)
    if sheet.typed and form.header_row == NO_HEADER:
        raise TableError("--no-header is for text files and workbooks. This one names its columns itself.")
    if not sheet.columns:
        raise TableError("The table has no columns.")
    if form.transpose:
        notes.append("The table was transposed, so a row's number is that of its column in the file.")
        sheet = transposed(sheet)
    elif loose(target) not in map(loose, sheet.header) and sheet.columns[0].texts is not None:
        check_not_a_row(target, sheet.columns[0].texts[:100_000].to_pylist())
    return body_of(sheet, notes, form.is_to_predict)
