"""From columns with gaps to a matrix of floats: drop rows or fill them, and code the categories."""

import re
import unicodedata
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from solar.data.alerts import Notes
from solar.data.arrays import Floats, Indices, Mask
from solar.data.splines import curve_terms
from solar.reading.errors import MAX_LEVELS, TableError, check_cells
from solar.reading.layout import column_names

GAP = "(missing)"


class Choices(NamedTuple):
    """Each level lists answers, as in "1,3"."""

    labels: pd.Categorical


Values: TypeAlias = Floats | pd.Categorical | Choices
# The columns of X that one column of the file becomes, by name.
Block: TypeAlias = dict[str, Floats | Mask]


def gaps_of(values: Values) -> Mask:
    return np.asarray(pd.isna(values.labels if isinstance(values, Choices) else values))


def usable_rows(
    needed: dict[str, Values], rows: Indices, fill: bool, notes: Notes
) -> tuple[Mask, dict[str, list[int]]]:
    """Each dropped row is put down to the first column that lacks it. The first column is the target."""
    usable = np.ones(len(rows), bool)
    dropped = {}
    counts = pd.Series(0, list(needed))
    for place, (name, values) in enumerate(needed.items()):
        if (gaps := gaps_of(values)).any():
            if (gaps & usable).any():
                dropped[f"no value in {name!r}"] = rows[gaps & usable].tolist()
            usable = usable & ~gaps
            counts.iloc[place] = gaps.sum()
    if usable.mean() < 0.9:
        advice = "The most gaps are in " + ", ".join(
            f"{name!r} ({count:,})" for name, count in counts.nlargest(3).items() if count
        )
        advice += "."
        if not fill and counts.iloc[1:].any():
            advice += " --fill keeps every row that has a target, and --drop leaves a column out."
        if not usable.any():
            raise TableError(f"No row is complete. {advice}")
        counted = f"{np.sum(~usable):,} of {len(rows):,} rows were dropped for missing values."
        notes.warn("dropped-rows", f"{counted} {advice}", first=True)
    return usable, dropped


def _dummies(name: str, labels: pd.Categorical, notes: Notes) -> Block:
    levels = sorted(labels.categories, key=lambda level: (level.casefold(), level))
    columns = {f"{name}={level}": labels.codes == labels.categories.get_loc(level) for level in levels[1:]}
    if (gaps := gaps_of(labels)).any() and levels:
        columns[f"{name}={GAP}"] = gaps
    if columns:
        notes.append(
            f"{name!r} is a category of {len(columns) + 1} levels, selected as a group; {levels[0]!r} is "
            "the base."
        )
    if len({unicodedata.normalize("NFKC", level).casefold().rstrip(". ") for level in levels}) < len(levels):
        notes.warn(
            "similar-levels",
            f"some levels of {name!r} differ only in letter case, letter width or a closing full stop. "
            "They were kept apart.",
        )
    return dict(columns)


def _indicators(name: str, labels: pd.Categorical, notes: Notes) -> Block:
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
        key: column for key, column in (columns | {f"{name}={GAP}": gaps_of(labels)}).items() if column.any()
    }


def _numbers(name: str, values: Floats, curves: bool) -> Block:
    gaps = np.isnan(values)
    if gaps.all():
        return {}
    if gaps.any():
        filled = np.where(gaps, np.median(values[~gaps]), values)
        return _numbers(name, filled, curves) | {f"{name}={GAP}": gaps}
    if values.min() == values.max():
        return {}
    terms: Any = curve_terms(values).T if curves else []
    return {name: values} | {f"{name} (curve {number})": term for number, term in enumerate(terms, start=1)}


def _levels(name: str, values: pd.Categorical | Choices, chosen: Mask | slice, notes: Notes) -> Block:
    labels = values.labels if isinstance(values, Choices) else values
    labels = labels[chosen].remove_unused_categories()
    count = len(labels.categories)
    if count > MAX_LEVELS:
        raise TableError(f"Column {name!r} has {count:,} levels; the limit is {MAX_LEVELS:,}. Use --drop.")
    check_cells(len(labels) * count, "With its categories coded, the table")
    return _indicators(name, labels, notes) if isinstance(values, Choices) else _dummies(name, labels, notes)


def design_matrix(
    columns: dict[str, Values], usable: Mask, rows: Indices, curves: bool, notes: Notes
) -> tuple[pd.DataFrame, list[str]]:
    """X, and the source of each of its columns. Gaps in usable rows are filled. ``columns`` is used up."""
    chosen = slice(None) if usable.all() else usable
    height = int(usable.sum())
    width = 0
    blocks: dict[str, Block] = {}
    for name in list(columns):
        values = columns.pop(name)
        if isinstance(values, np.ndarray):
            blocks[name] = _numbers(name, values[chosen], curves)
        else:
            blocks[name] = _levels(name, values, chosen, notes)
        if not blocks[name]:
            notes.append(f"{name!r} was set aside: it is constant.")
        width += len(blocks[name])
        check_cells(height * (width + len(columns)), "With its categories coded, the table")
    if not width:
        raise TableError(" ".join(["No column is left to select from.", *notes[:5]]))
    if filled := sum(f"{name}={GAP}" in block for name, block in blocks.items()):
        notes.append(
            f"Gaps in {filled:,} columns were filled: numbers with the median and an indicator, categories "
            "with a level of their own. That suits prediction. If the gaps depend on the values, or the "
            "columns are correlated, coefficients are biased, and a column can be selected for its gaps "
            "alone."
        )
    if curved := sum(f"{name} (curve 1)" in block for name, block in blocks.items()):
        notes.append(
            f"{curved:,} columns became cubic splines, each selected as a group. The coefficients of "
            "a spline mean little one by one."
        )
    terms = [(name, term) for name, block in blocks.items() for term in block]
    matrix = np.empty((width, height))
    for place, (name, term) in enumerate(terms):
        matrix[place] = blocks[name].pop(term)
    names = column_names([term for _, term in terms])
    return pd.DataFrame(matrix.T, rows[usable], names, copy=False), [name for name, _ in terms]
