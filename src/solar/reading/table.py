"""From a file to a design matrix, with an account of every decision."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solar.data.alerts import Alert, Notes
from solar.data.arrays import Floats, Indices, Mask
from solar.reading.coding import Values, design_matrix, usable_rows
from solar.reading.columns import numbers_of, warn_of_a_repeated_identifier, without_flags
from solar.reading.errors import TableError
from solar.reading.layout import NO_HEADER, UNNAMED
from solar.reading.names import find_name, tidy
from solar.reading.rows import (
    carried_through_clusters,
    check_times,
    check_weights,
    copies,
    dates_as_numbers,
    warn_of_a_weight,
)
from solar.reading.scanning import Column, Gaps, scan_column
from solar.reading.sheet import Cells
from solar.reading.source import Format, load_sheet
from solar.reading.spellings import MISSING
from solar.reading.values import labels_of, read_values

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
    clusters, weights, time : Series, optional
        The columns that ``cluster``, ``weights`` and ``time`` named, for ``fit``. Dates are in seconds.
    warnings : tuple
        The notes that need a look, each with a ``code`` and a ``message``.

    Examples
    --------
    >>> import io
    >>> from solar import read_table
    >>> table = read_table(io.StringIO("area,price\\n50,100\\n60,\\n70,150\\n"), "price")
    >>> table.dropped
    {"no value in 'price'": [3]}
    """

    X: pd.DataFrame
    y: pd.Series
    groups: list[str]
    keep: list[str]
    dropped: dict[str, list[int]]
    notes: list[str]
    clusters: pd.Series | None = None
    weights: pd.Series | None = None
    time: pd.Series | None = None
    warnings: tuple[Alert, ...] = ()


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


def _check_roles(
    roles: dict[str, str | None], keep: list[str], drop: list[str], categorical: list[str]
) -> None:
    """``roles`` has the column, if any, that each of --target, --cluster, --weights and --time names."""
    target, *others = named = [name for name in roles.values() if name is not None]
    if target in (*keep, *drop, *categorical, *others):
        raise TableError(f"{target!r} is the target, so no other flag can name it.")
    if len(set(named)) < len(named):
        raise TableError("--cluster, --weights and --time must name different columns.")
    if both := set(keep) & {*drop, roles["cluster"], roles["weights"]}:
        raise TableError(f"{both.pop()!r} is in --keep, and also in --drop, --cluster or --weights.")


def _plain_numbers(column: Column, decimal: str | None, delimiter: str | None, notes: Notes) -> Floats:
    return numbers_of(column, decimal, set(), delimiter, notes)


