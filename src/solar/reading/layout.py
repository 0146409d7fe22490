"""Find the table among a file's rows: its header, its body, and nothing else."""

import re
from collections import Counter
from typing import Any

import numpy as np
import pyarrow.compute as pc

from solar.data.alerts import Notes
from solar.reading.errors import TableError
from solar.reading.names import is_among, loose, tidy
from solar.reading.sheet import Cells, Sheet
from solar.reading.spellings import DATE, MISSING

Rows = list[tuple[int, list[Any]]]  # each row with its number in the file

# The rows from which the layout is worked out.
HEAD = 200
# The number of the header row, if there is none.
NO_HEADER = 0
UNNAMED = "(unnamed column {})"
NUMBER = re.compile(r"[-+\d.,eE ]*\d")
_SUMMARY = re.compile(r"((grand|sub) ?)?(totals?|sum|summe|gesamt|mean|average):?", re.IGNORECASE)
_MOST_LABEL_ROWS = 3


def _is_filled(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def _count(row: list[Any]) -> int:
    return sum(map(_is_filled, row))


def _mostly_numbers(row: list[Any]) -> bool:
    return sum(bool(NUMBER.fullmatch(tidy(cell))) for cell in row) > _count(row) / 2


def _header_place(rows: Rows, target: str) -> int:
    """Title rows are much shorter than the table's. Of the others, one that names the target goes first."""
    counts = [_count(row) for _, row in rows]
    usual = sorted(counts)[len(counts) // 2]
    if max(counts) < 2:
        raise TableError(
            "Only one column was found. If there are more, name their separator with --delimiter."
        )
    wide = [place for place, count in enumerate(counts) if count >= max(2, usual / 2)]
    first = next(place for place in wide if counts[place] >= usual - 1)
    named = [place for place in wide[:30] if is_among(target, rows[place][1])]
    # Below a full row, a name followed by numbers is a row of a transposed table.
    named = [
        i
        for i in named
        if not (i > first and loose(rows[i][1][0]) == loose(target) and _mostly_numbers(rows[i][1]))
    ]
    if named:
        return max(named[:3], key=lambda place: min(counts[place], usual))
    if target and _mostly_numbers(rows[first][1]):
        check_not_a_row(target, [row[0] for _, row in rows])
        raise TableError(
            f"Row {rows[first][0]} holds numbers, not column names. Use --no-header, or --header-row."
        )
    return first


def _lone_header_place(rows: Rows, name: str) -> int:
    """New rows have only one column if the model needs no other."""
    for place, (_, row) in enumerate(rows):
        if is_among(name, row):
            return place
    raise TableError(
        f"Only one column was found, and the model needs {name!r}. If there are more, name their separator "
        "with --delimiter."
    )


def cell_name(cell: Any) -> str:
    """A workbook stores a year in the header as 2021.0."""
    return tidy(cell).removesuffix(".0") if isinstance(cell, float) else tidy(cell)


def find_header(
    head: Rows, target: str, header_row: int | None, notes: Notes, is_to_predict: bool = False
) -> tuple[int, list[str]]:
    """Its row number and cells. Without a target, it is the first full row."""
    rows = [(number, row) for number, row in head if any(map(_is_filled, row))]
    if header_row == NO_HEADER and rows:
        width = max(len(row) for _, row in rows)
        return NO_HEADER, [str(number) for number in range(1, width + 1)]
    if header_row and (not rows or rows[0][0] != header_row):
        raise TableError(f"--header-row {header_row} is an empty row, or is not in the file.")
    if not rows:
        raise TableError("The file is empty.")
    if header_row is not None:
        place = 0
    elif is_to_predict and target and all(_count(row) == 1 for _, row in rows):
        place = _lone_header_place(rows, target)
    else:
        place = _header_place(rows, target)
    number, header = rows[place]
    if place or (header_row or 1) > 1:
        notes.append(f"Row {number} is the header; the rows above it were left out.")
    return number, list(map(cell_name, header))


def warn_of_short_rows(numbers: list[int], notes: Notes) -> None:
    if numbers:
        notes.warn(
            "short-rows",
            f"{len(numbers):,} of the rows, first row {numbers[0]}, have fewer cells than the header. Their "
            "last cells were taken to be empty.",
        )


def check_not_a_row(target: str, first_column: list[Any]) -> None:
    if loose(target) in map(loose, first_column):
        raise TableError(
            f"{target!r} names a row, not a column. If the variables are in rows, use --transpose."
        )


def column_names(header: list[Any]) -> list[str]:
    names = [tidy(cell) or UNNAMED.format(place) for place, cell in enumerate(header, start=1)]
    for name, count in Counter(names).items():
        if count > 1:
            places = " and ".join(str(place) for place, other in enumerate(names, start=1) if other == name)
            raise TableError(f"Duplicate column name {name!r}, in columns {places}. Rename or remove one.")
    return names


def _filled(cells: Cells, among: Any) -> Any:
    part = cells.take(among)
    filled = np.zeros(len(among), bool) if part.numbers is None else ~np.isnan(part.numbers)
    if part.texts is not None:
        filled |= pc.match_substring_regex(part.texts, r"\S").fill_null(False).to_numpy(zero_copy_only=False)
    return filled


def _without_blanks(sheet: Sheet) -> Sheet:
    blank = everything = np.arange(len(sheet.rows))
    for cells in sheet.columns:
        blank = blank[~_filled(cells, blank)] if len(blank) else blank
    named = [
        i for i, cells in enumerate(sheet.columns) if sheet.header[i] or _filled(cells, everything).any()
    ]
    names = column_names(sheet.header)
    sheet = sheet._replace(header=[names[i] for i in named], columns=[sheet.columns[i] for i in named])
    return sheet.take(np.delete(everything, blank)) if len(blank) and not sheet.typed else sheet


def _is_label_row(row: list[str], later: list[list[str]]) -> bool:
    """Words over columns of numbers, as for questions or units, or a label over dates, as for codes."""
    numeric = [
        cell
        for cell, column in zip(row, zip(*later, strict=True), strict=True)
        if sum(bool(NUMBER.fullmatch(each)) for each in column)
        > 0.8 * sum(each.lower() not in MISSING for each in column)
    ]
    words = [cell for cell in numeric if cell.lower() not in MISSING]
    if words and not any(re.match(r"[^\w{]*\d", cell) for cell in words):
        return True
    label = row[0].lower()
    firsts = [each[0].lower() for each in later]
    if label in firsts or label in MISSING or not re.fullmatch(r"[^\W\d]\D*", label):
        return False
    return (label.endswith(":") and ":" not in "".join(firsts)) or all(
        re.fullmatch(DATE, each) for each in firsts
    )


def _last_row(sheet: Sheet) -> list[str]:
    """Its start alone, if that shows already that it is more than a note."""
    start = sheet._replace(columns=sheet.columns[:HEAD]).lines(slice(-1, None))[0]
    return start if _count(start) > 1 else sheet.lines(slice(-1, None))[0]


def _is_footer(row: list[str], sheet: Sheet, cautious: bool) -> bool:
    """A closing note or total. A label that other rows share is data.

    To the ``cautious``, a note is several words in the first column.
    """
    place, first = next(((place, cell) for place, cell in enumerate(row) if cell), (0, ""))
    note = len(row) > 2 and _count(row) == 1 and bool(re.search(r"[^\W\d]{2}", first))
    if cautious:
        note = note and place == 0 and len(first.split()) > 2
    closes_markdown = first == "```" and _count(row) == 1
    if not (note or closes_markdown or _SUMMARY.fullmatch(first)):
        return False
    texts = sheet.columns[place].texts
    return texts is None or not pc.any(pc.equal(texts[: max(len(texts) - 5, 0)], first)).as_py()


def body_of(sheet: Sheet, notes: Notes, cautious: bool = False) -> Sheet:
    """Under tidy names, without empty rows and columns, rows of labels under the header, or a footer."""
    sheet = _without_blanks(sheet)
    if not len(sheet.rows):
        raise TableError("The file has a header but no rows of data.")
    # Of a very wide table, the first columns tell enough. A value label is no word over numbers.
    columns = [
        cells._replace(texts=None) if cells.category and cells.numbers is not None else cells
        for cells in sheet.columns[:HEAD]
    ]
    head = sheet._replace(columns=columns).lines(slice(30))
    later = head[_MOST_LABEL_ROWS:]
    start = 0
    while later and start < _MOST_LABEL_ROWS and _is_label_row(head[start], later):
        notes.append(
            f"Row {sheet.rows[start]} ({tidy(head[start][0])[:40]!r}) describes the columns, and was "
            "left out."
        )
        start += 1
    sheet = sheet.take(slice(start, None)) if start else sheet
    while not sheet.typed and len(sheet.rows) > 1 and _is_footer(row := _last_row(sheet), sheet, cautious):
        notes.append(
            f"Row {sheet.rows[-1]} ({tidy(next(filter(None, row)))[:40]!r}) is a note or a summary, and was "
            "left out."
        )
        sheet = sheet.take(slice(-1))
    return sheet
