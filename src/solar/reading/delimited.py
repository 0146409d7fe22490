"""Delimited text. Arrow splits the cells; this finds the delimiter, and sees that no record goes astray."""

import re
from collections import Counter
from functools import cache
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from solar.data.alerts import Notes
from solar.data.arrays import Indices
from solar.reading.errors import TableError, check_cells
from solar.reading.layout import HEAD, NUMBER, Rows, find_header
from solar.reading.names import loose
from solar.reading.parsing import Body, decimal_columns, parse
from solar.reading.sheet import Cells, Sheet

# Of delimiters that fit equally well, the first wins: a comma may be a decimal sign.
_DELIMITERS = "\t;|,"
_QUOTED = r'"(?:[^"]++|"")*+"'


@cache
def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    mark = re.escape(delimiter)
    padding = "" if delimiter == " " else " *"
    separator = " +" if delimiter == " " else mark
    return re.compile(rf"(?:{padding}({_QUOTED}){padding}|([^{mark}\n]*))({separator}|\n|\Z)")


def _split(text: str, delimiter: str, quoting: bool = True) -> list[list[str]]:
    """The first records of some text. It forgives stray quotation marks."""
    if not quoting:
        return [line.split(delimiter) for line in text.split("\n")]
    records: list[list[str]] = [[]]
    for cell in _cell_pattern(delimiter).finditer(text):
        records[-1].append(cell[1][1:-1].replace('""', '"') if cell[1] else cell[2])
        if not cell[3] or len(records) > HEAD:
            break
        if cell[3] == "\n":
            records.append([])
    return records


def _guess_delimiter(start: str, target: str) -> str:
    def fit(delimiter: str) -> tuple[float, bool]:
        """The share of rows with the most common width above one, and whether a cell names the target."""
        rows = [row for row in _split(start, delimiter) if any(map(str.strip, row))]
        common = Counter(len(row) for row in rows if len(row) > 1).most_common(1)
        named = any(loose(target) in map(loose, row) for row in rows[:30] if len(row) > 1)
        return common[0][1] / len(rows) if common else 0.0, named

    fits = {delimiter: fit(delimiter) for delimiter in _DELIMITERS}
    best = max(fits, key=lambda delimiter: fits[delimiter][0])
    if fits[best][0] < 1 and not fits[best][1]:
        start = re.sub(r"(?m)^ +| +$", "", start)
        if fit(" ")[0] > max(fits[best][0], 0.9):
            return " "
    return best


def _quoted_end(data: bytes) -> int:
    """The end of the last line with a quotation mark. Often that is the header."""
    return 0 if b'"' not in data else data.find(b"\n", data.rfind(b'"')) + 1 or len(data)


def _without_padding(data: bytes, delimiter: str) -> bytes:
    """Arrow would take a quotation mark after a space for text, and each of several spaces for a cell."""
    mark, quoted = re.escape(delimiter).encode(), _QUOTED.encode()
    if delimiter == " " and re.search(rb"  |^ |\n | \n| \Z", data):
        return re.sub(rb"(?m)(?<![^ \n])(%s)|^ +| +$|( ) +" % quoted, rb"\1\2", data)
    if delimiter != " " and re.compile(rb'"(?:(?<= ")| +(?:%s|\n|\Z))' % mark).search(
        data, 0, _quoted_end(data)
    ):
        return re.sub(rb"(?<![^%s\n]) *(%s) *(?=%s|\n|\Z)" % (mark, quoted, mark), rb"\1", data)
    return data


def _long_cells(data: bytes, delimiter: str) -> list[tuple[int, int]]:
    """The spans of the quoted cells that hold line breaks. A quotation mark that is not closed is an
    error.
    """
    mark = re.escape(delimiter).encode()
    opens, closes = rb"(?<![^%s\n])" % mark, rb"(?=%s|\n|\Z)" % mark
    ordinary = re.compile(rb'(?:[^"]++|%s"(?:[^"\n]++|"")*+"%s|(?<=[^%s\n])")*+' % (opens, closes, mark))
    long = re.compile(_QUOTED.encode() + closes)
    spans = list[tuple[int, int]]()
    place = 0
    end = _quoted_end(data)
    width = max(map(len, _split(data[: 2**16].decode(errors="ignore"), delimiter)[:2]))
    while (passed := ordinary.match(data, place, end)) and passed.end() < end:
        cell = long.match(data, passed.end())
        start = passed.end()
        if not cell or _holds_records(data, cell.span(), delimiter, width):
            row = data.count(b"\n", 0, start) + 1
            raise TableError(
                f"Row {row} cannot be split into cells: a quotation mark in it is not closed where the "
                "cell ends."
            )
        spans.append(cell.span())
        place = cell.end()
    return spans


def _holds_records(data: bytes, span: tuple[int, int], delimiter: str, width: int) -> bool:
    """Two stray marks make one cell of all between them. Its lines are then records of their own."""
    start = data.rfind(b"\n", 0, span[0]) + 1
    end = data.find(b"\n", span[1])
    lines = data[start : end if end >= 0 else None].decode().replace('"', "").split("\n")
    rows = [line.split(delimiter) for line in lines if line.strip()]
    return len(rows) > 1 and all(
        len(row) >= width and any(NUMBER.fullmatch(cell.strip()) for cell in row) for row in rows
    )


def _records(data: bytes, long_cells: list[tuple[int, int]]) -> tuple[Indices, Indices]:
    """Where each record starts, with the end of the data after them, and their row numbers."""
    octets = np.frombuffer(data, np.uint8)
    step = 2**22
    breaks = np.concatenate(
        [at + np.flatnonzero(octets[at : at + step] == 10) for at in range(0, len(data) + 1, step)]
    )
    ends_record = (np.searchsorted(np.ravel(long_cells), breaks, "right") % 2 == 0) & (breaks < len(data) - 1)
    return np.concatenate([[0], breaks[ends_record] + 1, [len(data)]]), np.append(
        1, np.flatnonzero(ends_record) + 2
    )


