"""Workbooks: xlsx, xls, xlsb and ods."""

import io
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from python_calamine import CalamineWorkbook, PasswordError, SheetVisibleEnum

from solar.data.alerts import Notes, listed
from solar.reading.errors import TableError, check_cells
from solar.reading.layout import HEAD, NO_HEADER, find_header
from solar.reading.merged import Grid, fill_body, join_header
from solar.reading.names import find_name, loose, tidy
from solar.reading.sheet import Sheet, from_values
from solar.reading.workbook_xml import Cell, Range, check_size, merged_ranges_of_ods, uncalculated_cells


class _Contents(NamedTuple):
    grid: Grid
    merged: list[Range]
    uncalculated: list[Cell]


def _pick_sheet(book: Any, target: str, notes: Notes) -> str:
    """The one that names the target. A "very hidden" sheet is a program's, and Excel never shows it."""
    visibility = {sheet.name: sheet.visible for sheet in book.sheets_metadata}
    titles = [title for title in visibility if visibility[title] != SheetVisibleEnum.VeryHidden]
    if len(titles) == 1:
        return titles[0]
    starts = {}
    for title in titles:
        rows = book.get_sheet_by_name(title).to_python(nrows=100)
        starts[title] = {loose(cell) for row in rows for cell in row} - {""}
    likely = [title for title in titles if loose(target) in starts[title]]
    likely = likely or [title for title in titles if starts[title]]
    likely = [title for title in likely if visibility[title] == SheetVisibleEnum.Visible] or likely
    if len(likely) > 1:
        names = listed(map(tidy, likely), len(likely))
        raise TableError(f"The workbook has the sheets {names}. Choose one with --sheet.")
    if not likely:
        raise TableError("The workbook is empty.")
    notes.append(f"Read the sheet {tidy(likely[0])!r}. --sheet chooses another.")
    return likely[0]


def _contents(data: bytes, sheet: str | None, target: str, notes: Notes) -> _Contents:
    is_zipped = data.startswith(b"PK")
    if is_zipped:
        check_size(data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    titles = {tidy(title): title for title in book.sheet_names}
    title = (
        _pick_sheet(book, target, notes) if sheet is None else titles[find_name(sheet, list(titles), "sheet")]
    )
    chosen = book.get_sheet_by_name(title)
    check_cells(chosen.total_height * (chosen.total_width + 1))
    grid = chosen.to_python(skip_empty_area=False)
    merged = chosen.merged_cell_ranges or (merged_ranges_of_ods(data, title) if is_zipped else [])
    inside = [each for each in merged if each[0][0] < len(grid) and each[0][1] < len(grid[0])]
    return _Contents(grid, inside, uncalculated_cells(data, title) if is_zipped else [])


def _blank_uncalculated(
    contents: _Contents, first_row: int, header: list[str], target: str, notes: Notes
) -> None:
    cells = [
        (row, column) for row, column in contents.uncalculated if row >= first_row and column < len(header)
    ]
    names = [header[column] for _, column in cells]
    remedy = "Open the workbook in a spreadsheet program, recalculate it and save it."
    if loose(target) in map(loose, names):
        raise TableError(f"The formulas of the target {target!r} were never calculated. {remedy}")
    for row, column in cells:
        if row < len(contents.grid):
            contents.grid[row][column] = ""
    if cells:
        message = f"{len(cells):,} formulas in {listed(names)} were never calculated, and count as missing."
        notes.warn("uncalculated-formulas", f"{message} {remedy}")


def read_workbook(data: bytes, sheet: str | None, target: str, header_row: int | None, notes: Notes) -> Sheet:
    """A formula gives the value that was saved with it, and an error is an empty cell."""
    try:
        contents = _contents(data, sheet, target, notes)
    except PasswordError:
        raise TableError("The workbook has a password. Save it without one, or as CSV.") from None
    except (TableError, MemoryError, KeyboardInterrupt):
        raise
    except BaseException as error:  # damage can fail in any layer, and a panic in Rust is no Exception
        raise TableError(f"The file is not a readable xlsx, xls or ods workbook ({error}).") from error
    grid = contents.grid
    joined = (
        None if header_row == NO_HEADER else join_header(grid, contents.merged, target, header_row, notes)
    )
    if joined:
        number = joined
        header = grid[joined - 1]
    else:
        numbered = islice(enumerate(grid, start=1), (header_row or 1) - 1, None)
        filled = ((number, row) for number, row in numbered if set(row) - {""})
        number, header = find_header(list(islice(filled, HEAD)), target, header_row, notes)
    _blank_uncalculated(contents, number, header, target, notes)
    fill_body(grid, contents.merged, number, notes)
    columns = list(zip(*grid[number:], strict=True)) or [()] * len(header)
    return Sheet(header, list(map(from_values, columns)), np.arange(number, len(grid)) + 1)
