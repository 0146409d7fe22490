"""Score a resampling method at the paper's two thresholds, from one set of resamples."""

from collections.abc import Iterator

import numpy as np

from solar.arrays import Mask
from solar.replication.case import Case, Row, score

_LISTED = 30


def threshold_rows(case: Case, name: str, selections: Mask, protocol: str) -> Iterator[Row]:
    """``gap`` is the lowest informative frequency less the highest redundant one."""
    frequency = selections.sum(axis=0) / len(selections)
    gap = frequency[case.beta != 0].min() - frequency[case.beta == 0].max()
    top = np.argsort(-frequency, kind="stable")[:_LISTED]
    listing = " ".join(f"{column}:{frequency[column]:.6g}" for column in top if frequency[column] > 0)
    for letter, threshold in (("S", 0.9), ("H", 1.0)):
        selected = frequency >= threshold
        yield score(case, name + letter, selected, protocol=protocol, gap=round(gap, 9), frequencies=listing)
