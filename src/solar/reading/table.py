"""From a file to a design matrix, with an account of every decision."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from solar.reading.columns import MISSING, Column, numbers_of, reason_to_set_aside, scan_column
from solar.reading.errors import MAX_LEVELS, TableError, check_cells
from solar.reading.layout import UNNAMED, column_names
from solar.reading.names import find_name, tidy
from solar.reading.source import Format, Source, load_cells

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
        How the file and its columns were treated.
    """

    X: pd.DataFrame
    y: pd.Series
    groups: list[str]
    keep: list[str]
    dropped: dict[str, list[int]]
    notes: list[str]


def _listed(names: Names) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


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


def _complete_rows(values: pd.DataFrame, notes: list[str]) -> tuple[pd.DataFrame, dict[str, list[int]]]:
    """Each dropped row is put down to the first column that lacks it."""
    gaps = values.isna()
    incomplete = gaps.any(axis=1)
    cause = gaps[incomplete].idxmax(axis=1)
    dropped = {
        f"no value in {name!r}": rows.index.tolist() for name, rows in cause.groupby(cause, sort=False)
    }
    if incomplete.mean() > 0.5:
        worst = ", ".join(f"{name!r} ({count:,})" for name, count in gaps.sum().nlargest(3).items() if count)
        advice = f"The most gaps are in {worst}; --drop leaves a column out."
        if incomplete.all():
            raise TableError(f"No row is complete. {advice}")
        notes.append(f"Warning: most rows were dropped for missing values. {advice}")
    return values[~incomplete], dropped


def _dummies(name: str, values: pd.Series, notes: list[str]) -> pd.DataFrame:
    levels = sorted(values.unique(), key=lambda level: (level.casefold(), level))
    notes.append(
        f"{name!r} is a category of {len(levels)} levels, selected as a group; {levels[0]!r} is the base."
    )
    if len({level.casefold() for level in levels}) < len(levels):
        notes.append(f"Warning: some levels of {name!r} differ only in letter case. They were kept apart.")
    return pd.get_dummies(values.astype(pd.CategoricalDtype(levels)), name, "=", drop_first=True, dtype=float)


def _design(values: pd.DataFrame, notes: list[str]) -> tuple[pd.DataFrame, list[str]]:
    levels = {name: column.nunique() for name, column in values.items() if column.dtype != float}
    for name, count in levels.items():
        if count > MAX_LEVELS:
            raise TableError(
                f"Column {name!r} has {count:,} levels; the limit is {MAX_LEVELS:,}. Use --drop."
            )
    check_cells(
        len(values) * (values.shape[1] + sum(levels.values())), "With its categories coded, the table"
    )
    blocks = {}
    for name, column in values.items():
        if (column == column.iloc[0]).all():
            notes.append(f"{name!r} was set aside: it is constant.")
        else:
            blocks[name] = _dummies(name, column, notes) if name in levels else column.to_frame()
    if not blocks:
        raise TableError(" ".join(["No column is left to select from.", *notes[:5]]))
    X = pd.concat(blocks.values(), axis=1)
    column_names(X.columns.tolist())
    return X, [name for name, block in blocks.items() for _ in block.columns]


def _is_number(column: Column, categorical: list[str]) -> bool:
    return column.numeric and column.name not in categorical


def read_table(
    source: Source,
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
) -> Table:
    """Read CSV, TSV, xlsx or Parquet from a path or an open file. Raises TableError if in doubt.

    Each parameter is the flag of ``solar select`` with the same name.

    Parameters
    ----------
    source : path or file
    target : str
        The column to explain. Names match whatever their letter case and surrounding spaces.
    keep : names
        Columns for every model. They are never set aside.
    drop : names
        Columns to ignore.
    categorical : names
        Columns to treat as categories, whatever they hold.
    missing : strings
        More spellings of a missing value.
    sheet, encoding, delimiter, decimal, header_row : optional
        They are detected if not given. ``header_row`` counts from 1.
    """
    if decimal not in (None, ".", ","):
        raise TableError(f"--decimal must be . or , but is {decimal!r}.")
    notes: list[str] = []
    cells, delimiter = load_cells(source, target, Format(sheet, encoding, delimiter, header_row), notes)
    names = cells.columns.tolist()
    target = find_name(target, names)
    keep, drop, categorical = (_find_all(wanted, names) for wanted in (keep, drop, categorical))
    if target in (*keep, *drop, *categorical):
        raise TableError(f"{target!r} is the target, so --keep, --drop and --categorical cannot name it.")
    if both := set(keep) & set(drop):
        raise TableError(f"{min(both)!r} is in both --keep and --drop.")

    gaps = MISSING | {tidy(word).lower() for word in _listed(missing)}
    columns = {name: scan_column(name, cells[name], gaps) for name in names if name not in drop}
    if not columns[target].numeric:
        texts = columns[target].texts
        held = f"row {texts.index[0]} has {texts.iloc[0][:40]!r}" if len(texts) else "it has no values"
        raise TableError(f"The target {target!r} must be numeric, but {held}.")
    values = {}
    signs = {
        sign
        for column in columns.values()
        if _is_number(column, categorical)
        for sign in column.decimal_signs()
    }
    for name in (target, *(name for name in columns if name != target)):
        column, unnamed_first = columns[name], name == names[0] and name.startswith(UNNAMED[:8])
        asked_for = name in (target, *keep, *categorical)
        if not asked_for and (reason := reason_to_set_aside(column, len(cells), unnamed_first)):
            notes.append(f"{name!r} was set aside: {reason}.")
        elif _is_number(column, categorical):
            values[name] = numbers_of(column, decimal, signs, delimiter, notes)
        else:
            values[name] = column.texts

    complete, dropped = _complete_rows(pd.DataFrame(values, index=cells.index), notes)
    if np.ptp(complete[target].to_numpy()) == 0:
        raise TableError(f"The target {target!r} has the same value in all {len(complete):,} complete rows.")
    X, groups = _design(complete.drop(columns=target), notes)
    kept = [name for name, group in zip(X.columns, groups, strict=True) if group in keep]
    return Table(X, complete[target], groups, kept, dropped, notes)
