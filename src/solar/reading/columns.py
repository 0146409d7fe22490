"""What each column is: numbers, a category, or something to set aside."""

import datetime
import re
from collections.abc import Collection
from dataclasses import dataclass
from numbers import Number

import numpy as np
import pandas as pd

from solar.reading.errors import TableError
from solar.reading.names import tidy
from solar.reading.numbers import read_numbers

MISSING = {
    *(
        "",
        "na",
        "n/a",
        "n.a.",
        "n.a",
        "nan",
        "-nan",
        "null",
        "<na>",
        "(null)",
        r"\n",
        "nat",
        "(blank)",
        "#na",
    ),
    *(
        "-",
        "--",
        "---",
        "–",
        "—",
        ".",
        "..",
        "...",
        "?",
        "#n/a",
        "#div/0!",
        "#value!",
        "#null!",
        "#num!",
        "#ref!",
    ),
}
# Among numbers these mean that a value is missing. In a text column they are levels.
_MISSING_AMONG_NUMBERS = {"none", "nil", "missing", "unknown", "not available"}

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_TIME = r"\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|[-+]\d\d:?\d\d)?"
_DATE = (
    rf"(?:[a-z]+,? )?(?:\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d\d){{1,2}}|\d{{4}}[-/][01]\d"
    rf"|(?:\d\d?(?:st|nd|rd|th|\.)?[- ]?)?{_MONTH}[- ]?(?:\d\d?(?:st|nd|rd|th)?,? )?\d{{2,4}})"
    rf"(?:,?[t ]{_TIME})?|{_TIME}"
)
_ID_NAME = re.compile(
    r"(?i:(.*[ _.-])?(id|uuid|identifier)|id[ _.-].*|p?id|idx|#|row[ _.]?(names?|num(ber)?|no)|index|"
    r"unnamed: \d+|__index_level_\d+__)|.*[a-z](Id|ID)"
)


@dataclass
class Column:
    """A column's cells that are not missing. ``readings`` has those that could be numbers."""

    name: str
    texts: pd.Series
    readings: pd.DataFrame
    words: pd.Series
    stored_as_category: bool = False

    @property
    def numeric(self) -> bool:
        return len(self.readings) >= max(len(self.words), 1) and not self.stored_as_category

    def decimal_signs(self) -> set[str]:
        """The signs that some cell of text cannot be read without."""
        written = self.readings.loc[self.readings.unit != "stored"]
        return {sign for sign, other in ((".", "comma"), (",", "point")) if written[other].isna().any()}


def scan_column(name: str, cells: pd.Series, missing: Collection[str]) -> Column:
    category = isinstance(cells.dtype, pd.CategoricalDtype)
    cells = cells.dropna()
    if cells.dtype.kind in "iuf":
        stored = np.ones(len(cells), bool)
    elif pd.api.types.infer_dtype(cells) == "string":
        stored = np.zeros(len(cells), bool)
    else:
        stored = np.array([isinstance(cell, Number) and not isinstance(cell, bool) for cell in cells], bool)
        cells = cells.astype(object).map(
            lambda cell: cell.isoformat() if isinstance(cell, datetime.date) else cell
        )
    texts = cells.astype(str)
    if texts.str.contains(r"[^!-~]").any():
        texts = texts.map({text: tidy(text) for text in texts.unique()}).astype(str)
    texts[stored] = texts[stored].str.removesuffix(".0")
    present = ~texts.str.lower().isin(missing).to_numpy()
    texts, values, stored = texts[present], cells[present & stored].astype(float), stored[present]

    readings = read_numbers(texts[~stored])
    if len(values):
        readings = pd.concat([readings, pd.DataFrame({"point": values, "comma": values, "unit": "stored"})])
    readings = readings.loc[
        np.isfinite(readings[["point", "comma"]].to_numpy(float)).any(axis=1)
    ].sort_index()
    words = texts.drop(readings.index)
    return Column(name, texts, readings, words[~words.str.lower().isin(_MISSING_AMONG_NUMBERS)], category)


