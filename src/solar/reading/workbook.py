"""Workbooks: xlsx, xls, xlsb and ods."""

import datetime
import io
import zipfile
from collections.abc import Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from python_calamine import CalamineWorkbook, PasswordError, SheetVisibleEnum

from solar.data.alerts import Notes, listed
from solar.data.arrays import Indices
from solar.reading.dates import note_impossible
from solar.reading.errors import TableError, check_bytes, check_growth
from solar.reading.layout import HEAD, NO_HEADER, find_header
from solar.reading.merged import Grid, fill_body, join_header
from solar.reading.names import find_name, loose, tidy
from solar.reading.sheet import Cells, Sheet, from_values
from solar.reading.workbook_size import (
    StrayCellError,
    check_loaded_sheet,
    check_ods_sheets,
    check_xlsx_sheet,
    shared_text_lengths,
)
from solar.reading.workbook_xml import (
    Cell,
    Range,
    is_xlsx,
    merged_ranges_of_ods,
    percent_columns,
    uncalculated_cells,
)

# The serial number of 31 December 9999. A date after it is read as a plain number.
_LAST_DAY = 2_958_465


class _Contents(NamedTuple):
    grid: Grid
    merged: list[Range]
    uncalculated: list[Cell]
    in_percent: set[int]


class _Workbook:
    """Measures each part before the library loads it."""

    def __init__(self, data: bytes) -> None:
        self.archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        self.checked: set[str] = set()
        if self.archive:
            size = sum(part.file_size for part in self.archive.infolist())
            check_bytes(size, "Unpacked, the workbook")
            check_growth(size, len(data))
            check_ods_sheets(self.archive)
            self.text_lengths = shared_text_lengths(self.archive)
        self.book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def sheet(self, title: str) -> Any:
        if self.archive and is_xlsx(self.archive) and title not in self.checked:
            check_xlsx_sheet(self.archive, title, self.text_lengths)
            self.checked.add(title)
        sheet = self.book.get_sheet_by_name(title)
        check_loaded_sheet(sheet)
        return sheet


def _first_cells(workbook: _Workbook, titles: list[str], target: str, notes: Notes) -> dict[str, set[str]]:
    """Of each sheet. One with a stray cell is passed over, if another names the target."""
    starts = {}
    strays = {}
    for title in titles:
        try:
            rows = workbook.sheet(title).to_python(nrows=100)
        except StrayCellError as error:
            strays[title] = error
            rows = []
        starts[title] = {loose(cell) for row in rows for cell in set(row)} - {""}
    for title, stray in strays.items():
        if not any(loose(target) in start for start in starts.values()):
            raise stray
        notes.append(f"The sheet {tidy(title)!r} was passed over. {stray}")
    return starts


def _pick_sheet(workbook: _Workbook, target: str, notes: Notes) -> str:
    """The one that names the target. A "very hidden" sheet is a program's, and Excel never shows it."""
    visibility = {sheet.name: sheet.visible for sheet in workbook.book.sheets_metadata}
    titles = [title for title in visibility if visibility[title] != SheetVisibleEnum.VeryHidden]
    if len(titles) == 1:
        return titles[0]
    starts = _first_cells(workbook, titles, target, notes)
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
    workbook = _Workbook(data)
    if sheet is None:
        title = _pick_sheet(workbook, target, notes)
    else:
        titles = {tidy(title): title for title in workbook.book.sheet_names}
        title = titles[find_name(sheet, list(titles), "sheet")]
    chosen = workbook.sheet(title)
    archive = workbook.archive
    # The XML is searched before the grid is made, so that the two are never in memory together.
    uncalculated = uncalculated_cells(archive, title) if archive else []
    in_percent = percent_columns(archive, title) if archive else set()
    merged = chosen.merged_cell_ranges or (merged_ranges_of_ods(archive, title) if archive else [])
    grid = chosen.to_python(skip_empty_area=False)
    inside = [each for each in merged if each[0][0] < len(grid) and each[0][1] < len(grid[0])]
    return _Contents(grid, inside, uncalculated, in_percent)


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


def _is_filled(cells: Sequence[Any]) -> bool:
    return cells.count("") < len(cells)


def _cells(name: str, values: Sequence[Any], rows: Indices, notes: Notes) -> Cells:
    if not _is_filled(values):
        return Cells(numbers=np.full(len(values), np.nan))
    cells = from_values(values)
    if cells.numbers is None or cells.texts is None:
        return cells
    too_late = cells.numbers > _LAST_DAY
    dates = sum(isinstance(value, datetime.date) for value in values)
    if dates <= np.count_nonzero(~np.isnan(cells.numbers)) or not too_late.any():
        return cells
    note_impossible(name, rows[too_late], notes)
    return from_values(["" if is_late else value for value, is_late in zip(values, too_late, strict=True)])


def read_workbook(
    data: bytes,
    sheet: str | None,
    target: str,
    header_row: int | None,
    notes: Notes,
    is_to_predict: bool = False,
) -> Sheet:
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
        filled = ((number, row) for number, row in numbered if _is_filled(row))
        number, header = find_header(list(islice(filled, HEAD)), target, header_row, notes, is_to_predict)
    _blank_uncalculated(contents, number, header, target, notes)
    fill_body(grid, contents.merged, number, notes)
    rows = np.flatnonzero(list(map(_is_filled, grid))) + 1
    rows = rows[rows > number]
    columns = list(zip(*(grid[row - 1] for row in rows), strict=True)) or [()] * len(header)
    cells = [_cells(name, values, rows, notes) for name, values in zip(header, columns, strict=True)]
    cells = [each._replace(shown_in_percent=place in contents.in_percent) for place, each in enumerate(cells)]
    return Sheet(header, cells, rows)
