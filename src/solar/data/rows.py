"""What users say about the rows, besides X and y."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solar.data.arrays import Floats, Indices
from solar.data.inputs import (
    check_one_for_each_row,
    checked_weights,
    cluster_numbers,
    relative_weights,
    time_ranks,
)
from solar.data.sample import Sample


class RowArguments(NamedTuple):
    """The arguments of ``fit`` with these names, as they were given."""

    clusters: Any = None
    sample_weight: Any = None
    time: Any = None
    strata: Any = None
    frequency: Any = None
    exposure: Any = None
    offset: Any = None
    entry: Any = None
    trials: Any = None

    def given(self) -> dict[str, Any]:
        return {name: values for name, values in self._asdict().items() if values is not None}

    def at(self, rows: Indices) -> "RowArguments":
        return RowArguments(**{name: at_rows(values, rows) for name, values in self.given().items()})


def at_rows(values: Any, rows: Indices) -> Any:
    return values.iloc[rows] if hasattr(values, "iloc") else np.asanyarray(values)[rows]


def _numbers(name: str, values: Any, n: int) -> Floats:
    check_one_for_each_row(name, "number", values, n)
    return np.asarray(pd.to_numeric(pd.Series(np.asarray(values)), errors="coerce"), float)


def finite_numbers(name: str, values: Any, n: int) -> Floats:
    numbers = _numbers(name, values, n)
    if not np.isfinite(numbers).all():
        row = int(np.isfinite(numbers).argmin())
        raise ValueError(f"{name} must be finite; it is {numbers[row]:g} at position {row}.")
    return numbers


def amounts(name: str, values: Any, n: int) -> Floats:
    """One number for each row, finite and not negative."""
    numbers = _numbers(name, values, n)
    usable = np.isfinite(numbers) & (numbers >= 0)
    if not usable.all():
        row = int(usable.argmin())
        raise ValueError(f"{name} must be finite and not negative; it is {numbers[row]:g} at position {row}.")
    return numbers


def _frequencies(values: Any, n: int) -> Floats:
    counts = amounts("frequency", values, n)
    if np.any(counts % 1):
        row = int(np.argmax(counts % 1 > 0))
        raise ValueError(
            f"frequency must hold whole numbers; it is {counts[row]:g} at position {row}. For the weights of "
            "a survey, use sample_weight."
        )
    return counts


def _exposures(values: Any, y: Floats) -> Floats:
    exposure = amounts("exposure", values, len(y))
    impossible = (exposure == 0) & (y > 0)
    if impossible.any():
        row = int(impossible.argmax())
        raise ValueError(f"exposure is zero at position {row}, where the count is {y[row]:g}.")
    return exposure


def whole_exposure(exposure: Any, offset: Any, n: int) -> Floats:
    """The factor on each row's rate. Either argument may be None."""
    factor = np.ones(n) if exposure is None else amounts("exposure", exposure, n)
    return factor if offset is None else factor * np.exp(finite_numbers("offset", offset, n))


def _entries(values: Any, sample: Sample) -> Floats:
    entry = finite_numbers("entry", values, len(sample.y))
    too_late = (entry > sample.y) | ((entry == sample.y) & (sample.status == 1))
    if too_late.any():
        row = int(too_late.argmax())
        raise ValueError(
            f"entry must be before the time; at position {row} they are {entry[row]:g} and {sample.y[row]:g}."
        )
    return entry


def are_shares(y: Floats) -> bool:
    """Whole numbers are successes, even if they are all 0 or 1."""
    return bool(y.max() <= 1 and np.any(y % 1))


def _with_trials(sample: Sample, values: Any) -> Sample:
    y = sample.y
    trials = amounts("trials", values, len(y))
    if np.any(trials % 1):
        row = int(np.argmax(trials % 1 > 0))
        raise ValueError(f"trials must hold whole numbers; it is {trials[row]:g} at position {row}.")
    impossible = (y < 0) if are_shares(y) else (y < 0) | (y > trials) | (y % 1 > 0)
    if impossible.any():
        row = int(impossible.argmax())
        raise ValueError(
            "With trials, y must be whole numbers of successes, or shares from 0 to 1. At position "
            f"{row} it is {y[row]:g}, of {trials[row]:g} trials."
        )
    return sample._replace(y=y if are_shares(y) else y / np.maximum(trials, 1), trials=trials)


def stratum_numbers(strata: Any, n: int) -> tuple[Indices, Any]:
    """Numbers from 0 by first appearance, and the label of each."""
    check_one_for_each_row("strata", "label", strata, n)
    numbers, labels = pd.factorize(np.asarray(strata, dtype=object))
    if numbers.min() < 0:
        raise ValueError(f"strata has no label at position {numbers.argmin()}.")
    return numbers, labels


def with_row_arguments(sample: Sample, arguments: RowArguments) -> tuple[Sample, Indices]:
    """The sample with all that is known of its rows, and which rows it has.

    Those with no weight, frequency, exposure, trials or time at risk do not count, and are left out.
    """
    n = len(sample.y)
    if arguments.frequency is not None and arguments.time is not None:
        raise ValueError("frequency cannot be used with time: the copies of a row have no order.")
    sample = sample._replace(clusters=cluster_numbers(arguments.clusters, n))
    counts = np.ones(n, bool)
    if arguments.strata is not None:
        sample = sample._replace(strata=stratum_numbers(arguments.strata, n)[0])
    if arguments.frequency is not None:
        sample = sample._replace(frequency=_frequencies(arguments.frequency, n))
        counts &= sample.counts > 0
    if arguments.exposure is not None:
        exposure = _exposures(arguments.exposure, sample.y)
        counts &= exposure > 0
        sample = sample._replace(offset=np.log(np.where(exposure > 0, exposure, 1.0)))
    if arguments.offset is not None:
        sample = sample._replace(offset=sample.with_offset(finite_numbers("offset", arguments.offset, n)))
    if arguments.entry is not None:
        entry = _entries(arguments.entry, sample)
        sample = sample._replace(entry=entry)
        counts &= sample.y > entry
    if arguments.trials is not None:
        sample = _with_trials(sample, arguments.trials)
        counts &= sample.trials != 0
    if arguments.sample_weight is not None:
        weights = checked_weights(arguments.sample_weight, n)
        counts &= weights > 0
    rows = np.flatnonzero(counts)
    if len(rows) < 2:
        raise ValueError("Fewer than two rows have a weight, a frequency and an exposure above zero.")
    if len(rows) < n:
        sample = sample.subset(rows)
    if arguments.time is not None:
        check_one_for_each_row("time", "value", arguments.time, n)
        sample = sample._replace(time=time_ranks(at_rows(arguments.time, rows), sample.clusters, len(rows)))
    if arguments.sample_weight is not None and (relative := relative_weights(weights[rows])) is not None:
        if sample.frequency is not None:
            relative /= np.average(relative, weights=sample.frequency)
        sample = sample._replace(weights=relative)
    return sample, rows
