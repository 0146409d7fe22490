"""Text has 30% as 30, and a workbook stores it as 0.3. New rows must follow the fit's file."""

import numpy as np

from solar.data.alerts import Notes
from solar.data.arrays import Floats
from solar.reading.coding import ColumnCoding
from solar.reading.scanning import Column


def whole_of(column: Column) -> float | None:
    """The number that stands for 100%, if the column shows that it is in percent."""
    if "%" in column.readings.units:
        return 100.0
    return 1.0 if column.cells.shown_in_percent else None


def on_the_fitted_scale(
    values: Floats, whole: float | None, fitted_whole: float | None, coding: ColumnCoding, notes: Notes
) -> Floats:
    """If only one of the files shows percentages, the range of the fit tells what the other means."""
    if whole and fitted_whole:
        return values * (fitted_whole / whole)
    known = values[~np.isnan(values)]
    if not (whole or fitted_whole) or not known.any():
        return values
    factor = 100.0 if whole == 1 or fitted_whole == 100 else 0.01
    as_given, converted = (
        np.mean((coding.low <= each) & (each <= coding.high), where=known != 0)
        for each in (known, factor * known)
    )
    example = known[known != 0][0]
    if converted > 0.5 >= as_given:
        notes.append(
            f"{coding.name!r} is in percent, so {example:g} was read as the fit's {factor * example:g}."
        )
        return factor * values
    if converted > 0.5 and factor > 1:
        notes.warn(
            "percent-scale",
            f"in {coding.name!r}, {example:g} was read as it stands, but may mean {factor * example:g}%. "
            "If so, write it with the percent sign.",
        )
    return values
