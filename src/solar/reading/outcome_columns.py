"""Whether the target agrees with the columns that go with it: status, entry, exposure, offset and trials."""

from collections.abc import Mapping

import numpy as np

from solar.data.alerts import Notes, as_argument
from solar.data.arrays import Floats, Indices, Mask
from solar.data.rows import are_shares
from solar.reading.coding import Values
from solar.reading.errors import TableError
from solar.reading.options import Options
from solar.reading.rows import check_amounts

# Offsets that differ by more than this are no logarithms.
_WIDEST_OFFSETS = 50
# Censored rows lack a time for a reason if they do so more often than events, by this share.
_MORE_OFTEN_MISSING = 0.25
_FEWEST_MISSING = 5


def check_missing_times(options: Options, values: Mapping[str, Values], notes: Notes) -> None:
    """Some registries keep the censored rows' time in another column. Dropping them biases every ratio."""
    if options.status is None:
        return
    status, is_missing = np.asarray(values[options.status]), np.isnan(np.asarray(values[options.target]))
    censored, events = is_missing[status == 0], is_missing[status == 1]
    if censored.sum() < _FEWEST_MISSING or not len(events):
        return
    if censored.mean() < events.mean() + _MORE_OFTEN_MISSING:
        return
    lacking = is_missing & (status == 0)
    others = [
        name
        for name, own in values.items()
        if isinstance(own, np.ndarray)
        and np.isnan(own[lacking]).mean() < 0.1 < np.isnan(own[status == 1]).mean()
    ]
    where = f", which may be in {others[0]!r}" if others else ""
    message = (
        f"{options.target!r} has no time in {censored.sum():,} of the {len(censored):,} censored rows, and "
        f"leaving them out distorts every hazard ratio. Give each its last time of follow-up{where}."
    )
    if censored.all():
        raise TableError(message)
    notes.warn("missing-times", message, first=True)


def _check_entries(options: Options, y: Floats, entry: Floats, status: Floats, rows: Indices) -> None:
    too_late = (entry > y) | ((entry == y) & (status == 1))
    if too_late.any():
        first = int(too_late.argmax())
        raise TableError(
            f"Row {rows[first]} enters at {entry[first]:g} in {options.entry!r}, which is not before its "
            f"time of {y[first]:g} in {options.target!r}. Both must be on one clock. If the row is a slip, "
            f"use --drop-rows {rows[first]}."
        )


def _check_trials(options: Options, y: Floats, trials: Floats, rows: Indices) -> None:
    impossible = (y < 0) if are_shares(y) else (y < 0) | (y > trials) | (y % 1 > 0)
    if impossible.any():
        first = int(impossible.argmax())
        raise TableError(
            f"With --trials, {options.target!r} must hold whole numbers of successes, or shares from 0 to 1. "
            f"Row {rows[first]} has {y[first]:g}, of {trials[first]:g} in {options.trials!r}."
        )


def check_outcome_columns(
    options: Options, values: Mapping[str, Values], usable: Mask, rows: Indices
) -> None:
    def own(name: str) -> Floats:
        return np.asarray(values[name])[usable]

    y, rows = own(options.target), rows[usable]
    if options.status is not None:
        check_amounts(options.target, "time", y, rows)
        if options.entry is not None:
            _check_entries(options, y, own(options.entry), own(options.status), rows)
    if options.trials is not None:
        _check_trials(options, y, own(options.trials), rows)
    if options.offset is not None and np.ptp(offset := own(options.offset)) > _WIDEST_OFFSETS:
        raise TableError(
            f"--offset needs logarithms, but {options.offset!r} runs from {offset.min():g} to "
            f"{offset.max():g}. For the amounts themselves, use --exposure {as_argument(options.offset)}."
        )
    if options.exposure is not None and (impossible := (own(options.exposure) == 0) & (y > 0)).any():
        raise TableError(
            f"Row {rows[impossible][0]} has an exposure of zero in {options.exposure!r}, and yet a "
            f"count of {y[impossible][0]:g}. If it is a logarithm, use --offset."
        )
