"""The files of Stata, SPSS and SAS, which say more of a column than its type."""

import io
import re
from collections import Counter
from typing import Any

import pandas as pd
import pyarrow as pa
import pyreadstat

from solar.data.alerts import Notes, listed
from solar.reading.errors import TableError, check_cells
from solar.reading.sheet import Cells, Sheet
from solar.reading.typed import from_series, typed_sheet

# The display formats of dates, periods and times, which are stored as numbers.
_DATE_FORMATS = {
    "Stata": r"%-?(t[cCdwmqhyb]|d).*",
    "SPSS": r"([AEJS]?DATE|DATETIME|YMDHMS|[DM]?TIME|QYR|MOYR|WKYR)[\d.]*",
    "SAS": (
        r"(?i)((NL|EURDF|[BE]8601|IS8601|DT)[A-Z]*(DATE?|DATM|DA|DT|DN|DZ|TM|TZ|DE|MY|WKDATX)[A-Z]*|"
        r"DATE[A-Z]*|(DT)?(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?|YYMON|MONYY|YEAR|YYQC)[BCDNPS]?|"
        r"WEEKDAT[EX]|WORDDAT[EX]|WEEK[UVW]|JULIAN|TIME(AMPM)?|TOD|HHMM|MMSS|MDYAMPM|MONNAME|DOWNAME|"
        r"QTRR?|MONTH|WEEKDAY|DAY)[\d.]*"
    ),
}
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
    return from_series(series)._replace(texts=texts, category=True)


def _column(name: str, series: pd.Series, about: Any, program: str, notes: Notes) -> Cells:
    """Labels on all values make a category. Labels on a few mark the ends of a scale, or special codes."""
    cells = from_series(series)
    if re.fullmatch(_DATE_FORMATS[program.split()[0]], about.original_variable_types.get(name) or ""):
        return cells._replace(unusable="it holds dates or times")
    labels = {
        code: label for code, label in about.variable_value_labels.get(name, {}).items() if label.strip()
    }
    is_nominal = about.variable_measure.get(name) == "nominal" and cells.texts is None
    if not labels and not is_nominal:
        return cells
    codes = [code for code in series.dropna().unique().tolist() if code != ""]
    if labels and all(code in labels for code in codes):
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


def read_statistical(data: bytes, suffix: str, program: str, encoding: str | None, notes: Notes) -> Sheet:
    """The values that the file declares missing are missing."""
    read = getattr(pyreadstat, f"read_{suffix}")
    try:
        about = read(io.BytesIO(data), metadataonly=True, encoding=encoding)[1]
        check_cells((about.number_rows or 0) * about.number_columns)
        frame, about = read(io.BytesIO(data), encoding=encoding)
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, UnicodeError, OverflowError) as error:
        raise TableError(f"The file is not a readable {program} file ({error}).") from error
    check_cells(frame.size)
    columns = [_column(name, series, about, program, notes) for name, series in frame.items()]
    return typed_sheet(frame.columns, columns, len(frame))
