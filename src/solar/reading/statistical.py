"""The files of Stata, SPSS and SAS, which say more of a column than its type."""

import os
from collections import Counter
from collections.abc import Collection
from typing import IO, Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyreadstat

from solar.data.alerts import Notes, listed
from solar.reading import errors
from solar.reading.date_formats import Clock, clock_of, is_date_or_time
from solar.reading.dates import DATES_OR_TIMES, are_impossible, note_impossible
from solar.reading.errors import TableError, check_cells, check_shape
from solar.reading.sheet import Cells, Sheet
from solar.reading.typed import from_series, typed_sheet

_PROGRAMS = {"dta": "Stata", "sav": "SPSS", "sas7bdat": "SAS", "xport": "SAS"}
# SPSS calls many a column nominal by default. One with more values than this is taken for a quantity.
_MOST_NOMINAL_LEVELS = 25


def _code(value: Any) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _as_category(name: str, series: pd.Series, codes: Any, labels: dict[Any, str], notes: Notes) -> Cells:
    """Each code is a level, named by its label if it has one."""
    names = {code: labels.get(code, _code(code)) for code in codes}
    shared = [label for label, count in Counter(names.values()).items() if count > 1]
    if shared:
        notes.append(f"In {name!r}, several codes have the label {listed(shared)}. They were kept apart.")
        names |= {code: f"{label} ({_code(code)})" for code, label in names.items() if label in shared}
    texts = pa.array(series.map(names), pa.string(), from_pandas=True)
    return from_series(series, notes)._replace(texts=texts, category=True)


def _column(name: str, series: pd.Series, about: Any, notes: Notes, is_category: bool) -> Cells:
    """Labels on all values make a category. Labels on a few mark the ends of a scale, or special codes."""
    cells = from_series(series, notes)
    labels = {
        code: label for code, label in about.variable_value_labels.get(name, {}).items() if label.strip()
    }
    is_nominal = about.variable_measure.get(name) == "nominal" and cells.texts is None
    if not labels and not is_nominal:
        return cells
    codes = [code for code in series.dropna().unique().tolist() if code != ""]
    if labels and (is_category or all(code in labels for code in codes)):
        return _as_category(name, series, codes, labels, notes)
    if is_nominal and len(codes) > 2:
        if len(codes) <= min(_MOST_NOMINAL_LEVELS, len(series) / 2) and all(code % 1 == 0 for code in codes):
            notes.append(f"{name!r} is nominal in the file, so its numbers were read as codes.")
            return _as_category(name, series, codes, labels, notes)
        notes.append(
            f"{name!r} is nominal in the file, but its {len(codes):,} values were read as quantities. "
            f"If they are codes, use --categorical {name}."
        )
    used = [f"{_code(code)} ({label})" for code, label in labels.items() if code in codes]
    if used and cells.texts is None:
        notes.warn(
            "partial-labels",
            f"{name!r} was read as numbers, as only some of its values have labels: "
            f"{', '.join(used[:4])}. If those are no answers, use --missing.",
        )
    return cells


def _dates(name: str, series: pd.Series, clock: Clock | None, convert: bool, notes: Notes) -> Cells:
    """pyreadstat converts the usual formats to dates, unless we must. The others stay numbers."""
    cells = from_series(series, notes)
    ticks = cells.numbers
    if clock and ticks is not None:
        seconds = clock.seconds_since_1970(ticks)
        impossible = are_impossible(seconds)
        note_impossible(name, np.flatnonzero(impossible) + 1, notes)
        if convert:
            milliseconds = np.where(impossible, np.nan, np.round(seconds * 1000))
            cells = from_series(pd.Series(milliseconds.astype("datetime64[ms]")), notes)
        else:
            cells = cells._replace(numbers=np.where(impossible, np.nan, ticks))
    return cells._replace(unusable=DATES_OR_TIMES)


def _read(file: IO[bytes], kind: str, **options: Any) -> tuple[pd.DataFrame, Any]:
    file.seek(0)
    try:
        return getattr(pyreadstat, f"read_{kind}")(file, **options)
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, UnicodeError) as error:
        what = "SAS transport" if kind == "xport" else _PROGRAMS[kind]
        raise TableError(f"The file is not a readable {what} file ({error}).") from error


def _height(file: IO[bytes], kind: str, about: Any) -> int:
    """0 if it is unknown. A transport file does not state it, but all its rows have one length."""
    if kind == "xport":
        return file.seek(0, os.SEEK_END) // max(sum(about.variable_storage_width.values()), 1)
    return about.number_rows or 0


def read_statistical(
    file: IO[bytes], kind: str, encoding: str | None, notes: Notes, categories: Collection[str] = ()
) -> Sheet:
    """The values that the file declares missing are missing."""
    about = _read(file, kind, encoding=encoding, metadataonly=True)[1]
    height = _height(file, kind, about)
    check_shape(height, about.number_columns)
    # If the height is unknown, one row past the limit tells enough.
    row_limit = 0 if height else errors.MAX_CELLS // max(about.number_columns, 1) + 1
    options = {"encoding": encoding, "row_limit": row_limit}
    has_raw_dates = False
    try:
        frame, about = _read(file, kind, **options)
    except OverflowError:  # pyreadstat gives up at the first impossible date
        frame, about = _read(file, kind, **options, disable_datetime_conversion=True)
        has_raw_dates = True
    check_cells(frame.size)

    program = _PROGRAMS[kind]
    columns = []
    for name, series in frame.items():
        display_format = about.original_variable_types.get(name) or ""
        if is_date_or_time(program, display_format):
            columns.append(_dates(name, series, clock_of(program, display_format), has_raw_dates, notes))
        else:
            columns.append(_column(name, series, about, notes, name in categories))
    return typed_sheet(frame.columns, columns, len(frame))
