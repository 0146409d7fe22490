"""Weka's ARFF. Its rows are rewritten as CSV, which Arrow splits."""

import io
import re
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from solar.data.alerts import Notes
from solar.reading.arff_syntax import Attribute, Malformed, Value, read_attributes, read_row
from solar.reading.dates import DATES_OR_TIMES, note_impossible
from solar.reading.errors import TableError, check_shape, check_text_bytes
from solar.reading.layout import warn_of_short_rows
from solar.reading.numbers import as_floats
from solar.reading.parsing import block_size
from solar.reading.sheet import Cells, Sheet, unreadable
from solar.reading.typed import typed_sheet

_WEIGHT = "instance_weight"
_FILLED_LINE = re.compile(rb"(?m)^[^\S\n]*+[^%\s].*")
# A row without these is CSV already.
_SYNTAX = "'\"%{} \t"
# Java's SimpleDateFormat, as strptime writes it.
_DATE_FIELDS = {
    "yy": "%y", "MMM": "%b", "MMMM": "%B", "EEEE": "%A",
    "y": "%Y", "M": "%m", "d": "%d", "D": "%j", "E": "%a",
    "H": "%H", "h": "%I", "a": "%p", "m": "%M", "s": "%S", "S": "%f", "z": "%Z", "Z": "%z", "X": "%z",
}  # fmt: skip


def _lines(data: bytes) -> Iterator[tuple[int, str]]:
    """With their numbers, but for blank lines and comments."""
    number = 1
    previous = 0
    for line in _FILLED_LINE.finditer(data):
        number += data.count(b"\n", previous, line.start())
        previous = line.end()
        yield number, line[0].strip().decode()


def _as_csv(value: Value) -> str:
    return "?" if value is None else '"' + value.replace('"', '""') + '"'


def _omitted(attribute: Attribute) -> str:
    """A sparse row leaves out zeros. Of a nominal attribute, that is the first level."""
    if attribute.kind == "numeric":
        return "0"
    return _as_csv(attribute.levels[0] if attribute.levels else None)


class _Body:
    """The rows as CSV, with their weights as a last column."""

    def __init__(self, attributes: list[Attribute]) -> None:
        self.width = len(attributes)
        self.omitted = list(map(_omitted, attributes))
        self.text = io.BytesIO()
        self.height = 0
        self.longest = 0
        self.added_bytes = 0
        self.short_rows: list[int] = []

    def add(self, line: str) -> None:
        self.height += 1
        is_plain = line.count(",") == self.width - 1 and not any(mark in line for mark in _SYNTAX)
        record = (line + "," if is_plain else ",".join(self._cells(line))).encode() + b"\n"
        self.longest = max(self.longest, len(record))
        self.added_bytes += max(len(record) - len(line) - 3 * self.width, 0)
        check_text_bytes(self.added_bytes)  # a sparse row can stand for many long levels
        self.text.write(record)

    def _cells(self, line: str) -> list[str]:
        values, weight = read_row(line, self.width)
        if isinstance(values, dict):
            cells = self.omitted.copy()
            for place, value in values.items():
                cells[place] = _as_csv(value)
        else:
            if len(values) < self.width:
                self.short_rows.append(self.height)
            cells = list(map(_as_csv, values)) + ["?"] * (self.width - len(values))
        return [*cells, _as_csv(weight)]

    def columns(self) -> list[Any]:
        names = list(map(str, range(self.width + 1)))
        return csv.read_csv(
            pa.BufferReader(pa.py_buffer(self.text.getvalue())),
            csv.ReadOptions(column_names=names, use_threads=False, block_size=block_size(self.longest)),
            csv.ParseOptions(newlines_in_values=True),
            csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()),
                null_values=["?", ""],
                strings_can_be_null=True,
                quoted_strings_can_be_null=False,
            ),
        ).columns


def _body(lines: Iterable[tuple[int, str]], attributes: list[Attribute]) -> _Body:
    body = _Body(attributes)
    for number, line in lines:
        try:
            body.add(line)
        except Malformed as error:
            raise TableError(f"Row {body.height} (line {number} of the ARFF file) {error}") from None
    return body


