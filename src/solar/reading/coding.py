"""From columns with gaps to a matrix of floats: drop rows or fill them, and code the categories."""

import json
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from solar.data.alerts import Notes, as_argument, listed
from solar.data.arrays import Floats, Indices, Mask
from solar.data.splines import KNOTS, curve_names, curve_terms, knots_of
from solar.reading.errors import MAX_LEVELS, TableError, check_cells
from solar.reading.layout import column_names

GAP = "(missing)"
NUMBER, CATEGORY, CHOICES = "number", "category", "choices"


class Choices(NamedTuple):
    """Each level lists answers, as in "1,3"."""

    labels: pd.Categorical


Values: TypeAlias = Floats | pd.Categorical | Choices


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
            advice += " Use --fill, which keeps every row that has a target. Or --drop leaves a column out."
        if not usable.any():
            raise TableError(f"No row is complete. {advice}")
        counted = f"{np.sum(~usable):,} of {len(rows):,} rows were dropped for missing values."
        notes.warn("dropped-rows", f"{counted} {advice}", first=True)
    return usable, dropped


class ColumnCoding(NamedTuple):
    """How one column of a file becomes columns of X, which are its ``terms``."""

    name: str
    kind: str
    terms: list[str]
    means: list[float]  # of the terms. They stand in for a value that the coding does not know.
    has_gap_term: bool = False
    levels: Sequence[str] = ()  # a category's, with the base first, or the choices
    knots: Sequence[float] = ()
    low: float = 0.0
    median: float = 0.0
    high: float = 0.0

    def code(self, values: Values) -> list[Floats | Mask]:
        """The values of the terms. A gap or an unknown level that has no term leaves them as for the base."""
        gaps = gaps_of(values)
        terms: list[Floats | Mask]
        if isinstance(values, np.ndarray):
            filled = np.where(gaps, self.median, values) if gaps.any() else values
            terms = [filled, *curve_terms(filled, np.array(self.knots)).T] if self.low < self.high else []
        elif isinstance(values, Choices):
            lists = [choices_in(level) for level in values.labels.categories]
            terms = [
                np.array([choice in each for each in lists] + [False])[values.labels.codes]
                for choice in self.levels
            ]
        else:
            places = np.append(pd.Index(self.levels).get_indexer(values.categories), -1)[values.codes]
            terms = [places == place for place in range(1, len(self.levels))]
        return [*terms, gaps] if self.has_gap_term else terms


def choices_in(level: str) -> set[str]:
    return {part.strip() for part in re.split("[,;]", level)}


def plain_spelling(level: str) -> str:
    """Without what seldom tells two levels apart: letter case, letter width and a closing full stop."""
    return unicodedata.normalize("NFKC", level).casefold().rstrip(". ")


def _category(name: str, labels: pd.Categorical, notes: Notes) -> ColumnCoding:
    levels = sorted(labels.categories, key=lambda level: (level.casefold(), level))
    has_gaps = bool(gaps_of(labels).any() and levels)
    terms = [f"{name}={level}" for level in levels[1:] + [GAP] * has_gaps]
    if len(set(map(plain_spelling, levels))) < len(levels):
        notes.warn(
            "similar-levels",
            f"some levels of {name!r} differ only in letter case, letter width or a closing full stop. "
            "They were kept apart.",
        )
    return ColumnCoding(name, CATEGORY, terms, [], has_gaps, levels)


def _choices(name: str, labels: pd.Categorical, notes: Notes) -> ColumnCoding:
    notes.append(
        f"{name!r} lists choices, and got an indicator for each, selected as a group. If they are decimals, "
        "use --decimal ,"
    )
    choices = sorted(set().union(*map(choices_in, labels.categories)), key=int)
    has_gaps = bool(gaps_of(labels).any())
    terms = [f"{name}={choice}" for choice in choices + [GAP] * has_gaps]
    return ColumnCoding(name, CHOICES, terms, [], has_gaps, choices)


