"""Open a file of any supported kind, which its first bytes tell."""

import io
import os
from pathlib import Path
from typing import IO, NamedTuple

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from solar.reading.errors import MAX_BYTES, TableError, check_bytes, check_cells
from solar.reading.layout import column_names, find_table
from solar.reading.text import decode, split_rows
from solar.reading.workbook import workbook_rows

Source = str | os.PathLike[str] | IO[bytes] | IO[str]

_REFUSED = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file. Save it as a plain xlsx or as CSV",
    b"\x1f\x8b": "compressed. Unpack it first",
    b"%PDF": "a PDF. Save the table as CSV or xlsx",
}


class Format(NamedTuple):
    sheet: str | None
    encoding: str | None
    delimiter: str | None
    header_row: int | None


def _bytes(source: Source) -> bytes:
    if not isinstance(source, str | os.PathLike):
        data = source.read(MAX_BYTES + 1)
        check_bytes(len(data))
        return data.encode() if isinstance(data, str) else data
    try:
        check_bytes(Path(source).stat().st_size)
        with Path(source).open("rb") as file:
            return _bytes(file)
    except OSError as error:
        raise TableError(f"Cannot read {os.fspath(source)}: {error.strerror}.") from error


def _parquet(data: bytes) -> pd.DataFrame:
    try:
        file = pq.ParquetFile(io.BytesIO(data))
        check_cells(file.metadata.num_rows * file.metadata.num_columns)
        names = column_names(file.schema_arrow.names)
        frame = file.read().rename_columns(names).to_pandas(ignore_metadata=True)
    except (pa.ArrowException, OSError) as error:
        raise TableError(f"The file is not readable Parquet ({error}).") from error
    return frame.set_axis(range(1, len(frame) + 1))


def load_cells(
    source: Source, target: str, form: Format, notes: list[str]
) -> tuple[pd.DataFrame, str | None]:
    """The table's cells by row number, and the delimiter if it was text."""
    data = _bytes(source)
    for start, what in _REFUSED.items():
        if data.startswith(start):
            raise TableError(f"The file is {what}.")
    if data.startswith(b"PK\x03\x04"):
        rows = workbook_rows(data, form.sheet, target, notes)
        return find_table(rows, target, form.header_row, False, notes), None
    if form.sheet is not None:
        raise TableError("--sheet is for xlsx workbooks, and this file is not one.")
    if data.startswith(b"PAR1") and not data[4:5].isalnum() and data[4:5] not in b",;\t|":
        return _parquet(data), None
    rows, delimiter = split_rows(decode(data, form.encoding, notes), form.delimiter)
    return find_table(rows, target, form.header_row, True, notes), delimiter
