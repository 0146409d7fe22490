"""Excel workbooks: bytes in, numbered rows out."""

import io
import warnings
import zipfile
from itertools import islice
from typing import Any

from openpyxl import load_workbook

from solar.reading.errors import TableError, check_bytes, check_cells
from solar.reading.names import find_name, loose, tidy
from solar.reading.text import Rows


def _pick_sheet(sheets: dict[str, Any], target: str, notes: list[str]) -> str:
    if len(sheets) == 1:
        return next(iter(sheets))
    starts = {
        name: {loose(cell) for row in islice(sheet.values, 100) for cell in row if cell is not None}
        for name, sheet in sheets.items()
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


def _rows(data: bytes, sheet: str | None, target: str, notes: list[str]) -> Rows:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_bytes(sum(member.file_size for member in archive.infolist()), "Unpacked, the workbook")
    sheets = {
        tidy(each.title): each for each in load_workbook(io.BytesIO(data), True, data_only=True).worksheets
    }
    for each in sheets.values():
        each.reset_dimensions()  # the declared size is often wrong, in either direction
    name = _pick_sheet(sheets, target, notes) if sheet is None else find_name(sheet, list(sheets), "sheet")
    rows, cells = [], 0
    for number, row in enumerate(sheets[name].values, start=1):
        cells += max(len(row), 1)
        check_cells(cells)
        rows.append((number, ["" if cell is None else cell for cell in row]))
    return rows


def workbook_rows(data: bytes, sheet: str | None, target: str, notes: list[str]) -> Rows:
    """A formula gives the value that was saved with it."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
            return _rows(data, sheet, target, notes)
    except (TableError, MemoryError):
        raise
    except Exception as error:  # a damaged archive can fail anywhere in the zip, XML or Excel layers
        raise TableError(f"The file is not a readable xlsx workbook ({error}).") from error