def _number(name: str, values: Floats, curves: bool) -> ColumnCoding:
    gaps = np.isnan(values)
    if gaps.all():
        return ColumnCoding(name, NUMBER, [], [])
    has_gaps = bool(gaps.any())
    known = values[~gaps] if has_gaps else values
    # Without gaps the median serves only for new rows, and a few rows tell it well enough.
    median = float(np.median(known if has_gaps else known[:: len(known) // 500 + 1]))
    low, high = float(known.min()), float(known.max())
    knots = knots_of(np.where(gaps, median, values)).tolist() if curves else []
    terms = [name, *curve_names(name, knots)] if low < high else []
    return ColumnCoding(
        name, NUMBER, terms + [f"{name}={GAP}"] * has_gaps, [], has_gaps, [], knots, low, median, high
    )


def _learn(name: str, values: Values, curves: bool, notes: Notes) -> ColumnCoding:
    if isinstance(values, np.ndarray):
        return _number(name, values, curves)
    labels = (values.labels if isinstance(values, Choices) else values).remove_unused_categories()
    count = len(labels.categories)
    if count > MAX_LEVELS:
        raise TableError(
            f"Column {name!r} has {count:,} levels; the limit is {MAX_LEVELS:,}. "
            f"Use --drop {as_argument(name)}."
        )
    return _choices(name, labels, notes) if isinstance(values, Choices) else _category(name, labels, notes)


def at_rows(values: Values, chosen: Mask | slice) -> Values:
    return Choices(values.labels[chosen]) if isinstance(values, Choices) else values[chosen]


def spline_note(codings: list[ColumnCoding]) -> str:
    curved = sum(bool(coding.knots) for coding in codings)
    return f"{curved:,} columns became cubic splines, each selected as a group."


def _with_base(coding: ColumnCoding, base: str | None) -> ColumnCoding:
    """``base`` is the level that the user named, if they did."""
    if base is None:
        return coding
    name = coding.name
    if coding.kind != CATEGORY:
        raise TableError(
            f"--base is for a category, and {name!r} is none. Use --categorical {as_argument(name)}."
        )
    alike = [level for level in coding.levels if plain_spelling(level) == plain_spelling(base.strip())]
    if base not in coding.levels and len(alike) != 1:
        raise TableError(f"--base: {name!r} has no level {base!r}. It has {listed(coding.levels, 20)}.")
    first = base if base in coding.levels else alike[0]
    others = [level for level in coding.levels if level != first]
    terms = [f"{name}={level}" for level in others + [GAP] * coding.has_gap_term]
    return coding._replace(terms=terms, levels=[first, *others])


def learn_codings(
    columns: dict[str, Values], usable: Mask, curves: bool, bases: dict[str, str], notes: Notes
) -> list[ColumnCoding]:
    """For the columns that vary in the usable rows."""
    chosen = slice(None) if usable.all() else usable
    if idle := bases.keys() - columns.keys():
        raise TableError(f"--base names {min(idle)!r}, which is not among the columns to select from.")
    codings = []
    for name, values in columns.items():
        coding = _learn(name, at_rows(values, chosen), curves, notes)
        if coding.terms:
            codings.append(_with_base(coding, bases.get(name)))
            if coding.kind == CATEGORY:
                notes.append(
                    f"{name!r} is a category of {len(coding.terms) + 1} levels, selected as a group; "
                    f"{codings[-1].levels[0]!r} is the base."
                )
        else:
            notes.append(f"{name!r} was set aside: it is constant.")
    if not codings:
        raise TableError(" ".join(["No column is left to select from.", *notes[:5]]))
    if filled := sum(coding.has_gap_term for coding in codings):
        notes.append(
            f"Gaps in {filled:,} columns were filled: numbers with the median and an indicator, categories "
            "with a level of their own. That suits prediction. If the gaps depend on the values, or the "
            "columns are correlated, coefficients are biased, and a column can be selected for its gaps "
            "alone."
        )
    if any(coding.knots for coding in codings):
        notes.append(spline_note(codings))
    # A term's name may be that of another column.
    names = iter(column_names([term for coding in codings for term in coding.terms]))
    return [coding._replace(terms=[next(names) for _ in coding.terms]) for coding in codings]


def design_matrix(
    columns: dict[str, Values], codings: list[ColumnCoding], usable: Mask, rows: Indices
) -> pd.DataFrame:
    """X. ``columns`` is used up, so that the table is not held twice."""
    chosen = slice(None) if usable.all() else usable
    names = [term for coding in codings for term in coding.terms]
    check_cells(int(usable.sum()) * len(names), "With its categories coded, the table")
    matrix = np.empty((len(names), usable.sum()))
    place = 0
    for coding in codings:
        for term in coding.code(at_rows(columns.pop(coding.name), chosen)):
            matrix[place] = term
            place += 1
    X = pd.DataFrame(matrix.T, rows[usable], names, copy=False)
    if knots := {coding.terms[0]: coding.knots for coding in codings if coding.knots}:
        X.attrs[KNOTS] = json.dumps(knots)
    return X


def with_means(codings: list[ColumnCoding], X: pd.DataFrame) -> list[ColumnCoding]:
    means = iter(X.to_numpy()[:: len(X) // 20_000 + 1].mean(axis=0).tolist())
    return [coding._replace(means=[next(means) for _ in coding.terms]) for coding in codings]
