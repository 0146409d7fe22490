"""New rows, read and coded exactly as an earlier table was."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from solar.data.alerts import Notes, listed
from solar.data.arrays import Floats, Indices, Mask
from solar.reading.coding import (
    CHOICES,
    NUMBER,
    Choices,
    ColumnCoding,
    Values,
    choices_in,
    gaps_of,
)
from solar.reading.columns import decimal_signs, lists_of_choices, numbers_of, without_flags
from solar.reading.durations import written_durations
from solar.reading.encoding import with_encoding_advice
from solar.reading.errors import TableError
from solar.reading.known_levels import best_reading, on_similar_levels, with_decimal_points
from solar.reading.layout import HEAD
from solar.reading.names import loose, tidy
from solar.reading.options import Options, as_list
from solar.reading.percentages import on_the_fitted_scale, whole_of
from solar.reading.scanning import Column, Gaps, scan_column
from solar.reading.sheet import Sheet
from solar.reading.source import load_sheet

# A value is far outside if it is beyond the earlier range by this share of that range.
_FAR = 0.5
_MOST_ROWS_LISTED = 8


class Coding(NamedTuple):
    """All that is needed to read other rows alike. ``decimal`` settles what a new file leaves open.

    By the column, ``wholes`` has the number that stood for 100%, and ``value_labels`` the label of each code.
    """

    columns: list[ColumnCoding]
    decimal: str
    missing: list[str]
    level: list[str]
    strip_flags: bool
    wholes: dict[str, float] = {}  # noqa: RUF012, as it is never changed
    value_labels: dict[str, dict[str, str]] = {}  # noqa: RUF012

    def only(self, columns: list[ColumnCoding], strata: str | None) -> "Coding":
        names = {strata, *(each.name for each in columns)}
        return self._replace(
            columns=columns,
            wholes={name: own for name, own in self.wholes.items() if name in names},
            value_labels={name: own for name, own in self.value_labels.items() if name in names},
        )


def gaps_by_column(
    missing: Sequence[str], level: Sequence[str], names: Sequence[str]
) -> dict[str | None, Gaps]:
    """The key None is for every column without its own.

    A spelling such as "age=99" is for that column alone.
    """
    levels = {tidy(word).lower() for word in level}
    by_key = {loose(name): name for name in names} if any("=" in word for word in missing) else {}
    words: dict[str | None, list[str]] = {None: []}
    for word in missing:
        name, sign, rest = word.rpartition("=")
        if sign and loose(name) in by_key:
            words.setdefault(by_key[loose(name)], []).append(tidy(rest))
        else:
            words[None].append(tidy(word))
    met: set[str] = set()
    return {name: Gaps(own + words[None] * (name is not None), levels, met) for name, own in words.items()}


def rows_in_words(rows: Indices) -> str:
    shown = ", ".join(map(str, rows[:_MOST_ROWS_LISTED]))
    if len(rows) > _MOST_ROWS_LISTED:
        shown += f" and {len(rows) - _MOST_ROWS_LISTED:,} more"
    return f"{'row' if len(rows) == 1 else 'rows'} {shown}"


def _note_empty_rows(sheet: Sheet, notes: Notes) -> None:
    """Predictions that are pasted beside the file would be out of line below an empty row."""
    before_gap = np.flatnonzero(np.diff(sheet.rows) > 1)
    if not len(before_gap):
        return
    next_line = sheet.rows[before_gap] + 1
    if sheet.delimiter is not None:
        # Text is numbered by its lines, and a quoted cell may take several.
        for texts in (cells.texts for cells in sheet.columns if cells.texts is not None):
            next_line += pc.count_substring(texts.take(before_gap), "\n").fill_null(0).to_numpy()
    n_empty = sheet.rows[before_gap + 1] - next_line
    if n_empty.any():
        notes.append(
            f"Empty rows got no prediction: {n_empty.sum():,} in all, first row {next_line[n_empty > 0][0]}. "
            "Match the predictions to the file by their row numbers."
        )


def _share_in_words(share: float) -> str:
    """Rounding must not turn a few rows into none, or most rows into all."""
    if share < 0.001:
        return "under 0.1%"
    return "over 99.9%" if share > 0.999 else f"{share:.1%}"


def coded_terms(coding: ColumnCoding, values: Values, rows: Indices, notes: Notes) -> list[Floats | Mask]:
    """What the coding does not know gets a typical value, and a warning."""
    name = coding.name
    lacking = gaps_of(values) & (not coding.has_gap_term)
    if (gaps := gaps_of(values)).any():
        used = "A typical value was used"
        if coding.has_gap_term:
            share = _share_in_words(coding.means[-1])
            used = f"The effect of a gap was used, which rests on {share} of the fit's rows"
        notes.warn("new-gap", f"{name!r} has no value in {rows_in_words(rows[gaps])}. {used}.")
    if isinstance(values, np.ndarray):
        margin = _FAR * (coding.high - coding.low)
        if (is_far := (values < coding.low - margin) | (values > coding.high + margin)).any():
            notes.warn(
                "out-of-range",
                f"{name!r} is far outside the range of the fit, {coding.low:g} to {coding.high:g}, in "
                f"{rows_in_words(rows[is_far])}.",
            )
        return coding.code(values)
    labels = values.labels if isinstance(values, Choices) else values
    parts = choices_in if isinstance(values, Choices) else lambda level: {level}
    known = set(coding.levels)
    counts = labels.value_counts()
    if unseen := [level for level in counts.index[counts > 0] if not parts(level) <= known]:
        is_unseen = np.asarray(labels.isin(unseen))
        notes.warn(
            "unseen-level",
            f"{name!r} has {listed(unseen)} in {rows_in_words(rows[is_unseen])}, which the fit did not see. "
            f"The average effect of the levels was used.{on_similar_levels(unseen, coding.levels)}",
        )
        lacking |= is_unseen
    terms = coding.code(values if isinstance(values, Choices) else labels)
    if not lacking.any():
        return terms
    return [np.where(lacking, mean, term) for term, mean in zip(terms, coding.means, strict=True)]


class NewRows:
    """A source with its columns by name. Only those that are asked for are looked at."""

    def __init__(self, sheet: Sheet, coding: Coding, decimal: str | None, notes: Notes) -> None:
        self.sheet, self.coding, self.decimal, self.notes = sheet, coding, decimal, notes
        self.rows = sheet.rows
        self.gaps = gaps_by_column(coding.missing, coding.level, sheet.header)
        self.places = {loose(name): place for place, name in reversed(list(enumerate(sheet.header)))}
        self.places |= {name: place for place, name in enumerate(sheet.header)}

    @classmethod
    def of(
        cls, source: Any, coding: Coding, options: Options, notes: Notes, as_text: bool = False
    ) -> "NewRows":
        """The options' target is a column that it should have, which helps to find the header.

        With ``as_text``, numbers are kept as they were written, as labels need.
        """
        is_text = as_text or any(
            level[:1] in "0123456789+-." for each in coding.columns for level in each.levels
        )
        form = options.checked().format()
        form = form._replace(
            keep_text=form.keep_text or is_text or coding.decimal == "," or coding.strip_flags
        )
        categories = {*coding.value_labels, *(each.name for each in coding.columns if each.kind != NUMBER)}
        form = form._replace(is_to_predict=True, categories=categories)
        sheet = load_sheet(source, options.target, form, notes)
        _note_empty_rows(sheet, notes)
        return cls(
            sheet, coding._replace(missing=coding.missing + as_list(options.missing)), options.decimal, notes
        )

    def has(self, name: str) -> bool:
        return name in self.places or loose(name) in self.places

    def check_columns(self, names: Sequence[str]) -> None:
        if lacking := [name for name in names if not self.has(name)]:
            noun = "column" if len(lacking) == 1 else "columns"
            message = f"The new rows lack the {noun} {listed(lacking, 20)}, which the model needs."
            raise TableError(with_encoding_advice(message, self.notes))

    def _place(self, name: str) -> int:
        return self.places.get(name, self.places.get(loose(name), -1))

    def _scan(self, name: str, strip_flags: bool, known: Sequence[str] = ()) -> Column:
        """A ``known`` level, such as "NA", is no gap."""
        place = self._place(name)
        gaps = self.gaps.get(self.sheet.header[place], self.gaps[None])
        gaps = replace(gaps, levels=gaps.levels | {level.lower() for level in known})
        column = scan_column(name, self.sheet.columns[place], self.rows, gaps, self.decimal, self.sheet.typed)
        if strip_flags and (bare := without_flags(column, self.notes, is_numeric=True)):
            return scan_column(name, bare, self.rows, gaps, self.decimal, self.sheet.typed)
        return column

    def numbers(self, name: str) -> Floats:
        return self._numbers(self._scan(name, self.coding.strip_flags))

    def _numbers(self, column: Column) -> Floats:
        name = column.name
        if days := written_durations(column, self.notes):
            return np.asarray(days.numbers)
        if column.word.any() and (answers := zeros_and_ones(column)) is not None:
            return answers
        if column.word.any():
            place = int(column.word.argmax())
            raise TableError(
                f"The model needs numbers in {name!r}, but row {self.rows[place]} has "
                f"{column.text(place)[:40]!r}. Correct it, or use --missing for that word."
            )
        sign = self._sign_for_unclear_cells(column)
        return numbers_of(column, self.decimal, {sign}, self.sheet.delimiter, self.notes)

    @cached_property
    def _signs_in_the_file(self) -> set[str]:
        """The decimal signs that its first rows and columns cannot be read without."""
        head = self.sheet._replace(columns=self.sheet.columns[:HEAD]).take(slice(HEAD))
        categories = {loose(each.name) for each in self.coding.columns if each.kind != NUMBER}
        signs = set[str]()
        for name, cells in zip(head.header, head.columns, strict=False):
            column = scan_column(name, cells, head.rows, self.gaps[None], None, head.typed)
            if not column.numeric or loose(name) in categories:
                continue
            # "1,3" may list choices, unless semicolons suggest decimal commas.
            if head.delimiter == ";" or not lists_of_choices(column):
                signs |= decimal_signs(column)
        return signs

    def _sign_for_unclear_cells(self, column: Column) -> str:
        """For a cell such as "1,234": the new file's own decimal sign, or else that of the fit's file."""
        sign = self.coding.decimal
        point, comma, _, _ = column.readings
        if self.decimal or point is comma or decimal_signs(column):
            return sign
        is_unclear = column.number & (point != comma)
        if not is_unclear.any() or self._signs_in_the_file == {sign}:
            return sign
        if len(self._signs_in_the_file) == 1:
            (sign,) = self._signs_in_the_file
        place = int(is_unclear.argmax())
        if sign not in (example := column.text(place)):
            self.notes.append(
                f"In {column.name!r}, {example!r} (row {self.rows[place]}) was read with a thousands "
                "separator. --decimal changes that."
            )
        return sign

    def labels(self, name: str) -> pd.Categorical:
        return self._scan(name, False).labels

    def known_levels(self, name: str, known: Sequence[str]) -> pd.Categorical:
        labels = best_reading(self._scan(name, False, known), known, self.coding.value_labels.get(name, {}))
        has_commas = any("," in level for level in set(labels.categories) - set(known))
        if has_commas and (self.decimal == "," or self._signs_in_the_file == {","}):
            return with_decimal_points(labels, known)
        return labels

    def texts(self, name: str) -> Any:
        """A column's cells as Arrow text, with no word taken for a gap."""
        cells = self.sheet.columns[self._place(name)]
        if cells.texts is not None:
            return cells.texts
        return pa.array(np.asarray(self.labels(name), object), pa.string(), from_pandas=True)

    def values(self, coding: ColumnCoding) -> Values:
        name = coding.name
        if coding.kind == CHOICES:
            return Choices(self.labels(name))
        if coding.kind != NUMBER:
            return self.known_levels(name, coding.levels)
        column = self._scan(name, self.coding.strip_flags)
        wholes = whole_of(column), self.coding.wholes.get(name)
        return on_the_fitted_scale(self._numbers(column), *wholes, coding, self.notes)

    def terms(self, coding: ColumnCoding) -> list[Floats | Mask]:
        return coded_terms(coding, self.values(coding), self.rows, self.notes)


def zeros_and_ones(column: Column) -> Floats | None:
    """A DataFrame's booleans are numbers to the fit, and words once they are written to a file."""
    levels = [level.lower() for level in column.labels.categories]
    if not set(levels) <= {"true", "false"}:
        return None
    return np.append(np.equal(levels, "true"), np.nan)[column.labels.codes]
