"""Merged cells. A workbook stores a merged range's value in its first cell, and leaves the others empty."""

from itertools import product
from typing import Any

from solar.data.alerts import Notes
from solar.reading.layout import cell_name
from solar.reading.names import loose
from solar.reading.workbook_xml import Range

Grid = list[list[Any]]


def _fill(grid: Grid, merged: Range) -> None:
    (top, left), (bottom, right) = merged
    for row, column in product(
        range(top, min(bottom + 1, len(grid))), range(left, min(right + 1, len(grid[0])))
    ):
        grid[row][column] = grid[top][left]


def _is_alone(grid: Grid, row: int) -> bool:
    """A title or a footnote is the only cell of its row."""
    return sum(cell != "" for cell in grid[row]) < 2


def _header_rows(grid: Grid, ranges: list[Range], start: int) -> range:
    """Rows of headings that each span several columns, and the row of names under them."""
    spanning = {top for (top, left), (_, right) in ranges if right > left and not _is_alone(grid, top)}
    first = last = next((row for row in range(start, len(grid)) if not _is_alone(grid, row)), len(grid))
    while last in spanning and last + 2 < len(grid):
        names = [cell for cell in grid[last + 1] if cell != ""]
        if not names or not all(isinstance(cell, str) or cell_name(cell).isdigit() for cell in names):
            break
        # Numbers such as years are names only if some other name is merged down beside them.
        beside_headings = {left for (top, left), (_, right) in ranges if top == last and right == left}
        if not all(isinstance(cell, str) for cell in names) and not beside_headings:
            break
        last += 1
    return range(first, last + 1)


def join_header(
    grid: Grid, ranges: list[Range], target: str, header_row: int | None, notes: Notes
) -> int | None:
    """If the header has several rows, write the joined names into the last, and return that row's number."""
    rows = _header_rows(grid, ranges, (header_row or 1) - 1)
    if len(rows) < 2:
        return None
    names = [loose(cell_name(cell)) for cell in grid[rows[-1]]]
    if all(names) and len(set(names)) == len(names) and loose(target) in names:
        return None  # the last row will do alone
    for merged in ranges:
        if merged[0][0] in rows:
            _fill(grid, merged)
    parts = zip(*(map(cell_name, grid[row]) for row in rows), strict=True)
    grid[rows[-1]] = [" ".join(filter(None, dict.fromkeys(column))) for column in parts]
    notes.append(f"Rows {rows[0] + 1} to {rows[-1] + 1} are the header, and their names were joined.")
    return rows[-1] + 1


def fill_body(grid: Grid, ranges: list[Range], first_row: int, notes: Notes) -> None:
    """Give each cell of a merged range the range's value."""
    in_body = [merged for merged in ranges if merged[0][0] >= first_row and not _is_alone(grid, merged[0][0])]
    for merged in in_body:
        _fill(grid, merged)
    if in_body:
        notes.append(f"{len(in_body):,} ranges of merged cells were filled with their values.")