def _decimal_sign(column: Column, others: set[str], delimiter: str | None, notes: list[str]) -> str:
    """From the column's own cells, or else from the other columns', or else from the delimiter."""
    readings, own = column.readings, column.decimal_signs()
    if len(own) == 2:
        point, comma = (readings.index[readings[other].isna()][0] for other in ("comma", "point"))
        raise TableError(
            f"Column {column.name!r} mixes decimal signs: {column.texts[point]!r} in row {point} and "
            f"{column.texts[comma]!r} in row {comma}. Correct one of them."
        )
    unclear = readings.index[readings.point != readings.comma]
    if own or len(others) == 1 or not len(unclear):
        return min(own or others or {"."})
    example = column.texts[unclear[0]]
    if "." in example and delimiter != ";":
        return "."
    if delimiter == "," and not others:
        notes.append(
            f"In {column.name!r}, {example!r} was read with a thousands separator. --decimal changes that."
        )
        return "."
    raise TableError(
        f"In column {column.name!r}, {example!r} (row {unclear[0]}) may have a decimal sign or a thousands "
        "separator. Name the decimal sign: --decimal . or --decimal ,"
    )


def numbers_of(
    column: Column, decimal: str | None, others: set[str], delimiter: str | None, notes: list[str]
) -> pd.Series:
    """The values of a numeric column. Anything in it that is neither a number nor missing is an error."""
    sign = decimal or _decimal_sign(column, others, delimiter, notes)
    values = column.readings["point" if sign == "." else "comma"].astype(float)
    strays = pd.concat([column.words, column.texts[values.index[values.isna()]]]).sort_index()
    if len(strays):
        word = strays.iloc[0][:40]
        more = f" (and {len(strays) - 1} more)" if len(strays) > 1 else ""
        raise TableError(
            f"Column {column.name!r} is numeric, but row {strays.index[0]} has {word!r}{more}. "
            "Correct it, or use --missing for that word, or --categorical or --drop for the column."
        )
    written = column.readings.unit.where(column.readings.unit != "stored", "")[values != 0]
    units = written.drop_duplicates()
    units = units if "%" in units.to_numpy() else units[units != ""]
    if len(units) > 1:
        first, second = (f"{column.texts[row]!r} in row {row}" for row in units.index[:2])
        raise TableError(f"Column {column.name!r} mixes units: {first} and {second}. Write them alike.")
    if "%" in units.to_numpy():
        notes.append(f"{column.name!r} is in percent: 5% was read as 5.")
    return values


def reason_to_set_aside(column: Column, rows: int, first: bool) -> str | None:
    texts = column.texts if not column.numeric else column.texts[column.readings.index]
    if not len(texts):
        return "it is empty"
    if not column.numeric and texts.iloc[:1000].str.lower().str.fullmatch(_DATE).mean() >= 0.8:
        return "it holds dates or times"
    values = column.readings.point.to_numpy(float)
    whole = column.numeric and bool(np.all(values == np.round(values)))
    if column.numeric and re.search(r"(?i:(\b|_)(date|timestamp)(\b|_))|[a-z]Date\b", column.name):
        return "it holds dates or times"
    distinct = texts.nunique()
    if (
        (whole or not column.numeric)
        and (_ID_NAME.fullmatch(column.name) or first)
        and distinct == len(texts)
    ):
        return "it is an index or identifier"
    if whole and len(values) >= 10 and np.all(np.diff(values) == 1):
        return "it is an index: it counts the rows"
    if whole and re.search(r"(?i:(^|[ _.-])id)$|[a-z](Id|ID)$", column.name):
        return "it is an identifier"
    if not column.numeric and distinct > max(len(texts) / 2, 10):
        return "it is an identifier or free text: most of its values differ"
    if len(texts) < rows / 2:
        return f"it is mostly empty ({rows - len(texts):,} of {rows:,} rows)"
    return None
