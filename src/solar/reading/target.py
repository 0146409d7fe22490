"""The target, and a survival status, from numbers or from words."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from solar.data.alerts import Notes, as_argument, listed
from solar.data.arrays import Floats
from solar.reading.columns import is_measurement, zero_or_one
from solar.reading.errors import TableError
from solar.reading.names import loose
from solar.reading.outcome_words import (
    CENSORING,
    CODED_LABEL,
    EVENTS,
    NEGATED,
    NO_ANSWER,
    NON_EVENTS,
    name_in_words,
)
from solar.reading.scanning import Column

_MOST_LISTED = 12
_STRAY_CODES = (7, 8, 9, 77, 88, 97, 98, 99, 777, 888, 997, 998, 999, -1, -2, -7, -8, -9, -99)
_MOST_ANSWERS = 11


class Outcome(NamedTuple):
    """``event`` is the label of the larger value, if there are two."""

    values: Floats
    event: str | None = None


def _by_level(labels: pd.Categorical, values: list[float]) -> Floats:
    return np.array([*values, np.nan])[labels.codes]


def _level_named(wanted: str, column: Column, flag: str) -> str:
    """By its label, or by its number."""
    levels = column.labels.categories.tolist()
    if wanted in levels:
        return wanted
    matches = [level for level in levels if loose(level) == loose(wanted)]
    if (
        not matches
        and (places := np.flatnonzero(column.readings.point == pd.to_numeric(wanted, "coerce"))).size
    ):
        matches = [level for level in levels if level == column.labels[places[0]]]
    if len(matches) != 1:
        raise TableError(
            f"{flag} names {wanted!r}, but the levels of {column.name!r} are {listed(levels, _MOST_LISTED)}."
        )
    return matches[0]


def _one_against_the_rest(column: Column, event: str, notes: Notes, why: str = "") -> Outcome:
    levels = column.labels.categories
    others = listed([level for level in levels if level != event], _MOST_LISTED)
    notes.append(f"In {column.name!r}, the event is {event!r}, against {others or 'no other level'}.{why}")
    return Outcome(_by_level(column.labels, [float(level == event) for level in levels]), event)


def _in_order(column: Column, order: list[str], notes: Notes) -> Outcome:
    levels = column.labels.categories.tolist()
    if len(order) == 1:
        order = order[0].split(",")
    steps = {loose(word): number for number, word in enumerate(order, start=1)}
    if len(steps) < len(order):
        raise TableError("--order names a level twice.")
    if left_out := [level for level in levels if loose(level) not in steps]:
        raise TableError(
            f"--order leaves out {listed(left_out, _MOST_LISTED)} of {column.name!r}. Add that, or, if it "
            f"is no answer, use {_missing_flags(column, left_out[:1])}."
        )
    notes.append(
        f"The target {column.name!r} was coded from 1 for {order[0]!r} to {len(order)} for {order[-1]!r}."
    )
    highest = max(levels, key=lambda level: steps[loose(level)])
    values = _by_level(column.labels, [steps[loose(level)] for level in levels])
    return Outcome(values, highest if len(levels) == 2 else None)


def _missing_flags(column: Column, levels: list[str]) -> str:
    return "--missing " + " ".join(as_argument(f"{column.name}={level}") for level in levels)


def _code_and_word(level: str) -> tuple[str, str]:
    coded = CODED_LABEL.fullmatch(loose(level))
    return (coded["code"], coded["word"]) if coded else ("", loose(level))


def _is_an_absence(word: str) -> bool:
    return word in NON_EVENTS or bool(NEGATED.fullmatch(word))


def _likely_event(labels: pd.Categorical) -> str:
    """Of two levels: the one that sounds like an event, or else the rarer."""
    counts = labels.value_counts()

    def unlikeliness(level: str) -> tuple[bool, bool, bool, int]:
        code, word = _code_and_word(level)
        return word not in EVENTS, _is_an_absence(word), code == "0", counts[level]

    return str(min(counts.index, key=unlikeliness))


def _refusal(column: Column, what: str) -> TableError:
    levels = column.labels.categories.tolist()
    if not levels:
        return TableError(f"The {what} {column.name!r} must be numeric, or yes and no, but it has no values.")
    has = f"The {what} {column.name!r} has {len(levels):,} levels: {listed(levels, _MOST_LISTED)}."
    if len(levels) == 1:
        return TableError(
            f"The {what} {column.name!r} must be numeric, or have two levels, but is always {levels[0]!r}."
        )
    strays = [level for level in levels if NO_ANSWER.fullmatch(loose(level))]
    if strays and len(levels) - len(strays) == 2:
        return TableError(f"{has} If {listed(strays)} is no answer, use {_missing_flags(column, strays)}.")
    advice = (
        f"To compare one with the rest, name it, as in --event {as_argument(_likely_event(column.labels))}."
    )
    if what == "target":
        advice += " If they have an order, list them after --order, from low to high."
    return TableError(f"{has} {advice}")


def from_words(
    column: Column, event: str | None, order: list[str], notes: Notes, what: str
) -> Outcome | None:
    """None if the column is to be read as numbers. ``what`` is "target" or "status"."""
    if order:
        return _in_order(column, order, notes)
    if event is not None:
        return _one_against_the_rest(column, _level_named(str(event), column, "--event"), notes)
    if is_measurement(column):
        return None
    if (coded := zero_or_one(column, notes, what)) is not None:
        return Outcome(coded, str(column.labels[np.nanargmax(coded)]))
    if column.number.any() and not column.word.any():
        notes.append(f"The {what} {column.name!r} is stored as a category. Its codes were used as numbers.")
        return None
    if len(column.labels.categories) != 2:
        raise _refusal(column, what)
    return _one_against_the_rest(column, _likely_event(column.labels), notes, " --event changes that.")


def _label(column: Column, values: Floats, value: float) -> str:
    return column.text(int(np.argmax(values == value))) if column.cells.category else f"{value:g}"


def _warn_of_stray_codes(column: Column, values: Floats, distinct: Floats, notes: Notes) -> None:
    """A few answers that count up from 0 or 1, and a code that stands apart from them."""
    is_answer = distinct == np.arange(len(distinct)) - np.sum(distinct < 0) + (0 not in distinct)
    answers = distinct[is_answer & (distinct >= 0)]
    if len(answers) < 2:
        return
    strays = [code for code in distinct[distinct > answers[-1]] if code >= answers[-1] + 3]
    strays += [code for code in distinct[distinct < 0] if code < -2 or answers[0] == 1]
    if len(answers) + len(strays) < len(distinct) or not set(strays) <= set(_STRAY_CODES):
        strays = []
    if column.cells.category:
        strays += [code for code in distinct if NO_ANSWER.fullmatch(loose(_label(column, values, code)))]
    strays = sorted(set(strays))
    count = int(np.isin(values, strays).sum())
    if count < 2 or count > len(values) / 3:
        return
    shown = [f"{code:g}" for code in strays]
    flags = _missing_flags(column, shown)
    if not column.cells.category and set(distinct) - set(strays) == {1, 2}:
        flags += ", and --event 1 if 1 means yes"
    if column.cells.category:
        shown = [f"{code:g} ({_label(column, values, code)})" for code in strays]
    notes.warn(
        "target-codes",
        f"{column.name!r} has {' and '.join(shown)} in {count:,} rows, apart from its other answers. If that "
        f"stands for no answer, use {flags}.",
        first=True,
    )


def from_numbers(column: Column, values: Floats, notes: Notes) -> Outcome:
    if len(np.unique(values[:200])) > _MOST_ANSWERS + 3:
        return Outcome(values)
    distinct = np.unique(values[~np.isnan(values)])
    if len(distinct) == 2:
        return Outcome(values, _label(column, values, distinct[1]))
    if len(distinct) <= _MOST_ANSWERS + 2:
        _warn_of_stray_codes(column, values, distinct, notes)
    return Outcome(values)


def status_from_numbers(column: Column, values: Floats, notes: Notes) -> Outcome:
    distinct = np.unique(values[~np.isnan(values)])
    if len(distinct) > 2:
        shown = ", ".join(f"{value:g}" for value in distinct[:_MOST_LISTED])
        raise TableError(
            f"The status {column.name!r} has {len(distinct):,} values ({shown}), and needs two. To count "
            f"one as the event and the others as censored, name it, as in --event {distinct[-1]:g}."
        )
    if not distinct.any():
        raise TableError(f"The status {column.name!r} has no event: every time is censored.")
    event = _label(column, values, distinct[-1])
    notes.append(f"In the status {column.name!r}, {event} is the event. --event changes that.")
    return Outcome(np.where(np.isnan(values), np.nan, values == distinct[-1]), event)


def warn_of_a_reversed_status(column: Column, status: Floats, notes: Notes) -> None:
    """No value can tell which level is the event, so the name and the labels are the evidence."""
    if not np.any(status == 0):
        return
    event, other = (column.text(int(np.argmax(status == value))) for value in (1, 0))
    word = _code_and_word(event)[1]
    is_a_flag = word in ("yes", "y", "true", "t") or pd.to_numeric(word, "coerce") == 1
    if _is_an_absence(word) or (is_a_flag and CENSORING.fullmatch(name_in_words(column.name))):
        notes.warn(
            "event-level",
            f"in {column.name!r}, {event} was taken for the event, but seems to mean a censored time. If so, "
            f"use --event {as_argument(other)}. If not, --event {as_argument(event)} ends this warning.",
            first=True,
        )
