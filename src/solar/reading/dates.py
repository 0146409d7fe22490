"""Stored dates that no calendar has, as when 99999999 stands for "unknown"."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from solar.data.alerts import Notes
from solar.data.arrays import Floats, Mask

DAY = 86_400
DATES_OR_TIMES = "it holds dates or times"
# The years 1 to 9999, in seconds since 1970.
_FIRST = np.datetime64("0001-01-01", "s").astype(float)
_END = np.datetime64("10000-01-01", "s").astype(float)


def are_impossible(seconds: Floats) -> Mask:
    return (seconds < _FIRST) | (seconds >= _END)


def note_impossible(name: str, rows: Any, notes: Notes) -> None:
    if len(rows) == 1:
        notes.append(f"In {name!r}, row {rows[0]} has an impossible date, which was read as missing.")
    elif len(rows):
        notes.append(
            f"In {name!r}, {len(rows):,} rows, first row {rows[0]}, have impossible dates, which were read "
            "as missing."
        )


def without_impossible(name: str, dates: Any, notes: Notes) -> Any:
    """Of an Arrow array of dates or timestamps."""
    seconds = dates.cast(pa.timestamp("s"), safe=False).cast(pa.int64())
    impossible = are_impossible(seconds.to_numpy(zero_copy_only=False))
    note_impossible(name, np.flatnonzero(impossible) + 1, notes)
    return pc.if_else(impossible, None, dates) if impossible.any() else dates
