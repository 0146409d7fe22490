"""What a table says about its rows: their clusters, weights and times, and which are copies."""

import warnings

import numpy as np
import pandas as pd

from solar.data.alerts import Notes, as_argument
from solar.data.arrays import Floats, Indices, Mask
from solar.reading.coding import Choices, Values
from solar.reading.errors import TableError
from solar.reading.scanning import Column
from solar.reading.sheet import Cells
from solar.reading.spellings import WEIGHT_NAME

# A column is about subjects if it is given once in this share of the clusters, and twice in none.
_MOST_CLUSTERS = 0.8


def carried_through_clusters(column: Column, clusters: Indices, notes: Notes) -> Cells | None:
    """The cells of a column that is given once for each subject, as age is, repeated in all their rows."""
    filled = np.flatnonzero((column.number | column.word) & (clusters >= 0))
    counts = np.bincount(clusters[filled], minlength=clusters.max() + 1)
    n_rows = np.count_nonzero(clusters >= 0)
    if not len(filled) or counts.max() > 1 or counts.mean() < _MOST_CLUSTERS or len(filled) > 0.75 * n_rows:
        return None
    # The last entry is for the rows without a cluster, whose code is -1.
    source = np.full(len(counts) + 1, -1)
    source[clusters[filled]] = filled
    notes.append(
        f"{column.name!r} is given once for each cluster, and was carried to the cluster's other rows."
    )
    return column.cells.take(np.where(source[clusters] >= 0, source[clusters], np.arange(len(clusters))))


def warn_of_a_weight(name: str, values: Values, notes: Notes) -> None:
    if not isinstance(values, np.ndarray):
        return
    is_relative = name.lower() in ("weight", "wt", "wgt") and abs(np.nanmean(values) - 1) < 0.02
    if (is_relative or WEIGHT_NAME.fullmatch(name)) and not np.any(values < 0):
        notes.warn(
            "weight-column",
            f"{name!r} is named like a survey weight, but was used as a predictor. If it is a weight, use "
            f"--weights {as_argument(name)}.",
        )


def check_amounts(name: str, what: str, values: Floats, rows: Indices) -> None:
    """``what`` is "weight", "frequency", "exposure", "number of trials" or "time"."""
    unusable = ~(values >= 0)
    if unusable.any():
        first = int(unusable.argmax())
        fault = f"no {what}" if np.isnan(values[first]) else f"the negative {what} {values[first]:g}"
        advice = f"; a {what} of 0 drops the row" if what in ("weight", "frequency") else ""
        if what == "exposure":
            advice = ", or use --offset if it is a logarithm"
        raise TableError(f"Row {rows[first]} has {fault} in {name!r}. Correct it{advice}.")
    if what in ("frequency", "number of trials") and np.any(values % 1):
        first = int(np.argmax(values % 1 > 0))
        raise TableError(
            f"Row {rows[first]} has the {what} {values[first]:g} in {name!r}, which is not a whole "
            "number. For the weights of a survey, use --weights."
        )


def _dates(name: str, texts: pd.Series) -> pd.Series:
    """If day and month can be read either way, the reading in which the file is in order wins."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # pandas says when it guesses a format
        iso = pd.to_datetime(texts, errors="coerce", utc=True, format="ISO8601")
        if iso.notna().all():
            return iso
        tries = [pd.to_datetime(texts, errors="coerce", utc=True, dayfirst=first) for first in (False, True)]
    readings = [dates for dates in tries if dates.notna().all()]
    if not readings:
        stray = texts[max([iso, *tries], key=pd.Series.count).isna().idxmax()]
        raise TableError(f"--time {name} must hold numbers, or dates in one format, but has {stray!r}.")
    if readings[0].rank().equals(readings[-1].rank()):
        return readings[0]
    in_order = [each for each in readings if each.is_monotonic_increasing or each.is_monotonic_decreasing]
    if not in_order:
        raise TableError(
            f"In {name!r}, dates such as {texts[0]!r} may have the day or the month first. Write them as "
            "2024-01-31."
        )
    return in_order[0]


def dates_as_numbers(column: Column) -> Floats:
    """Seconds since 1970."""
    labels = column.labels
    if not len(labels.categories):
        raise TableError(f"--time {column.name} has no values.")
    in_file_order = pd.unique(labels.codes[labels.codes >= 0])
    dates = _dates(column.name, pd.Series(labels.categories[in_file_order]))
    seconds = np.full(len(labels.categories) + 1, np.nan)
    seconds[in_file_order] = (dates - pd.Timestamp(0, tz="UTC")).dt.total_seconds()
    return seconds[labels.codes]


def check_times(name: str, time: pd.Series, clusters: pd.Series | None) -> None:
    tied = pd.DataFrame({"time": time, "series": 0 if clusters is None else clusters}).duplicated()
    if tied.any():
        raise TableError(
            f"Row {tied.idxmax()} has the same {name!r} as an earlier row of its series. If the table has "
            "several series, such as firms or subjects, name them with --cluster. For copies, use "
            "--drop-duplicates."
        )


def copies(columns: list[Values], usable: Mask) -> Mask:
    """The usable rows that equal an earlier usable row in all these columns."""
    plain = [values.labels if isinstance(values, Choices) else values for values in columns]
    found = np.zeros(len(usable), bool)
    found[usable] = pd.DataFrame(dict(enumerate(plain)))[usable].duplicated()
    return found