def _strptime_format(java_format: str) -> str:
    def translated(part: re.Match[str]) -> str:
        if part["letter"]:
            return _DATE_FIELDS.get(part[0]) or _DATE_FIELDS.get(part["letter"], part[0])
        return part[0].strip("'") or "'"

    return re.sub(r"(?P<letter>[A-Za-z])(?P=letter)*|'[^']*'", translated, java_format.replace("%", "%%"))


def _dates(attribute: Attribute, texts: Any, notes: Notes) -> Any:
    """In ISO 8601, so that no day is taken for a month. They stay as written if the format fits none."""
    written = texts.to_pandas()
    form = _strptime_format(attribute.date_format) or "ISO8601"
    try:
        dates = pd.to_datetime(written, format=form, errors="coerce", utc=True).dt.tz_localize(None)
    except (ValueError, re.error):
        return texts
    if dates.isna().all():
        return texts
    if "%y" in form:
        # Java puts a year of two digits within 80 years before today, or 20 after.
        latest, century = pd.Timestamp.now() + pd.DateOffset(years=20), pd.DateOffset(years=100)
        dates = dates.mask(dates >= latest, dates - century).mask(dates < latest - century, dates + century)
    note_impossible(attribute.name, np.flatnonzero(dates.isna() & written.notna()) + 1, notes)
    return pa.array(dates.astype(str).where(dates.notna()), pa.string(), from_pandas=True)


def _levels(attribute: Attribute, texts: Any) -> Cells:
    if "?" not in attribute.levels:  # some programs quote every value, even one that is missing
        texts = pc.if_else(pc.equal(texts, "?"), None, texts)
    is_known = pc.is_in(texts, pa.array([*attribute.levels, None], pa.string()))
    place = pc.index(is_known, False).as_py()
    if place >= 0:
        raise TableError(
            f"Row {place + 1} has {texts[place].as_py()[:40]!r} in {attribute.name!r}, which is not among "
            "the levels that the ARFF file declares. Correct it, or add it to them."
        )
    return Cells(texts, category=True)


def _numbers(texts: Any) -> Cells:
    """If some are no plain numbers, all stay text, and get the checks that a CSV file's would."""
    numbers = as_floats(texts)
    return Cells(texts) if numbers is None else Cells(numbers=numbers)


def _cells(attribute: Attribute, texts: Any, notes: Notes) -> Cells:
    if attribute.kind == "numeric":
        return _numbers(texts)
    if attribute.kind == "nominal":
        return _levels(attribute, texts)
    if attribute.kind == "date":
        return Cells(_dates(attribute, texts, notes), unusable=DATES_OR_TIMES)
    if attribute.kind == "relational":
        return unreadable("tables", len(texts))
    return Cells(texts)


def read_arff(data: bytes, notes: Notes) -> Sheet:
    """Rows are numbered from the first under @data."""
    lines = _lines(data)
    attributes = read_attributes(lines)
    if not attributes:
        raise TableError("The ARFF file declares no attributes.")
    # No line of the header is a row, and each begins with @.
    height = sum(1 for _ in re.finditer(rb"(?m)^[^\S\n]*+[^%@\s]", data))
    check_shape(height, len(attributes))
    body = _body(lines, attributes)
    if not body.height:
        raise TableError("The file has a header but no rows of data.")
    warn_of_short_rows(body.short_rows, notes)

    *texts, weights = body.columns()
    names = [attribute.name for attribute in attributes]
    columns = [_cells(attribute, own, notes) for attribute, own in zip(attributes, texts, strict=True)]
    if weights.null_count < body.height:
        reason = f"it holds the weights of the rows. To apply them, use --weights {_WEIGHT}"
        names.append(_WEIGHT)
        columns.append(_numbers(weights.fill_null("1"))._replace(unusable=reason))
    return typed_sheet(names, columns, body.height)
