"""The steps from a sheet's cells to the values of its usable rows."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from solar.data.alerts import Notes
from solar.data.arrays import Indices, Mask
from solar.data.interpolated import interpolated_rows
from solar.reading.coding import Values, usable_rows
from solar.reading.columns import numbers_of, warn_of_a_repeated_identifier, without_flags
from solar.reading.durations import written_durations
from solar.reading.errors import TableError
from solar.reading.layout import UNNAMED
from solar.reading.new_rows import gaps_by_column
from solar.reading.options import Options, as_list
from solar.reading.outcome_columns import check_missing_times, check_outcome_columns
from solar.reading.rows import carried_through_clusters, check_amounts, copies, dates_as_numbers
from solar.reading.scanning import Column, scan_column
from solar.reading.sheet import Cells, Sheet
from solar.reading.spellings import MISSING
from solar.reading.target import from_words, status_from_numbers, warn_of_a_reversed_status
from solar.reading.values import labels_of

# A row in which one of these is zero counts for nothing.
_AMOUNTS = {
    "weights": "weight",
    "frequency": "frequency",
    "exposure": "exposure",
    "trials": "number of trials",
}


class Scanner:
    def __init__(self, sheet: Sheet, options: Options, notes: Notes) -> None:
        self.sheet, self.options, self.notes = sheet, options, notes
        self.gaps = gaps_by_column(as_list(options.missing), as_list(options.level), sheet.header)
        self.labelled = {*options.categorical, options.cluster, options.strata}
        self.times = {options.entry, options.exposure, options.status and options.target}

    def scan(self, name: str, cells: Cells) -> Column:
        how = self.sheet.rows, self.gaps.get(name, self.gaps[None]), self.options.decimal, self.sheet.typed
        column = scan_column(name, cells, *how)
        if name in self.times and (days := written_durations(column, self.notes)):
            return scan_column(name, days, *how)
        may_have_flags = self.options.strip_flags and name not in self.labelled
        if may_have_flags and (bare := without_flags(column, self.notes)):
            return scan_column(name, bare, *how)
        return column

    def columns(self) -> dict[str, Column]:
        """Those that are not dropped, with the target first. The sheet is emptied, to free its cells."""
        names, cells = self.sheet.header, self.sheet.columns
        if names[0].startswith(UNNAMED[:8]) and not cells[0].unusable:
            cells[0] = cells[0]._replace(unusable="it is an index or identifier")
        unused = set(self.options.drop) - set(self.options.roles.values())
        target_first = sorted(zip(names, cells, strict=True), key=lambda pair: pair[0] != self.options.target)
        columns = {name: self.scan(name, own) for name, own in target_first if name not in unused}
        del cells[:]
        for word in dict.fromkeys(word for gaps in self.gaps.values() for word in gaps.words):
            if word not in self.gaps[None].met and word.lower() not in MISSING:
                self.notes.append(f"--missing {word} matches no cell.")
        return columns


class AboutRows(NamedTuple):
    """The values of each column that has a role, by its name, and the label of the status's event."""

    values: dict[str, Values]
    event: str | None


def take_roles(columns: dict[str, Column], scanner: Scanner) -> AboutRows:
    """Those columns leave ``columns``, except for a time that is kept."""
    options, notes = scanner.options, scanner.notes

    def numbers(column: Column) -> Values:
        return numbers_of(column, options.decimal, set(), scanner.sheet.delimiter, notes)

    values: dict[str, Values] = {}
    event = None
    for role, name in options.roles.items():
        if name in values:
            continue
        column = columns[name] if name in options.keep else columns.pop(name)
        if role == "status":
            status = from_words(column, options.event, [], notes, "status")
            values[name], event = status or status_from_numbers(column, np.asarray(numbers(column)), notes)
            if options.event is None:
                warn_of_a_reversed_status(column, np.asarray(values[name]), notes)
        elif role in ("cluster", "strata"):
            values[name] = labels_of(column, notes)
        elif role == "time" and (not column.numeric or column.word.any()):
            values[name] = dates_as_numbers(column)
        else:
            values[name] = numbers(column)

    others = [name for name in columns if name != options.target]
    if options.cluster is not None:
        subjects = pd.Categorical(values[options.cluster]).codes.astype(int)
        for name in others:
            if carried := carried_through_clusters(columns[name], subjects, notes):
                columns[name] = scanner.scan(name, carried)
    elif options.strata is None:
        for name in others:
            if name not in (*options.keep, *options.categorical):
                warn_of_a_repeated_identifier(columns[name], notes)
    return AboutRows(values, event)


def _interpolated(predictors: dict[str, Values], y: Values, usable: Mask) -> Mask:
    numbers = [each[usable] for each in predictors.values() if isinstance(each, np.ndarray)]
    numbers = [each for each in numbers if not np.isnan(each).any()]
    found = np.zeros(len(usable), bool)
    if numbers:
        found[usable] = interpolated_rows(np.column_stack(numbers), np.asarray(y)[usable])
    return found


def choose_rows(
    options: Options, values: dict[str, Values], predictors: dict[str, Values], rows: Indices, notes: Notes
) -> tuple[Mask, dict[str, list[int]]]:
    """The usable rows, and why the others went. ``values`` has the target and the columns with a role."""
    check_missing_times(options, values | predictors, notes)
    needed = {name: own for name, own in values.items() if name not in (options.weights, options.frequency)}
    usable, dropped = usable_rows(needed if options.fill else needed | predictors, rows, options.fill, notes)

    def drop(reason: str, leaving: Mask) -> None:
        if np.any(usable & leaving):
            dropped[reason] = rows[usable & leaving].tolist()
            usable[leaving] = False
        if not usable.any():
            raise TableError(f"Every row has {reason}.")

    if strays := set(options.drop_rows) - set(rows.tolist() if options.drop_rows else ()):
        raise TableError(
            f"--drop-rows names row {min(strays)}, but the rows of data are {rows[0]} to {rows[-1]}."
        )
    drop("a number in --drop-rows", np.isin(rows, list(options.drop_rows)))
    for role, name in options.roles.items():
        if role in _AMOUNTS:
            check_amounts(name, _AMOUNTS[role], np.asarray(values[name])[usable], rows[usable])
    check_outcome_columns(options, values, usable, rows)
    if options.entry is not None:
        drop("no time at risk", np.equal(values[options.entry], values[options.target]))
    for role, name in options.roles.items():
        if role in _AMOUNTS:
            article = "an" if role == "exposure" else "a"
            drop(f"{article} {_AMOUNTS[role]} of zero in {name!r}", np.asarray(values[name]) == 0)
    if options.drop_duplicates:
        drop("the same values as an earlier row", copies([*(values | predictors).values()], usable))
    if options.drop_interpolated:
        drop(
            "values that lie between those of two other rows",
            _interpolated(predictors, values[options.target], usable),
        )
    return usable, dropped
