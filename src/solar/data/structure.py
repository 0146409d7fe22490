"""Which columns enter together (``groups``) and which are always in the model (``keep``)."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from solar.data.arrays import Floats, Indices, Mask


class Structure(NamedTuple):
    """``group`` numbers the groups by first appearance. A column alone is a group of one."""

    group: Indices
    kept: Mask

    @property
    def n_groups(self) -> int:
        return int(self.group.max(initial=-1)) + 1

    @property
    def n_free(self) -> int:
        """The number of groups that are not kept."""
        return int(np.count_nonzero(np.bincount(self.group, ~self.kept)))

    def whole_groups(self, mask: Mask) -> Mask:
        """The kept columns, and every column whose group has a member in the mask."""
        return (np.bincount(self.group, mask | self.kept) > 0)[self.group]

    def rank(self, *scores: Floats) -> Indices:
        """Kept columns, then the rest by falling scores. Remaining ties go by group and then by position."""
        return np.lexsort((self.group, *(-score for score in reversed(scores)), ~self.kept))


def number_groups(labels: Sequence[Any]) -> Indices:
    numbers: dict[Any, int] = {}
    return np.array([numbers.setdefault(label, len(numbers)) for label in labels], dtype=np.intp)


def _kept_mask(keep: Any, p: int, names: Sequence[str]) -> Mask:
    items = [keep] if np.isscalar(keep) else list(keep)
    if items and all(isinstance(item, bool | np.bool_) for item in items):
        if len(items) != p:
            raise ValueError(
                f"keep, as a mask, needs one entry for each of the {p} columns; got {len(items)}."
            )
        return np.array(items)
    mask = np.zeros(p, bool)
    for item in items:
        if isinstance(item, str) and item in names:
            mask[names.index(item)] = True
        elif isinstance(item, int | np.integer) and -p <= item < p:
            mask[item] = True
        else:
            raise ValueError(f"keep has {item!r}, which is neither a column's name nor an index below {p}.")
    return mask


def structure_of(p: int, groups: Any = None, keep: Any = None, names: Any = ()) -> Structure:
    if groups is not None and (np.ndim(groups) != 1 or len(groups) != p):
        raise ValueError(f"groups needs one label for each of the {p} columns; got shape {np.shape(groups)}.")
    group = np.arange(p) if groups is None else number_groups(list(groups))
    structure = Structure(group, np.zeros(p, bool))
    if keep is None:
        return structure
    return Structure(group, structure.whole_groups(_kept_mask(keep, p, list(names))))
