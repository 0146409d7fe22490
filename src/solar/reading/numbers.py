"""Numbers as people write them: grouped digits, either decimal sign, currency and percent."""

import re
from typing import NamedTuple

import pandas as pd

_CURRENCY = r"[A-Z]{0,2}[$€£¥₹₩₽₺₪₫฿¢]|USD|EUR|GBP|JPY|CHF|AUD|CAD|NZD|CNY|INR|SEK|NOK|DKK|PLN|kr\.?|zł|Kč"
_DECORATED = re.compile(
    rf"(?P<open>\()?(?P<sign>[-+])? ?(?P<before>{_CURRENCY}|%)? ?(?P<inner>[-+(])?"
    rf"(?P<digits>[0-9.,' ]*[0-9][.,]?(?:[eE][-+]?[0-9]+)?) ?(?P<after>{_CURRENCY}|%)?(?P<close>[-)])?"
)
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "￥": "¥"}) | _FULL_WIDTH
PLAIN = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"


def _style(decimal: str, group: str) -> re.Pattern[str]:
    # Groups have three digits, or two before the last, as in India.
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{group}' ][0-9]{{3}})+|[1-9][0-9]?(?:,[0-9]{{2}})+[{group}][0-9]{{3}}"
    return re.compile(rf"(?:{grouped}|[0-9]*)(?:[{decimal}][0-9]*)?(?:[eE][-+]?[0-9]+)?")


_STYLES = {".": _style(".", ","), ",": _style(",", ".")}
_NONE = float("nan")


class Reading(NamedTuple):
    """A cell's value if the decimal sign is a point, and if it is a comma. NaN where that cannot be."""

    point: float
    comma: float
    unit: str


def read_number(text: str) -> Reading:
    match = _DECORATED.fullmatch(text.translate(_SIGNS).removeprefix("'"))
    if not match:
        return Reading(_NONE, _NONE, "")
    signs = "".join(match[part] or "" for part in ("open", "sign", "inner", "close"))
    if signs not in ("", "+", "-", "()") or (match["before"] and match["after"]):
        return Reading(_NONE, _NONE, "")

    def value(decimal: str) -> float:
        if not _STYLES[decimal].fullmatch(match["digits"]):
            return _NONE
        plain = re.sub(f"[^-+0-9eE{decimal}]", "", match["digits"]).replace(",", ".")
        return float(plain) * (1 if signs in ("", "+") else -1)

    return Reading(value("."), value(","), match["before"] or match["after"] or "")


def read_numbers(texts: pd.Series) -> pd.DataFrame:
    """The fields of a Reading for each of some tidy strings."""
    if texts.str.fullmatch(PLAIN).all():
        point = texts.astype(float)
        if not texts.str.fullmatch(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}").any():
            whole = ~texts.str.contains(".", regex=False)
            return pd.DataFrame({"point": point, "comma": point.where(whole), "unit": ""})
    readings = {text: read_number(text) for text in texts.unique()}
    return pd.DataFrame([readings[text] for text in texts], index=texts.index, columns=Reading._fields)
