"""From scanned columns to their values: numbers, levels or lists of choices."""

import pandas as pd

from solar.data.alerts import Notes
from solar.data.arrays import Floats
from solar.reading.coding import Choices, Values
from solar.reading.columns import (
    are_surely_choices,
    decimal_signs,
    is_measurement,
    lists_of_choices,
    numbers_of,
    reason_to_set_aside,
    zero_or_one,
)
from solar.reading.errors import TableError
from solar.reading.scanning import Column


def _target_values(column: Column, notes: Notes) -> Floats | None:
    """Those of a target that is not plain numbers."""
    if is_measurement(column):
        return None
    if (coded := zero_or_one(column, notes)) is not None:
        return coded
    if column.number.any() and not column.word.any():
        notes.append(f"The target {column.name!r} is stored as a category. Its codes were used as numbers.")
        return None
    place = int(column.word.argmax())
    held = (
        f"row {column.rows[place]} has {column.text(place)[:40]!r}"
        if column.word.any()
        else "it has no values"
    )
    raise TableError(f"The target {column.name!r} must be numeric, or yes and no, but {held}.")


def labels_of(column: Column, notes: Notes) -> pd.Categorical:
    labels, doubtful = column.labels_and_gaps
    if doubtful and not column.numeric:
        notes.append(
            f"In {column.name!r}, {doubtful[0]!r} was read as missing. If it is a level, use --level "
            f"{doubtful[0]}."
        )
    return labels


def read_values(
    columns: dict[str, Column],
    keep: list[str],
    categorical: list[str],
    decimal: str | None,
    delimiter: str | None,
    notes: Notes,
) -> dict[str, Values]:
    """Those of each column that is not set aside. The first is the target. ``columns`` is used up."""
    target, *others = columns
    lists = {
        name: lists_of_choices(columns[name]) for name in others if name not in categorical and decimal != ","
    }
    choices = {name for name, found in lists.items() if are_surely_choices(found)}
    # What may be lists says nothing about the decimal sign, unless semicolons suggest decimal commas.
    silent = {*categorical, *choices, *(name for name, found in lists.items() if found and delimiter != ";")}
    signs = {
        sign
        for name, column in columns.items()
        if column.numeric and name not in silent
        for sign in decimal_signs(column)
    }
    values: dict[str, Values] = {}
    for name in list(columns):
        column = columns.pop(name)
        if name == target and (coded := _target_values(column, notes)) is not None:
            values[name] = coded
        elif name in choices:
            values[name] = Choices(column.labels)
        elif name not in (target, *keep, *categorical) and (reason := reason_to_set_aside(column)):
            notes.append(f"{name!r} was set aside: {reason}.")
        elif name == target or (name not in categorical and is_measurement(column)):
            if lists.get(name) and name in silent and "," not in signs:
                notes.warn(
                    "comma-lists",
                    f"in {name!r}, commas were read as decimal signs. If they list choices, use "
                    "--categorical.",
                )
            values[name] = numbers_of(column, decimal, signs, delimiter, notes)
        else:
            values[name] = labels_of(column, notes)
    return values
