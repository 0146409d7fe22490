"""Where a choice could move a verdict, and was not tried."""

import re

import pandas as pd

from solar.replication.studies.sensitivity.changes import USUAL

_ONE_PATH_AND_REPAIRS = r"averaging\..*|repairs\..*"
_PROOFS_RULES = r"theory\.(consistency\.theorem-1|weak-signals\.lemma-5)"
_EXAMPLE_1 = r"abstract\.iii.*"
_EXAMPLE_2B = r"abstract\.ii\.confounder\..*|example2b\..*"
_THEOREMS = r"theory\..*"
# For each variation, patterns for the ids of those verdicts.
_NOT_TRIED = {
    "the other K": [_PROOFS_RULES, _ONE_PATH_AND_REPAIRS],
    "the other step": [r"abstract\.(i\.load|iv\.load|v)", _ONE_PATH_AND_REPAIRS],
    "step 0.001": [
        r"(table1|abstract|section4|example2b|example3|bsolar-5|peers|real).*",
        r"theory\.consistency|repairs\.copies-together",
    ],
    "100 rows": [_EXAMPLE_1, _EXAMPLE_2B, _THEOREMS],
    "200 rows": [_THEOREMS],
    "400 or 500 rows": [_EXAMPLE_1],
    "800 or 1,000 rows": [_EXAMPLE_1],
}
_CELL = ["id", "protocol", "variation"]


def not_tried(verdicts: pd.DataFrame) -> pd.DataFrame:
    """A row for each such verdict, protocol and variation, unless ``verdicts`` has one."""
    judged = set(verdicts[_CELL].itertuples(index=False, name=None))
    gaps = []
    for usual in verdicts[verdicts.variation == USUAL].itertuples():
        for variation, patterns in _NOT_TRIED.items():
            cell = usual.id, usual.protocol, variation
            if cell not in judged and re.fullmatch("|".join(patterns), usual.id):
                gaps.append((*cell, usual.label))
    return pd.DataFrame(gaps, columns=[*_CELL, "label"])
