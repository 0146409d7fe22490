"""What a study offers for a claim, and helpers that turn result rows into one value for each repetition."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solar.data.arrays import Floats

# The published lasso row is closest to coordinate descent, so that stands for the authors' code.
LASSO = {"paper": "lasso-exact", "solarpy": "lasso-cd"}


class Evidence(NamedTuple):
    """Independent sets of repetitions, such as one for each setting. The estimate weighs the sets alike.

    ``published`` replaces the claim's value where that depends on the run, and ``remark`` joins its text. If
    there is a reason why the claim is ``not_judged``, the values are shown and no verdict rests on them.
    """

    strata: Sequence[Floats] = ()
    published: float | None = None
    remark: str = ""
    not_judged: str = ""


# Claim ids, each with its Evidence or just its values.
Values = Iterator[tuple[str, Any]]


def stratified(strata: Iterable[Any], **more: Any) -> Evidence:
    """A difference lacks the repetitions that only one side ran."""
    arrays = (np.asarray(values, float) for values in strata)
    return Evidence([kept for values in arrays if len(kept := values[~np.isnan(values)])], **more)


def note(text: str) -> Evidence:
    """For a figure from elsewhere that bears on a claim, and that this run cannot judge."""
    return Evidence(not_judged=f"a note, not a verdict: {text}")


def under(rows: pd.DataFrame, protocol: str) -> pd.DataFrame:
    return rows[rows.protocol.isin([protocol, "both"])]


def by_repetition(rows: pd.DataFrame, method: str, measure: str) -> pd.Series:
    is_its = (rows.method == method).to_numpy()
    repetitions = pd.Index(rows.repetition.to_numpy()[is_its], name="repetition")
    return pd.Series(rows[measure].to_numpy()[is_its], repetitions, float, measure)


def difference(rows: pd.DataFrame, first: str, second: str, measure: str) -> pd.Series:
    return by_repetition(rows, first, measure) - by_repetition(rows, second, measure)


def ratio_of_means(pair: pd.DataFrame) -> pd.Series:
    """For (numerator, denominator): values whose mean is the ratio, with the delta method's error.

    In a very small run the denominator can be zero, and the values are then missing.
    """
    top, bottom = pair.mean()
    if bottom == 0:
        return pd.Series(np.nan, pair.index)
    return top / bottom + (pair.iloc[:, 0] - top / bottom * pair.iloc[:, 1]) / bottom