def _usable_rows(
    y: dict[str, Values],
    about_rows: dict[str, Values],
    predictors: dict[str, Values],
    weights: str | None,
    rows: Indices,
    fill: bool,
    drop_duplicates: bool,
    notes: Notes,
) -> tuple[Mask, dict[str, list[int]]]:
    """Those that are complete, have a weight above zero and are no copies; and why the others went."""
    needed = y | {name: values for name, values in about_rows.items() if name != weights}
    usable, dropped = usable_rows(needed if fill else needed | predictors, rows, fill, notes)
    more = {}
    if weights is not None:
        numbers = np.asarray(about_rows[weights])
        check_weights(weights, numbers[usable], rows[usable])
        more[f"a weight of zero in {weights!r}"] = usable & (numbers == 0)
    if drop_duplicates:
        more["the same values as an earlier row"] = copies([*(y | about_rows | predictors).values()], usable)
    for reason, leaving in more.items():
        if np.any(usable & leaving):
            dropped[reason] = rows[usable & leaving].tolist()
            usable = usable & ~leaving
    if not usable.any():
        raise TableError(f"Every row has a weight of zero in {weights!r}.")
    return usable, dropped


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
    weights: str | None = None,
    time: str | None = None,
    curves: bool = False,
    drop_duplicates: bool = False,
    no_header: bool = False,
    strip_flags: bool = False,
) -> Table:
    """Read a table from a file or a DataFrame. Raises TableError if in doubt.

    Each parameter is the flag of ``solar select`` with the same name.

    Parameters
    ----------
    source : path, open file, or pandas or polars DataFrame
        Delimited text, a workbook, Parquet, Stata, SPSS, SAS or ARFF, plain or in gzip or zip. A DataFrame's
        rows are numbered from 1, and its index is ignored.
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
    weights : str, optional
        The column of relative weights. It is no predictor, and a row of weight zero is dropped.
    time : str, optional
        The column of numbers or dates that puts the rows in order. It is no predictor, unless it is kept.
    curves : bool, default=False
        Give each numeric column the further columns of a cubic spline, in one group with it.
    drop_duplicates : bool, default=False
        Keep only the first of the rows that are equal in every column that is used.
    no_header : bool, default=False
        The file has no names, so call its columns 1, 2, …
    strip_flags : bool, default=False
        In numeric columns, read "68.1 b" or "7.2*" as the number.

    Returns
    -------
    Table

    Examples
    --------
    >>> import io
    >>> from solar import read_table
    >>> text = "zone;area;price\\nnorth;50,5;100\\nsouth;60,0;130\\nnorth;70,5;150\\n"
    >>> table = read_table(io.StringIO(text), "price")
    >>> table.X
       zone=south  area
    2         0.0  50.5
    3         1.0  60.0
    4         0.0  70.5
    """
    if decimal not in (None, ".", ","):
        raise TableError(f"--decimal must be . or , but is {decimal!r}.")
    if header_row is not None and (no_header or header_row < 1):
        raise TableError("--header-row counts from 1. For a file without a header, use --no-header alone.")
    notes = Notes()
    categorical = _listed(categorical)
    missing = _listed(missing)
    keep_text = any([decimal, cluster, transpose, strip_flags, categorical, missing])
    form = Format(sheet, encoding, delimiter, NO_HEADER if no_header else header_row, transpose, keep_text)
    names, cells, rows, delimiter, typed = load_sheet(source, str(target), form, notes)

    target = find_name(str(target), names)
    cluster, weights, time = (
        None if name is None else find_name(str(name), names) for name in (cluster, weights, time)
    )
    keep, drop, categorical = (_find_all(wanted, names) for wanted in (keep, drop, categorical))
    roles = {"target": target, "cluster": cluster, "weights": weights, "time": time}
    _check_roles(roles, keep, drop, categorical)

    gaps = Gaps([tidy(word) for word in missing], {tidy(word).lower() for word in _listed(level)})
    if names[0].startswith(UNNAMED[:8]) and not cells[0].unusable:
        cells[0] = cells[0]._replace(unusable="it is an index or identifier")

    def scan(name: str, own: Cells) -> Column:
        column = scan_column(name, own, rows, gaps, decimal, typed)
        if strip_flags and name not in (*categorical, cluster) and (bare := without_flags(column, notes)):
            return scan_column(name, bare, rows, gaps, decimal, typed)
        return column

    target_first = sorted(zip(names, cells, strict=True), key=lambda pair: pair[0] != target)
    columns = {
        name: scan(name, own) for name, own in target_first if name not in drop or name in roles.values()
    }
    # The cells are freed as their columns are read.
    del target_first, cells[:]
    for word in gaps.words:
        if word not in gaps.met and word.lower() not in MISSING:
            notes.append(f"--missing {word} matches no cell.")

    about_rows: dict[str, Values] = {}
    if weights is not None:
        about_rows[weights] = _plain_numbers(columns.pop(weights), decimal, delimiter, notes)
    if time is not None:
        column = columns[time] if time in keep else columns.pop(time)
        is_number = column.numeric and not column.word.any()
        about_rows[time] = (
            _plain_numbers(column, decimal, delimiter, notes) if is_number else dates_as_numbers(column)
        )
    if cluster is not None:
        about_rows[cluster] = subjects = labels_of(columns.pop(cluster), notes)
        for name in list(columns)[1:]:
            if carried := carried_through_clusters(columns[name], subjects.codes.astype(int), notes):
                columns[name] = scan(name, carried)
    else:
        for name in [name for name in columns if name not in (target, *keep, *categorical)]:
            warn_of_a_repeated_identifier(columns[name], notes)

    values = read_values(columns, keep, categorical, decimal, delimiter, notes)
    response = {target: values.pop(target)}
    if time in values:
        values[time] = about_rows[time]
    for name in values if weights is None else ():
        if name not in keep:
            warn_of_a_weight(name, values[name], notes)
    usable, dropped = _usable_rows(response, about_rows, values, weights, rows, fill, drop_duplicates, notes)

    def series(name: str | None) -> pd.Series | None:
        if name is None:
            return None
        return pd.Series(np.asarray((response | about_rows)[name])[usable], rows[usable], name=name)

    y: pd.Series = series(target)
    if y.min() == y.max():
        advice = " --fill keeps the others." if len(dropped) > 1 else ""
        raise TableError(f"The target {target!r} has the same value in all {len(y):,} complete rows.{advice}")
    clusters, times = series(cluster), series(time)
    if time is not None:
        check_times(time, times, clusters)
    X, groups = design_matrix(values, usable, rows, curves, notes)
    kept = [name for name, group in zip(X.columns, groups, strict=True) if group in keep]
    labels = None if clusters is None else clusters.astype(str)
    return Table(
        X, y, groups, kept, dropped, list(notes), labels, series(weights), times, tuple(notes.warnings)
    )
