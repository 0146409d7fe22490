"""A table's cells as they were saved, by column. Every format is read into this."""

import datetime
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from solar.data.arrays import Floats, Indices
from solar.reading.dates import DATES_OR_TIMES
from solar.reading.errors import check_shape


class Cells(NamedTuple):
    """A cell is in ``texts``, or in ``numbers`` if it was stored as one, or in neither if it is empty.

    A ``category`` was stored as one, and may have both: its labels and their codes.
    """

    texts: Any = None  # an Arrow array of strings
    numbers: Floats | None = None
    category: bool = False
    unusable: str = ""  # why it is set aside
    has_decimal_points: bool = False  # the numbers were text, in which a point can only be a decimal sign
    shown_in_percent: bool = False  # a workbook shows the number 0.3 as 30%

    def take(self, rows: Indices | slice) -> "Cells":
        texts = self.texts
        if texts is not None:
            texts = texts[rows] if isinstance(rows, slice) else texts.take(rows)
        return self._replace(texts=texts, numbers=None if self.numbers is None else self.numbers[rows])

    def as_texts(self) -> Any:
        if self.numbers is None:
            return self.texts
        values, places = np.unique(self.numbers, return_inverse=True)
        written = [None if np.isnan(value) else repr(value).removesuffix(".0") for value in values.tolist()]
        texts = pa.array(written, pa.string()).take(places)
        return texts if self.texts is None else pc.coalesce(self.texts, texts)


class Sheet(NamedTuple):
    """``rows`` are numbers in the file. In a ``typed`` one, a string such as "NA" is a string."""

    header: list[str]
    columns: list[Cells]
    rows: Indices
    delimiter: str | None = None
    typed: bool = False

    def take(self, rows: Indices | slice) -> "Sheet":
        return self._replace(columns=[cells.take(rows) for cells in self.columns], rows=self.rows[rows])

    def lines(self, rows: slice) -> list[list[str]]:
        """A few rows as text."""
        columns = (cells.take(rows).as_texts().to_pylist() for cells in self.columns)
        return [[(cell or "").strip() for cell in row] for row in zip(*columns, strict=True)]


def from_values(values: Sequence[Any]) -> Cells:
    """From Python objects of any mix of types."""
    numbers = np.full(len(values), np.nan)
    texts = list[str | None]([None] * len(values))
    for place, value in enumerate(values):
        if isinstance(value, float | int | np.number | Decimal) and not isinstance(value, bool):
            numbers[place] = value
        elif isinstance(value, datetime.timedelta):
            texts[place] = str(pd.Timedelta(value))
        elif isinstance(value, str | bool | np.bool_ | datetime.date | datetime.time):
            texts[place] = (value.isoformat() if isinstance(value, datetime.date) else str(value)) or None
        elif value is not None:
            return Cells(
                numbers=numbers * np.nan, unusable=f"it holds {type(value).__name__}, not numbers or text"
            )
    if not any(texts):
        return Cells(numbers=numbers)
    return Cells(pa.array(texts, pa.string()), None if np.isnan(numbers).all() else numbers)


def is_text(kind: Any) -> bool:
    return pa.types.is_string(kind) or pa.types.is_large_string(kind) or pa.types.is_string_view(kind)


def _is_number(kind: Any) -> bool:
    return pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind)


def _is_date_or_time(kind: Any) -> bool:
    return pa.types.is_timestamp(kind) or pa.types.is_date(kind) or pa.types.is_time(kind)


def is_readable(kind: Any) -> bool:
    if pa.types.is_dictionary(kind):
        return is_readable(kind.value_type)
    is_temporal = _is_date_or_time(kind) or pa.types.is_duration(kind)
    return _is_number(kind) or is_text(kind) or pa.types.is_boolean(kind) or is_temporal


def unreadable(kind: Any, height: int) -> Cells:
    return Cells(numbers=np.full(height, np.nan), unusable=f"it holds {kind}, not numbers or text")


def _chunks(array: Any) -> list[Any]:
    return array.chunks if isinstance(array, pa.ChunkedArray) else [array]


def _from_dictionary(array: Any) -> Cells:
    """Each chunk may have levels of its own."""
    texts = [from_arrow(chunk.dictionary).as_texts().take(chunk.indices) for chunk in _chunks(array)]
    return Cells(pa.chunked_array(texts, pa.string()), category=True)


def from_arrow(array: Any) -> Cells:
    kind = array.type
    if pa.types.is_dictionary(kind):
        return _from_dictionary(array)
    if (
        pa.types.is_integer(kind)
        and max(map(abs, filter(None, pc.min_max(array).as_py().values())), default=0) > 2**53
    ):
        return Cells(array.cast(pa.string()))  # as doubles, long identifiers would run together
    if _is_number(kind):
        return Cells(numbers=array.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False))
    if is_text(kind):
        return Cells(array.cast(pa.string()))
    if pa.types.is_boolean(kind):
        return Cells(pc.if_else(array, "True", "False"))
    if _is_date_or_time(kind):
        return Cells(array.cast(pa.string()), unusable=DATES_OR_TIMES)
    return unreadable(kind, len(array))


def transposed(sheet: Sheet) -> Sheet:
    """The first column becomes the header, and rows are numbered as the columns were."""
    check_shape(len(sheet.columns), len(sheet.rows), "Transposed, the table")
    first, *others = sheet.columns
    names = [name or "" for name in first.as_texts().to_pylist()]
    height = len(sheet.rows)
    parts = (pa.nulls(height, pa.string()) if cells.texts is None else cells.texts for cells in others)
    texts = pa.chunked_array(
        [chunk for part in parts for chunk in _chunks(part)], pa.string()
    ).combine_chunks()
    stored = any(cells.numbers is not None for cells in others)
    with_numbers = others if stored else []
    numbers = np.array([np.full(height, np.nan) if c.numbers is None else c.numbers for c in with_numbers])
    starts = np.arange(len(others)) * height
    columns = [Cells(texts.take(starts + row), numbers[:, row] if stored else None) for row in range(height)]
    labels = Cells(pa.array(sheet.header[1:], pa.string()), unusable="it names the columns of the file")
    return sheet._replace(
        header=[sheet.header[0], *names], columns=[labels, *columns], rows=np.arange(len(others)) + 2
    )
