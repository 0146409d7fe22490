"""From a file to a design matrix, with an account of every decision."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from solar.data.alerts import Alert, Notes
from solar.reading.coding import design_matrix, learn_codings, with_means
from solar.reading.encoding import with_encoding_advice
from solar.reading.errors import TableError
from solar.reading.known_levels import value_labels_of
from solar.reading.new_rows import Coding
from solar.reading.options import Names, Options, as_list
from solar.reading.percentages import whole_of
from solar.reading.rows import check_times, warn_of_a_weight
from solar.reading.source import load_sheet
from solar.reading.steps import Scanner, choose_rows, take_roles
from solar.reading.values import read_values


@dataclass(frozen=True)
class Table:
    """A table that is ready for an estimator: ``Solar(groups=t.groups, keep=t.keep).fit(t.X, t.y)``.

    Attributes
    ----------
    X : DataFrame
        Floats, indexed by row number in the file. A category has a column ``name=level`` for each level
        but its base.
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
    status, exposure, strata, frequency, entry, offset, trials : Series, optional
        The columns that the parameters of those names named. The status is 1 for an event.
    event : str, optional
        The label of the level that counts as the event, in a target of two values or in the status.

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
    status: pd.Series | None = None
    exposure: pd.Series | None = None
    strata: pd.Series | None = None
    frequency: pd.Series | None = None
    event: str | None = None
    _coding: Coding | None = field(default=None, repr=False)
    entry: pd.Series | None = None
    offset: pd.Series | None = None
    trials: pd.Series | None = None


def read(source: Any, options: Options) -> Table:
    notes = Notes()
    options = options.checked()
    sheet = load_sheet(source, options.target, options.format(), notes)
    try:
        options = options.with_names_of(sheet.header)
    except TableError as error:
        raise TableError(with_encoding_advice(str(error), notes)) from None
    scanner = Scanner(sheet, options, notes)
    columns = scanner.columns()
    wholes = {name: whole for name, column in columns.items() if (whole := whole_of(column))}
    value_labels = {name: labels for name, column in columns.items() if (labels := value_labels_of(column))}
    about_rows = take_roles(columns, scanner)
    outcome, predictors, signs = read_values(columns, options, sheet.delimiter, notes)
    if options.time in predictors:
        predictors[options.time] = about_rows.values[options.time]
    for name in predictors if options.weights is None else ():
        if name not in options.keep:
            warn_of_a_weight(name, predictors[name], notes)
    values = {options.target: outcome.values} | about_rows.values
    usable, dropped = choose_rows(options, values, predictors, sheet.rows, notes)

    def series(name: str | None, kind: type = float) -> pd.Series | None:
        if name is None:
            return None
        return pd.Series(np.asarray(values[name])[usable], sheet.rows[usable], name=name).astype(kind)

    y: pd.Series = series(options.target)
    if y.min() == y.max() and options.trials is None:
        advice = " --fill keeps the others." if len(dropped) > 1 else ""
        raise TableError(f"The target {y.name!r} has the same value in all {len(y):,} complete rows.{advice}")
    if options.time is not None:
        check_times(options.time, series(options.time), series(options.cluster, str))
    codings = learn_codings(predictors, usable, options.curves, options.bases(sheet.header), notes)
    X = design_matrix(predictors, codings, usable, sheet.rows)
    decimal = options.decimal or ("," if signs == {","} else ".")
    return Table(
        X,
        y,
        groups=[coding.name for coding in codings for _ in coding.terms],
        keep=[term for coding in codings if coding.name in options.keep for term in coding.terms],
        dropped=dropped,
        notes=list(notes),
        clusters=series(options.cluster, str),
        weights=series(options.weights),
        time=series(options.time),
        warnings=tuple(notes.warnings),
        status=series(options.status),
        exposure=series(options.exposure),
        strata=series(options.strata, str),
        frequency=series(options.frequency),
        event=outcome.event if options.status is None else about_rows.event,
        entry=series(options.entry),
        offset=series(options.offset),
        trials=series(options.trials),
        _coding=Coding(
            with_means(codings, X),
            decimal,
            as_list(options.missing),
            as_list(options.level),
            options.strip_flags,
            wholes,
            value_labels,
        ),
    )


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
    status: str | None = None,
    exposure: str | None = None,
    strata: str | None = None,
    frequency: str | None = None,
    event: str | None = None,
    order: Names = (),
    drop_rows: Iterable[int] = (),
    drop_interpolated: bool = False,
    base: Names | Mapping[str, Any] = (),
    entry: str | None = None,
    offset: str | None = None,
    trials: str | None = None,
) -> Table:
    """Read a table from a file or a DataFrame. Raises TableError if in doubt.

    Each parameter is the flag of ``solar select`` with the same name.

    Parameters
    ----------
    source : path, open file, or pandas or polars DataFrame
        Delimited text, a workbook, Parquet, Arrow, Stata, SPSS, SAS or ARFF, plain or in gzip or zip. A
        DataFrame's rows are numbered from 1, and its index is ignored.
    target : str
        The column to explain. Names match whatever their letter case and surrounding spaces.
    keep : names
        Columns for every model. They are never set aside.
    drop : names
        Columns to ignore.
    categorical : names
        Columns to treat as categories, whatever they hold.
    missing : strings
        More spellings of a missing value. A number matches by its value. "age=99" is for that column alone.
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
    status : str, optional
        The column that says whether the target, a time, ended in an event.
    exposure, strata, frequency, entry, offset, trials : str, optional
        The columns for those arguments of ``fit``. They are no predictors.
    event : str, optional
        The level of the target, or of the status, that is coded 1. All others are coded 0.
    order : strings
        The target's levels from low to high, which are coded 1, 2, …
    drop_rows : integers
        Rows to leave out, by their numbers in the file.
    drop_interpolated : bool, default=False
        Leave out the rows that lie exactly between two others, as those made by SMOTE do.
    base : strings such as "region=north", or a dict
        The level that a category's others are compared with. By default it is the first in sorted order.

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
    given = locals()
    return read(source, Options(**{name: given[name] for name in Options._fields}))
