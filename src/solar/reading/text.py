"""Delimited text: bytes in, numbered rows out."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice
from typing import Any

from solar.reading.errors import TableError, check_cells

Rows = list[tuple[int, list[Any]]]  # each row with its number in the file

# UTF-32 comes first, as its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Of delimiters that fit equally well, the first wins: a comma may be a decimal sign.
_DELIMITERS = "\t;|,"
_SAMPLE_ROWS = 200


def _guess_encoding(data: bytes, notes: list[str]) -> str:
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            return name
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if abs(even - odd) > min(len(data), 2000) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        # Western words have few accents in a row, and real UTF-8 sequences do not arise by chance.
        if b"\0" not in data and re.search(rb"[\x80-\xff]{4}|\xc3[\x80-\xbf]|^\xef\xbb\xbf", data):
            line = data.count(b"\n", 0, error.start) + 1
            raise TableError(
                f"Row {line} is not UTF-8, and the file does not look like Western text. "
                "Name its encoding with --encoding, such as cp1251."
            ) from None
        notes.append(
            "The file is not UTF-8 and was read as Windows-1252. If names look wrong, use --encoding."
        )
        return "cp1252"
    return "utf-8"


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    name = encoding or _guess_encoding(data, notes)
    try:
        text = data.decode(name)
    except LookupError:
        raise TableError(f"--encoding {name!r} is not a known text encoding.") from None
    except UnicodeError:
        raise TableError(f"The file is not text in {name}. If it is a table, use --encoding.") from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise TableError(
            f"Row {line} holds binary data. The file is damaged, or is no CSV, TSV, xlsx or Parquet."
        )
    return text


def _reader(text: str, delimiter: str, strict: bool) -> Any:
    return csv.reader(
        io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True, strict=strict
    )


def _fit(text: str, delimiter: str) -> tuple[float, int]:
    """The share of the first rows that have the most common width above one, and that width."""
    try:
        rows = (row for row in _reader(text, delimiter, strict=False) if any(map(str.strip, row)))
        widths = [len(row) for row in islice(rows, _SAMPLE_ROWS)]
    except csv.Error:
        return 0.0, 1
    common = Counter(width for width in widths if width > 1).most_common(1)
    return (common[0][1] / len(widths), common[0][0]) if common else (0.0, 1)


def split_rows(text: str, delimiter: str | None) -> tuple[Rows, str]:
    """The rows, and the delimiter that was used."""
    if declared := re.match(r'"?sep=(.)"?[^\w\r\n]*(?=[\r\n])', text, re.IGNORECASE):
        text, delimiter = text[declared.end() :], delimiter or declared[1]
    start = text[: 2**24]
    delimiter = {"tab": "\t", r"\t": "\t", None: None}.get(delimiter, delimiter)
    delimiter = delimiter or max(_DELIMITERS, key=lambda candidate: _fit(start, candidate)[0])
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise TableError(f"--delimiter must be one character or 'tab'; got {delimiter!r}.")
    check_cells(text.count(delimiter) + max(text.count("\n"), text.count("\r")))

    # Spaces between a closing quote and the delimiter are harmless, but fail a strict reading.
    strict = not re.search(f'" +(?:{re.escape(delimiter)}|[\r\n]|$)', text)
    reader, rows, number = _reader(text, delimiter, strict), [], 1
    try:
        for row in reader:
            rows.append((number, row))
            number = reader.line_num + 1
    except csv.Error as error:
        raise TableError(
            f"Row {number} cannot be split into cells ({error}). Check its quotation marks."
        ) from None
    return rows, delimiter
