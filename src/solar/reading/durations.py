"""Lengths of time, which are read in days."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from solar.data.alerts import Notes
from solar.reading.sheet import Cells

if TYPE_CHECKING:
    from solar.reading.scanning import Column

# As pandas, Python and R write one, such as "12 days 03:00:00".
_WRITTEN = r"-?\d+(\.\d+)? days?(,? \+?\d+:\d\d:\d\d(\.\d+)?)?"


def in_days(name: str, durations: Any, notes: Notes) -> Cells:
    notes.append(f"{name!r} holds durations, which were read in days.")
    return Cells(numbers=np.asarray(durations / pd.Timedelta(days=1), float))


def written_durations(column: "Column", notes: Notes) -> Cells | None:
    """None unless every cell is one, or is missing."""
    if column.number.any() or not column.word.any():
        return None
    levels = column.labels.categories
    if not levels.str.fullmatch(_WRITTEN).all():
        return None
    durations = pd.to_timedelta([*levels.str.replace(",", ""), None])
    return in_days(column.name, durations[column.labels.codes], notes)
