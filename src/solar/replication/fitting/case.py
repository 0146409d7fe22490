"""One simulated data set, and a selection's score on it."""

from typing import Any, NamedTuple

import numpy as np

from solar.data.arrays import Floats, Indices, Mask

Row = dict[str, Any]
COUNTS = ["selected", "informative", "redundant", "exact"]
# What a selector of the user's has in the column ``protocol``.
OWN_PROTOCOL = "yours"


class Case(NamedTuple):
    """``beta`` holds the population coefficients. Only scoring and the theorems' oracles may read it."""

    X: Floats
    y: Floats
    beta: Floats
    setting: Row
    groups: Indices | None = None
    clusters: Indices | None = None


def score(case: Case, method: str, selected: Mask, **more: Any) -> Row:
    return {
        "method": method,
        "selected": int(selected.sum()),
        "informative": int(np.sum(selected & (case.beta != 0))),
        "redundant": int(np.sum(selected & (case.beta == 0))),
        "exact": int(np.array_equal(selected, case.beta != 0)),
        **more,
        "columns": " ".join(map(str, np.flatnonzero(selected))),
    }
