"""Evidence at each of a claim's settings. Values are indexed by setting and repetition."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from solar.replication.verdicts.evidence import Values, ratio_of_means, stratified


class ByMethod:
    """One measure of rows that have a ``setting``. A method that was not run has only missing values."""

    def __init__(self, rows: pd.DataFrame, measure: str) -> None:
        self._wide = rows.pivot(index=["setting", "repetition"], columns="method", values=measure)

    def __getitem__(self, method: str) -> pd.Series:
        if method in self._wide:
            return self._wide[method].astype(float)
        return pd.Series(np.nan, self._wide.index)


def by_setting(values: pd.Series) -> dict[str, pd.Series]:
    """Those that are there. A difference lacks the repetitions that only one side ran."""
    return {str(setting): own for setting, own in values.dropna().groupby("setting")}


def ratios_by_setting(numerator: pd.Series, denominator: pd.Series) -> dict[str, pd.Series]:
    """At each setting, values whose mean is the ratio of the two means."""
    pairs = pd.DataFrame({"numerator": numerator, "denominator": denominator}).dropna()
    return {str(setting): ratio_of_means(pair) for setting, pair in pairs.groupby("setting")}


def at_each_setting(name: str, values: pd.Series | Mapping[str, Any]) -> Values:
    """The evidence for each of the claim's parts, and their mean, which describes the whole."""
    settings = by_setting(values) if isinstance(values, pd.Series) else values
    for setting, own in settings.items():
        yield f"{name}.{setting}", own
    yield name, stratified(settings.values())