def _with_row_names(header: list[str], body: Rows) -> list[str]:
    """R writes no name above its row names."""
    firsts = {
        row[0] for _, row in body if len(row) == len(header) + 1 and not re.fullmatch(r".*\d\.\d+", row[0])
    }
    return ["", *header] if len(firsts) == len(body) and any(row[-1].strip() for _, row in body) else header


def _check_widths(header: list[str], rows: Rows, notes: Notes) -> None:
    """A row of another length may have its cells under the wrong names."""
    for number, row in rows:
        if any(map(str.strip, row[len(header) :])):
            raise TableError(
                f"Row {number} has {len(row)} cells but the header has {len(header)}. Put quotation marks "
                "around cells that hold the separator, or use --delimiter or --header-row."
            )
    # A row of one cell is a note, or lacks its target and is listed for that.
    if short := [number for number, row in rows if len(row) > 1 and any(map(str.strip, header[len(row) :]))]:
        notes.warn(
            "short-rows",
            f"{len(short):,} of the rows, first row {short[0]}, have fewer cells than the header. Their last "
            "cells were taken to be empty.",
        )


def _checked_delimiter(data: bytes, delimiter: str | None, target: str) -> tuple[bytes, str]:
    if declared := re.match(rb'"?sep=([\x01-\x7f])"?[^\w\n]*(?=\n)', data, re.IGNORECASE):
        data = data[declared.end() :]
        delimiter = delimiter or declared[1].decode()
    delimiter = {"tab": "\t", r"\t": "\t", "space": " ", None: None}.get(delimiter, delimiter)
    start = data[: data.find(b"\n", 2**18) + 1 or None].decode()
    delimiter = delimiter or _guess_delimiter(start, target)
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise TableError(f"--delimiter must be one character, 'tab' or 'space'; got {delimiter!r}.")
    # Arrow takes a single byte.
    return (data, delimiter) if delimiter.isascii() else (data.replace(delimiter.encode(), b"\x1f"), "\x1f")


def _cells(column: Any) -> Cells:
    if column.type == pa.float64():
        return Cells(numbers=column.to_numpy(), has_decimal_points=True)
    return Cells(column)


def read_delimited(
    data: bytes, delimiter: str | None, target: str, header_row: int | None, keep_text: bool, notes: Notes
) -> Sheet:
    """``keep_text`` is for when it matters how a number was written, as it does in a label."""
    data, delimiter = _checked_delimiter(data, delimiter, target)
    data, quoting = _without_padding(data, delimiter), b'"' in data
    try:
        starts, numbers = _records(data, _long_cells(data, delimiter))
    except TableError:
        # Plain TSV has no quoting, and a mark in it is text.
        if delimiter != "\t" or re.match(rb'\s*(?:[^\n]*\t)?"', data):
            raise
        starts, numbers = _records(data, [])
        quoting = False

    def cells(places: Any) -> Rows:
        texts = (data[starts[place] : starts[place + 1]].decode().removesuffix("\n") for place in places)
        return [
            (int(numbers[i]), _split(text, delimiter, quoting)[0])
            for i, text in zip(places, texts, strict=True)
        ]

    first = int(np.searchsorted(numbers, header_row or 1))
    head = cells(np.flatnonzero(np.diff(starts)[first:] > 1)[:HEAD] + first)
    number, header = find_header(head, target, header_row, notes)
    below = [(line, row) for line, row in head if line > number and any(map(str.strip, row))]
    if not below:
        raise TableError("The file has a header but no rows of data.")
    header = _with_row_names(header, [each for each in below if len(each[1]) > 1])
    width = Counter(len(row) for _, row in below).most_common(1)[0][0]
    first = int(np.searchsorted(numbers, number, side="right"))
    check_cells(max(width, len(header)) * (len(numbers) - first))

    body = Body(
        pa.py_buffer(data)[int(starts[first]) :], width, delimiter, quoting, int(np.diff(starts).max())
    )
    is_plain = not keep_text and width == len(header)
    columns, ragged = parse(body, set(decimal_columns([row for _, row in below[:64]])) if is_plain else set())
    if len(columns[0]) + len(ragged) != len(numbers) - first:
        raise TableError("The rows of the file cannot be told apart. Check its quotation marks.")
    regular = np.delete(np.arange(first, len(numbers)), ragged)
    # Among the regular rows, the first that is short, or has something beyond the header, speaks for all.
    beyond = [
        pc.index(pc.match_substring_regex(each, r"\S"), True).as_py() for each in columns[len(header) :]
    ]
    suspects = [regular[place] for place in beyond if place >= 0]
    if any(header[width:]):
        suspects += list(regular)
    odd = cells([first + place for place in ragged])
    _check_widths(header, sorted(odd + cells(suspects)), notes)

    columns = (columns + [pa.nulls(len(regular), pa.string())] * len(header))[: len(header)]
    if odd:
        order = np.argsort(np.concatenate([regular, np.add(ragged, first)]))
        extras = zip(
            *([cell or None for cell in (row + [""] * len(header))[: len(header)]] for _, row in odd),
            strict=True,
        )
        for place, extra in enumerate(extras):
            own = (
                pa.chunked_array([columns[place]]) if isinstance(columns[place], pa.Array) else columns[place]
            )
            columns[place] = pa.chunked_array([*own.chunks, pa.array(extra, pa.string())]).take(order)
    return Sheet(header, list(map(_cells, columns)), numbers[first:], delimiter)
