"""A run's estimates as text, each with its Monte Carlo standard error."""

import re

import pandas as pd

from solar.replication.style.words import digits_that_show, rounded
from solar.replication.tidy import read_rows
from solar.replication.verdicts.rule import NOT_RUN

_MOST_EXTRA_DIGITS = 2


def read_claims(file: str) -> pd.DataFrame:
    claims = read_rows([file])
    texts = ["reason", "remark", "data"]
    claims[texts] = claims[texts].astype(object).fillna("")
    return claims


def with_our_questions(claims: pd.DataFrame, verdicts: pd.DataFrame) -> pd.DataFrame:
    """The rows of claims.csv, and those that only the sensitivity study judges, with no choice changed."""
    added = verdicts[verdicts.choice.isna() & ~verdicts.id.isin(claims.id)]
    return pd.concat([claims, added[claims.columns]], ignore_index=True)


def at_each_setting(claims: pd.DataFrame, *names: str) -> pd.DataFrame:
    """The rows of the settings at which these claims were run."""
    stems = "|".join(re.escape(name.replace("table1.row.", "table1.selected.")) for name in names)
    return claims[claims.id.str.fullmatch(rf"(?:{stems})\.[\d/]+") & claims.replicated.notna()]


def _with_error(rows: pd.DataFrame, digits: int, in_percent: bool) -> str:
    """The range of the estimates, and the largest of their errors."""
    scale, unit = (100, "%") if in_percent else (1, "")
    error = scale * rows.mc_se[rows.repetitions.notna()].max()
    digits = digits_that_show(error, digits, most=digits + _MOST_EXTRA_DIGITS)
    ends = (rounded(end, digits, scale) for end in (rows.replicated.min(), rows.replicated.max()))
    text = "–".join(dict.fromkeys(ends)) + unit
    return text if pd.isna(error) else f"{text} ({error:.{digits}f})"


class Estimates:
    """Those of one protocol. ``repetitions`` collects the counts behind the figures that were asked for."""

    def __init__(self, claims: pd.DataFrame, protocol: str) -> None:
        self.protocol = protocol
        self.repetitions: set[int] = set()
        self._claims = claims[claims.protocol == protocol]

    def _text(self, rows: pd.DataFrame, digits: int, in_percent: bool) -> str:
        rows = rows.dropna(subset="replicated")
        if rows.empty:
            return NOT_RUN
        self.repetitions |= set(rows.repetitions.dropna().astype(int))
        return _with_error(rows, digits, in_percent)

    def number(self, name: str, digits: int = 2) -> str:
        return self._text(self._claims[self._claims.id == name], digits, in_percent=False)

    def percent(self, name: str, digits: int = 0) -> str:
        return self._text(self._claims[self._claims.id == name], digits, in_percent=True)

    def numbers(self, *names: str, digits: int = 2) -> str:
        """From the lowest setting to the highest."""
        return self._text(at_each_setting(self._claims, *names), digits, in_percent=False)

    def percents(self, *names: str, digits: int = 0) -> str:
        return self._text(at_each_setting(self._claims, *names), digits, in_percent=True)
