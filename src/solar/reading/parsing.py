"""Arrow splits the body of a delimited file into columns."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from solar.reading.spellings import MAYBE_THOUSANDS, USUAL_GAPS

_PLAIN_NUMBER = re.compile(r"-?\d+(\.\d+)?([eE][-+]?\d+)?")


class Body(NamedTuple):
    """The rows under the header. ``width`` is their usual number of cells, and ``longest`` is in bytes."""

    data: Any
    width: int
    delimiter: str
    quoting: bool
    longest: int


def decimal_columns(first_rows: Sequence[list[str]]) -> list[int]:
    """Those that begin with plain numbers alone, some of which show that the decimal sign is a point."""
    found = []
    for place, cells in enumerate(zip(*first_rows, strict=False)):
        numbers = [cell for cell in cells if cell not in USUAL_GAPS]
        with_point = (cell for cell in numbers if "." in cell)
        if all(map(_PLAIN_NUMBER.fullmatch, numbers)) and not all(map(MAYBE_THOUSANDS.fullmatch, with_point)):
            found.append(place)
    return found


def _block_size(body: Body) -> int:
    """Small blocks stay in the processor's cache, but a wide table needs many rows in each."""
    thousand_rows = min(1000 * body.longest, 2**23)
    return max(2**20, thousand_rows, 4 * body.longest)


def _read(body: Body, as_numbers: Collection[int], ragged: list[int]) -> list[Any]:
    def skip(row: Any) -> str:
        ragged.append(row.number - 1)
        return "skip"

    kinds = {str(place): pa.float64() if place in as_numbers else pa.string() for place in range(body.width)}
    table = csv.read_csv(
        pa.BufferReader(body.data),
        csv.ReadOptions(column_names=list(kinds), use_threads=False, block_size=_block_size(body)),
        csv.ParseOptions(
            delimiter=body.delimiter,
            quote_char='"' if body.quoting else False,
            newlines_in_values=body.quoting,
            ignore_empty_lines=False,
            invalid_row_handler=None if as_numbers else skip,
        ),
        # With numbers, the text columns must keep words such as "NA", so none of their cells is null.
        csv.ConvertOptions(
            column_types=kinds,
            null_values=USUAL_GAPS if as_numbers else [""],
            strings_can_be_null=not as_numbers,
            check_utf8=False,
        ),
    )
    return list(table.columns)


def parse(body: Body, as_numbers: Collection[int]) -> tuple[list[Any], list[int]]:
    """The columns of the records that have the usual width, and the places of the other records.

    Reading some columns ``as_numbers`` saves much time. If anything in the file is irregular, all are text.
    """
    ragged: list[int] = []
    if as_numbers:
        with suppress(pa.ArrowInvalid):
            columns = _read(body, as_numbers, ragged)
            if not any(pc.any(pc.is_inf(columns[place])).as_py() for place in as_numbers):
                return [
                    each if place in as_numbers else _empty_as_null(each)
                    for place, each in enumerate(columns)
                ], []
    return _read(body, (), ragged), ragged


def _empty_as_null(texts: Any) -> Any:
    return pc.if_else(pc.equal(texts, ""), None, texts)
