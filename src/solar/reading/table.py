"""From a file to a design matrix, with an account of every decision."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solar.data.arrays import Floats
from solar.reading.coding import Choices, Values, design_matrix, usable_rows
from solar.reading.columns import (
    are_surely_choices,
    decimal_signs,
    is_measurement,
    lists_of_choices,
    numbers_of,
    reason_to_set_aside,
    repeated_identifier,
    zero_or_one,
)
from solar.reading.errors import TableError
from solar.reading.layout import UNNAMED
from solar.reading.names import find_name, tidy
from solar.reading.scanning import Column, Gaps, scan_column
from solar.reading.source import Format, load_sheet
from solar.reading.spellings import MISSING

Names = str | Iterable[str]


@dataclass(frozen=True)
class Table:
    """A table that is ready for an estimator: ``Solar(groups=t.groups, keep=t.keep).fit(t.X, t.y)``.

    Attributes
    ----------
    X : DataFrame
        Floats, indexed by row number in the file. A category has a column ``name=level`` for each level
        but its first in sorted order.
    y : Series
    groups : list of str
        For each column of X, the column of the file that it came from.
    keep : list of str
        The columns of X that ``keep`` named.
    dropped : dict
        For each reason, the numbers of the rows that it removed.
    notes : list of str
        How the file and its columns were treated. Those that begin with "Warning:" need a look.
    clusters : Series, optional
        The column that ``cluster`` named, for ``fit(..., clusters=)``.
    """

    X: pd.DataFrame
    y: pd.Series
    groups: list[str]
    keep: list[str]
    dropped: dict[str, list[int]]
    notes: list[str]
    clusters: pd.Series | None = None


def _listed(names: Names) -> list[str]:
    return (
        list(map(str, names)) if isinstance(names, Iterable) and not isinstance(names, str) else [str(names)]
    )


def _find_all(wanted: Names, names: list[str]) -> list[str]:
    """An entry may list several names with commas, unless it is a name itself."""
    found = []
    for entry in _listed(wanted):
        try:
            found.append(find_name(entry, names))
        except TableError:
            if "," not in entry:
                raise
            found += [find_name(part, names) for part in entry.split(",")]
    return found


def _target_values(column: Column, notes: list[str]) -> Floats | None:
    """Those of a target that is not plain numbers."""
    if is_measurement(column):
        return None
    if (coded := zero_or_one(column, notes)) is not None:
        return coded
    if column.number.any() and not column.word.any():
        notes.append(f"The target {column.name!r} is stored as a category. Its codes were used as numbers.")
        return None
    place = int(column.word.argmax())
    held = (
        f"row {column.rows[place]} has {column.text(place)[:40]!r}"
        if column.word.any()
        else "it has no values"
    )
    raise TableError(f"The target {column.name!r} must be numeric, or yes and no, but {held}.")


def _labels(column: Column, notes: list[str]) -> pd.Categorical:
    labels, doubtful = column.labels_and_gaps
    if doubtful and not column.numeric:
        notes.append(
            f"In {column.name!r}, {doubtful[0]!r} was read as missing. If it is a level, use --level "
            f"{doubtful[0]}."
        )
    return labels


def _values(
    columns: dict[str, Column],
    keep: list[str],
    categorical: list[str],
    decimal: str | None,
    delimiter: str | None,
    notes: list[str],
) -> dict[str, Values]:
    """Those of each column that is not set aside. The first is the target. ``columns`` is used up."""
    target, *others = columns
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
    values: dict[str, Values] = {}
    for name in list(columns):
        column = columns.pop(name)
        if name == target and (coded := _target_values(column, notes)) is not None:
            values[name] = coded
        elif name in choices:
            values[name] = Choices(column.labels)
        elif name not in (target, *keep, *categorical) and (reason := reason_to_set_aside(column)):
            notes.append(f"{name!r} was set aside: {reason}.")
        elif name == target or (name not in categorical and is_measurement(column)):
            if lists.get(name) and name in silent and "," not in signs:
                notes.append(
                    f"Warning: in {name!r}, commas were read as decimal signs. If they list choices, use "
                    "--categorical."
                )
            values[name] = numbers_of(column, decimal, signs, delimiter, notes)
        else:
            values[name] = _labels(column, notes)
    return values


def read_table(
    source: Any,
    target: str,
    *,
    keep: Names = (),
    drop: Names = (),
    categorical: Names = (),
    missing: Names = (),
    sheet: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header_row: int | None = None,
    level: Names = (),
    cluster: str | None = None,
    fill: bool = False,
    transpose: bool = False,
) -> Table:
    """Read a table from a file or a DataFrame. Raises TableError if in doubt.

    Each parameter is the flag of ``solar select`` with the same name.

    Parameters
    ----------
    source : path, open file, or pandas or polars DataFrame
        Delimited text, a workbook, Parquet, Stata, SPSS or SAS, plain or in gzip or zip. A DataFrame's rows
        are numbered from 1, and its index is ignored.
    target : str
        The column to explain. Names match whatever their letter case and surrounding spaces.
    keep : names
        Columns for every model. They are never set aside.
    drop : names
        Columns to ignore.
    categorical : names
        Columns to treat as categories, whatever they hold.
    missing : strings
        More spellings of a missing value. A number matches by its value.
    sheet, encoding, delimiter, decimal, header_row : optional
        They are detected if not given. ``header_row`` counts from 1.
    level : strings
        Words such as "NA" that are levels of a category, not missing values.
    cluster : str, optional
        The column that says which rows belong together. It is no predictor.
    fill : bool, default=False
        Keep every row that has a target: numbers get the median and an indicator, categories a new level.
    transpose : bool, default=False
        The variables are in rows, with their names in the first column.
    """
    if decimal not in (None, ".", ","):
        raise TableError(f"--decimal must be . or , but is {decimal!r}.")
    notes: list[str] = []
    sheet_read = load_sheet(
        source, str(target), Format(sheet, encoding, delimiter, header_row, transpose), notes
    )
    names, cells, rows, delimiter, typed = sheet_read
    target, cluster = find_name(str(target), names), None if cluster is None else find_name(cluster, names)
    keep, drop, categorical = (_find_all(wanted, names) for wanted in (keep, drop, categorical))
    if target in (*keep, *drop, *categorical, cluster):
        raise TableError(
            f"{target!r} is the target, so --keep, --drop, --categorical and --cluster cannot name it."
        )
    if both := set(keep) & {*drop, cluster}:
        raise TableError(f"{both.pop()!r} is in --keep, and also in --drop or --cluster.")

    gaps = Gaps([tidy(word) for word in _listed(missing)], {tidy(word).lower() for word in _listed(level)})
    if names[0].startswith(UNNAMED[:8]) and not cells[0].unusable:
        cells[0] = cells[0]._replace(unusable="it is an index or identifier")
    columns = {
        name: scan_column(name, own, rows, gaps, decimal, typed)
        for name, own in sorted(zip(names, cells, strict=True), key=lambda pair: pair[0] != target)
        if name not in drop or name == cluster
    }
    cells.clear()
    clusters = {} if cluster is None else {cluster: _labels(columns.pop(cluster), notes)}
    if not clusters:
        notes += filter(
            None,
            (
                repeated_identifier(column)
                for name, column in columns.items()
                if name not in (target, *keep, *categorical)
            ),
        )
    notes += [
        f"--missing {word} matches no cell."
        for word in gaps.words
        if word not in gaps.met and word.lower() not in MISSING
    ]
    values = _values(columns, keep, categorical, decimal, delimiter, notes)

    y = values.pop(target)
    usable, dropped = usable_rows({target: y, **clusters} | ({} if fill else values), rows, fill, notes)
    y = pd.Series(np.asarray(y)[usable], rows[usable], name=target)
    if y.min() == y.max():
        raise TableError(
            f"The target {target!r} has the same value in all {len(y):,} complete rows."
            + " --fill keeps the others." * (len(dropped) > 1)
        )
    X, groups = design_matrix(values, usable, rows, notes)
    kept = [name for name, group in zip(X.columns, groups, strict=True) if group in keep]
    labels = pd.Series(clusters[cluster][usable], y.index, name=cluster).astype(str) if cluster else None
    return Table(X, y, groups, kept, dropped, notes, labels)
