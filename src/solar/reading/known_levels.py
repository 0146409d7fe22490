"""The levels of new rows, matched to those of the fit however the two files write them."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal

import numpy as np
import pandas as pd

from solar.data.alerts import listed
from solar.reading.coding import plain_spelling
from solar.reading.scanning import Column

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d([T ].*)?")


def _meaning(level: str) -> Hashable:
    """Numbers are exact, since long identifiers would run together as floats."""
    if level.lower() in ("true", "false"):
        return Decimal(level.lower() == "true")
    if _NUMBER.fullmatch(level):
        return Decimal(level)
    if _ISO_DATE.fullmatch(level) and pd.notna(date := pd.to_datetime(level, errors="coerce", utc=True)):
        return date
    return level


def _renamed(labels: pd.Categorical, names: Sequence[str]) -> pd.Categorical:
    renamed = pd.Categorical(names)
    return pd.Categorical.from_codes(np.append(renamed.codes, -1)[labels.codes], renamed.categories)


def as_known_levels(labels: pd.Categorical, known: Sequence[str]) -> pd.Categorical:
    """A number or a date is the same level however it is written, and so are TRUE and True."""
    unknown = set(labels.categories) - set(known)
    if not unknown:
        return labels
    by_meaning = {_meaning(level): level for level in known}
    return _renamed(
        labels,
        [
            by_meaning.get(_meaning(level), level) if level in unknown else level
            for level in labels.categories
        ],
    )


def with_decimal_points(labels: pd.Categorical, known: Sequence[str]) -> pd.Categorical:
    """For a file with decimal commas, in which "1,0" is the level 1."""
    pointed = _renamed(labels, [level.replace(",", ".") for level in labels.categories])
    return max(labels, as_known_levels(pointed, known), key=lambda each: each.isin(known).sum())


def value_labels_of(column: Column) -> dict[str, str]:
    """By the code, for a column that is stored as codes with labels."""
    cells = column.cells
    if not cells.category or cells.numbers is None:
        return {}
    codes, firsts = np.unique(cells.numbers, return_index=True)
    pairs = zip(codes, firsts, strict=True)
    return {f"{code:.15g}": column.text(place) for code, place in pairs if not np.isnan(code)}


def best_reading(column: Column, known: Sequence[str], fitted_labels: Mapping[str, str]) -> pd.Categorical:
    """By the labels, or by the codes if more rows are known that way. Either file may lack the labels."""
    labels = as_known_levels(column.labels, known)
    own_codes = {label: code for code, label in value_labels_of(column).items()}
    if not own_codes and not fitted_labels:
        return labels
    codes = _renamed(column.labels, [own_codes.get(level, level) for level in column.labels.categories])
    codes = as_known_levels(codes, list(fitted_labels or known))
    decoded = _renamed(codes, [fitted_labels.get(code, code) for code in codes.categories])
    return max(labels, decoded, key=lambda each: each.isin(known).sum())


def on_similar_levels(unseen: Iterable[str], known: Sequence[str]) -> str:
    """Sentences to add to a warning. Such levels are not merged, since the fit keeps them apart too."""
    by_spelling = {plain_spelling(level): level for level in known}
    similar = [by_spelling[key] for key in map(plain_spelling, unseen) if key in by_spelling]
    if not similar:
        return ""
    return f" The fit has the similar {listed(similar)}. If that is meant, spell it so in the new rows."
