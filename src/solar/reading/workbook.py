"""Workbooks: xlsx, xls, xlsb and ods."""

import io
import re
import zipfile
from typing import Any

import numpy as np
from python_calamine import CalamineWorkbook, PasswordError

from solar.reading.errors import TableError, check_bytes, check_cells
from solar.reading.layout import HEAD, find_header
from solar.reading.names import find_name, loose, tidy
from solar.reading.sheet import Sheet, from_values


def _check_size(data: bytes) -> None:
    """A sheet is held as one rectangle, so a single far-off cell could take all memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_bytes(sum(member.file_size for member in archive.infolist()), "Unpacked, the workbook")
        for name in (name for name in archive.namelist() if re.fullmatch(r"xl/worksheets/[^/]*\.xml", name)):
            xml = archive.read(name)
            letters = {match[1] for match in re.finditer(rb' r="([A-Z]{2,3})\d+"[^>/]*>', xml)} or {b"A"}
            width = max(
                sum((code - 64) * 26**power for power, code in enumerate(each[::-1])) for each in letters
            )
            last = re.match(rb'(?s).* r="[A-Z]+(\d+)"[^>/]*>', xml)
            check_cells(width * int(last[1]) if last else 0, "A sheet of the workbook")


def _pick_sheet(book: Any, sheets: dict[str, str], target: str, notes: list[str]) -> str:
    if len(sheets) == 1:
        return next(iter(sheets))
    starts = {
        name: {loose(cell) for row in book.get_sheet_by_name(title).to_python(nrows=100) for cell in row}
        - {""}
        for name, title in sheets.items()
    }
    likely = [name for name in sheets if loose(target) in starts[name]] or [
        name for name in sheets if starts[name]
    ]
    if len(likely) > 1:
        raise TableError(
            f"The workbook has the sheets {', '.join(map(repr, likely))}. Choose one with --sheet."
        )
    if not likely:
        raise TableError("The workbook is empty.")
    notes.append(f"Read the sheet {likely[0]!r}. --sheet chooses another.")
    return likely[0]


def _rows(data: bytes, sheet: str | None, target: str, notes: list[str]) -> list[list[Any]]:
    if data.startswith(b"PK"):
        _check_size(data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = {tidy(title): title for title in book.sheet_names}
    name = (
        _pick_sheet(book, sheets, target, notes) if sheet is None else find_name(sheet, list(sheets), "sheet")
    )
    chosen = book.get_sheet_by_name(sheets[name])
    check_cells(chosen.total_height * (chosen.total_width + 1))
    return chosen.to_python(skip_empty_area=False)


def read_workbook(
    data: bytes, sheet: str | None, target: str, header_row: int | None, notes: list[str]
) -> Sheet:
    """A formula gives the value that was saved with it, and an error is an empty cell."""
    try:
        rows = _rows(data, sheet, target, notes)
    except PasswordError:
        raise TableError("The workbook has a password. Save it without one, or as CSV.") from None
    except (TableError, MemoryError, KeyboardInterrupt):
        raise
    except BaseException as error:  # damage can fail in any layer, and a panic in Rust is no Exception
        raise TableError(f"The file is not a readable xlsx, xls or ods workbook ({error}).") from error
    filled = (
        each for each in enumerate(rows, start=1) if each[0] >= (header_row or 1) and set(each[1]) - {""}
    )
    number, header = find_header(
        [each for each, _ in zip(filled, range(HEAD), strict=False)], target, header_row, notes
    )
    columns = list(zip(*rows[number:], strict=True)) or [()] * len(header)
    return Sheet(header, list(map(from_values, columns)), np.arange(number, len(rows)) + 1)
