"""Find the table among a file's rows: its header, its body, and nothing else."""

import re
from collections import Counter
from typing import Any

import pandas as pd

from solar.reading.errors import TableError, check_cells
from solar.reading.names import loose, tidy
from solar.reading.text import Rows

UNNAMED = "(unnamed column {})"
_SUMMARY = re.compile(r"((grand|sub) ?)?(totals?|sum|summe|gesamt|mean|average):?", re.IGNORECASE)


def _filled(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def _count(row: list[Any]) -> int:
    return sum(map(_filled, row))


def _header_place(rows: Rows, target: str, header_row: int | None) -> int:
    """Title rows are much shorter than the table's. Of the others, one that names the target goes first."""
    numbers = [number for number, _ in rows]
    if header_row is not None:
        if header_row not in numbers:
            raise TableError(f"--header-row {header_row} is an empty row, or is not in the file.")
        return numbers.index(header_row)
    counts = [_count(row) for _, row in rows[:200]]
    usual = sorted(counts)[len(counts) // 2]
    if max(counts) < 2:
        raise TableError(
            "Only one column was found. If there are more, name their separator with --delimiter."
        )
    wide = [place for place, count in enumerate(counts) if count >= max(2, usual / 2)]
    named = [place for place in wide[:30] if loose(target) in map(loose, rows[place][1])]
    if named:
        return max(named[:3], key=lambda place: min(counts[place], usual))
    place = next(place for place in wide if counts[place] >= usual - 1)
    if sum(bool(re.fullmatch(r"[-+\d.,eE ]*\d", tidy(cell))) for cell in rows[place][1]) > counts[place] / 2:
        raise TableError(
            f"Row {numbers[place]} holds numbers, not column names. Add a header, or use --header-row."
        )
    return place


def _without_footer(body: Rows, width: int, notes: list[str]) -> Rows:
    """Leave out closing notes and totals. A label that other rows share is data."""
    while len(body) > 1:
        number, row = body[-1]
        place, first = next((place, cell) for place, cell in enumerate(row) if _filled(cell))
        note = width > 2 and _count(row) == 1 and isinstance(first, str) and re.search(r"[^\W\d]{2}", first)
        if not (note or _SUMMARY.fullmatch(tidy(first))) or any(
            other[place:][:1] == [first] for _, other in body[:-5]
        ):
            break
        notes.append(f"Row {number} ({tidy(first)[:40]!r}) is a note or a summary, and was left out.")
        body = body[:-1]
    return body


def _aligned_header(header: list[Any], body: Rows, notes: list[str]) -> list[Any]:
    """In text, a row of another length may have its cells under the wrong names."""
    numbered = all(
        len(row) == len(header) + 1 and row[0] == str(i) for i, (_, row) in enumerate(body, start=1)
    )
    if numbered and any(_filled(row[-1]) for _, row in body):
        return ["", *header]  # R writes no name above its row numbers
    for line, row in body:
        if any(map(_filled, row[len(header) :])):
            raise TableError(
                f"Row {line} has {len(row)} cells but the header has {len(header)}. Put quotation marks "
                "around cells that hold the separator, or use --delimiter or --header-row."
            )
    if short := [line for line, row in body if any(map(_filled, header[len(row) :]))]:
        notes.append(
            f"Warning: {len(short):,} of the rows, first row {short[0]}, have fewer cells than the header. "
            "Their last cells were taken to be empty."
        )
    return header


def column_names(header: list[Any]) -> list[str]:
    names = [tidy(cell) or UNNAMED.format(place) for place, cell in enumerate(header, start=1)]
    for name, count in Counter(names).items():
        if count > 1:
            places = " and ".join(str(place) for place, other in enumerate(names, start=1) if other == name)
            raise TableError(f"Duplicate column name {name!r}, in columns {places}. Rename or remove one.")
    return names


def find_table(
    rows: Rows, target: str, header_row: int | None, delimited: bool, notes: list[str]
) -> pd.DataFrame:
    """The cells as they were saved, under tidy names, indexed by their row numbers in the file."""
    rows = [(number, row) for number, row in rows if any(map(_filled, row))]
    if not rows:
        raise TableError("The file is empty.")
    place = _header_place(rows, target, header_row)
    number, header = rows[place]
    if place:
        notes.append(f"Row {number} is the header; the rows above it were left out.")
    body = _without_footer(rows[place + 1 :], _count(header), notes)
    if not body:
        raise TableError("The file has a header but no rows of data.")
    if delimited:
        header = _aligned_header(header, body, notes)
    width = max(len(header), *(len(row) for _, row in body))
    check_cells(width * len(body))
    cells = [row + [""] * (width - len(row)) for _, row in body]
    names = column_names(header + [""] * (width - len(header)))
    frame = pd.DataFrame(cells, index=[line for line, _ in body], columns=names, dtype=object)
    unnamed = [name for place, name in enumerate(names, start=1) if name == UNNAMED.format(place)]
    return frame.drop(columns=[name for name in unnamed if not any(map(_filled, frame[name]))])
