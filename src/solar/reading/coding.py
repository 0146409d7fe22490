"""From columns with gaps to a matrix of floats: drop rows or fill them, and code the categories."""

import re
import unicodedata
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from solar.data.arrays import Floats, Indices, Mask
from solar.reading.errors import MAX_LEVELS, TableError, check_cells
from solar.reading.layout import column_names

GAP = "(missing)"


class Choices(NamedTuple):
    """Each level lists answers, as in "1,3"."""

    labels: pd.Categorical


Values: TypeAlias = Floats | pd.Categorical | Choices


def _gaps(values: Values) -> Mask:
    return np.asarray(pd.isna(values.labels if isinstance(values, Choices) else values))


def usable_rows(
    needed: dict[str, Values], rows: Indices, fill: bool, notes: list[str]
) -> tuple[Mask, dict[str, list[int]]]:
    """Each dropped row is put down to the first column that lacks it. The first column is the target."""
    usable, dropped, counts = np.ones(len(rows), bool), {}, pd.Series(0, list(needed))
    for place, (name, values) in enumerate(needed.items()):
        if (gaps := _gaps(values)).any():
            if (gaps & usable).any():
                dropped[f"no value in {name!r}"] = rows[gaps & usable].tolist()
            usable, counts.iloc[place] = usable & ~gaps, gaps.sum()
    if usable.mean() < 0.9:
        advice = "The most gaps are in " + ", ".join(
            f"{name!r} ({count:,})" for name, count in counts.nlargest(3).items() if count
        )
        advice += (
            "."
            if fill or not counts.iloc[1:].any()
            else ". --fill keeps every row that has a target, and --drop leaves a column out."
        )
        if not usable.any():
            raise TableError(f"No row is complete. {advice}")
        notes.insert(
            0, f"Warning: {np.sum(~usable):,} of {len(rows):,} rows were dropped for missing values. {advice}"
        )
    return usable, dropped


def _dummies(name: str, labels: pd.Categorical, notes: list[str]) -> dict[str, Floats | Mask]:
    levels = sorted(labels.categories, key=lambda level: (level.casefold(), level))
    columns = {f"{name}={level}": labels.codes == labels.categories.get_loc(level) for level in levels[1:]}
    if (gaps := _gaps(labels)).any() and levels:
        columns[f"{name}={GAP}"] = gaps
    if columns:
        notes.append(
            f"{name!r} is a category of {len(columns) + 1} levels, selected as a group; {levels[0]!r} is "
            "the base."
        )
    if len({unicodedata.normalize("NFKC", level).casefold().rstrip(". ") for level in levels}) < len(levels):
        notes.append(
            f"Warning: some levels of {name!r} differ only in letter case, letter width or a closing "
            "full stop. "
            "They were kept apart."
        )
    return dict(columns)


def _indicators(name: str, labels: pd.Categorical, notes: list[str]) -> dict[str, Floats | Mask]:
    lists = [set(map(int, re.split("[,;]", level))) for level in labels.categories]
    notes.append(
        f"{name!r} lists choices, and got an indicator for each, selected as a group. If they are decimals, "
        "use --decimal ,"
    )
    columns = {
        f"{name}={choice}": np.array([choice in each for each in lists] + [False])[labels.codes]
        for choice in sorted(set().union(*lists))
    }
    return {
        key: column for key, column in (columns | {f"{name}={GAP}": _gaps(labels)}).items() if column.any()
    }


def _numbers(name: str, values: Floats) -> dict[str, Floats | Mask]:
    if not (gaps := np.isnan(values)).any():
        return {name: values} if values.min() < values.max() else {}
    if gaps.all():
        return {}
    return _numbers(name, np.where(gaps, np.median(values[~gaps]), values)) | {f"{name}={GAP}": gaps}


def design_matrix(
    columns: dict[str, Values], usable: Mask, rows: Indices, notes: list[str]
) -> tuple[pd.DataFrame, list[str]]:
    """X, and the source of each of its columns. Gaps in usable rows are filled. ``columns`` is used up."""
    chosen, blocks, filled, count = slice(None) if usable.all() else usable, {}, 0, int(usable.sum())
    width = 0
    for name in list(columns):
        values = columns.pop(name)
        if isinstance(values, np.ndarray):
            block = _numbers(name, values[chosen])
        else:
            labels = (values.labels if isinstance(values, Choices) else values)[
                chosen
            ].remove_unused_categories()
            if (levels := len(labels.categories)) > MAX_LEVELS:
                raise TableError(
                    f"Column {name!r} has {levels:,} levels; the limit is {MAX_LEVELS:,}. Use --drop."
                )
            check_cells(count * (width + len(columns) + levels), "With its categories coded, the table")
            block = (_indicators if isinstance(values, Choices) else _dummies)(name, labels, notes)
        if not block:
            notes.append(f"{name!r} was set aside: it is constant.")
        blocks[name], width, filled = block, width + len(block), filled + (f"{name}={GAP}" in block)
    if not width:
        raise TableError(" ".join(["No column is left to select from.", *notes[:5]]))
    if filled:
        notes.append(
            f"Gaps in {filled:,} columns were filled: numbers with the median and an indicator, categories "
            "with a level of their own. That suits prediction. If the gaps depend on the values, or the "
            "columns are correlated, coefficients are biased, and a column can be selected for its gaps "
            "alone."
        )
    names = column_names([key for block in blocks.values() for key in block])
    groups, matrix = [name for name, block in blocks.items() for _ in block], np.empty((width, count))
    for place, (name, key) in enumerate([(name, key) for name, block in blocks.items() for key in block]):
        matrix[place] = blocks[name].pop(key)
    return pd.DataFrame(matrix.T, rows[usable], names, copy=False), groups
