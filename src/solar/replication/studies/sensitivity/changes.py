"""Whether a verdict stands under another choice."""

import pandas as pd

from solar.replication.verdicts.rule import (
    IN_PART,
    NO,
    NOT_REPRODUCED,
    NOT_RUN,
    PARTLY_REPRODUCED,
    REPRODUCED,
    YES,
)

# The variation of the rows that hold the usual verdicts.
USUAL = "usual"
HOLDS = "holds"
PARTLY = "holds in part"
FAILS = "fails"
OPEN = "open"
_OUTCOMES = {
    **dict.fromkeys((REPRODUCED, YES), HOLDS),
    **dict.fromkeys((PARTLY_REPRODUCED, IN_PART), PARTLY),
    **dict.fromkeys((NOT_REPRODUCED, NO), FAILS),
    NOT_RUN: NOT_RUN,
}


def _outcome(word: str) -> str:
    return _OUTCOMES.get(word, OPEN)


def with_changes(verdicts: pd.DataFrame) -> pd.DataFrame:
    """A verdict that changes ``opens`` if it ends as inconclusive, and ``turns`` otherwise."""
    before, after = verdicts.usually.map(_outcome), verdicts.shown.map(_outcome)
    differs = (before != after) & (before != NOT_RUN) & (after != NOT_RUN)
    return verdicts.assign(outcome=after, turns=differs & (after != OPEN), opens=differs & (after == OPEN))
