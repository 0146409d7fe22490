"""From scanned columns to their values: numbers, levels or lists of choices."""

import pandas as pd

from solar.data.alerts import Notes, as_argument
from solar.reading.coding import Choices, Values
from solar.reading.columns import (
    are_surely_choices,
    decimal_signs,
    is_measurement,
    lists_of_choices,
    numbers_of,
    reason_to_set_aside,
)
from solar.reading.errors import TableError
from solar.reading.options import Options, as_list
from solar.reading.scanning import Column
from solar.reading.target import Outcome, from_numbers, from_words


def labels_of(column: Column, notes: Notes) -> pd.Categorical:
    labels, doubtful = column.labels_and_gaps
    if doubtful and not column.numeric:
        notes.append(
            f"In {column.name!r}, {doubtful[0]!r} was read as missing. If it is a level, use --level "
            f"{doubtful[0]}."
        )
    return labels


def read_values(
    columns: dict[str, Column], options: Options, delimiter: str | None, notes: Notes
) -> tuple[Outcome, dict[str, Values], set[str]]:
    """The target, each other column that is not set aside, and the decimal signs. ``columns`` is used up."""
    target, decimal = options.target, options.decimal
    keep, categorical = as_list(options.keep), as_list(options.categorical)
    others = [name for name in columns if name != target]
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
    column = columns.pop(target)
    event = options.event if options.status is None else None
    if options.status is not None and not is_measurement(column):
        raise TableError(f"With --status, the target {target!r} is a time, and must hold numbers.")
    outcome = from_words(column, event, as_list(options.order), notes, "target")
    if options.trials is not None and outcome is None:
        whole = 100 if "%" in column.readings.units else 1
        outcome = Outcome(numbers_of(column, decimal, signs, delimiter, notes) / whole)
    elif outcome is None:
        outcome = from_numbers(column, numbers_of(column, decimal, signs, delimiter, notes), notes)

    values: dict[str, Values] = {}
    for name in others:
        column = columns.pop(name)
        if name in choices:
            values[name] = Choices(column.labels)
        elif name not in (*keep, *categorical) and (reason := reason_to_set_aside(column)):
            notes.append(f"{name!r} was set aside: {reason}.")
        elif name not in categorical and is_measurement(column):
            if lists.get(name) and name in silent and "," not in signs:
                notes.warn(
                    "comma-lists",
                    f"in {name!r}, commas were read as decimal signs. If they list choices, use "
                    f"--categorical {as_argument(name)}.",
                )
            values[name] = numbers_of(column, decimal, signs, delimiter, notes)
        else:
            values[name] = labels_of(column, notes)
    return outcome, values, signs
