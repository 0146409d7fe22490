"""The rows that a person reads, with one format of digits."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from solar.analysis.result import as_shown

KEPT = "kept"
NOTE = "note"
INTERVAL = "95% interval"
_DIGITS = 4
_FORMATS = {"probability": ".2f", "frequency": ".2f", "q_hat": ".2f", "p_value": ".2g"}
# Outside these sizes of its logarithm, a ratio for one unit is too near 1, or too far from it, to be read.
_READABLE = (0.01, 10.0)
# Such a ratio is shown for the power of ten that brings its logarithm to between this and ten times this.
_LEAST_SHOWN = 0.02


class Row(NamedTuple):
    """The effect is for one unit, on the scale of the link. A plot shows it for ``step`` units."""

    label: str
    estimate: float
    low: float
    high: float
    scores: Mapping[str, float]
    is_kept: bool = False
    is_quantity: bool = True
    step: float = 1.0
    remark: str = ""


def rounded(value: float) -> str:
    """To four digits, and without an exponent for sums of money."""
    if value == 0 or not 1e-5 <= abs(value) < 1e10:
        return f"{value:.{_DIGITS}g}"
    value = float(f"{value:.{_DIGITS}g}")
    return f"{value:.{max(_DIGITS - 1 - int(np.floor(np.log10(abs(value)))), 0)}f}"


def _units_shown(row: Row, ratio: str) -> float:
    """A power of ten, and mostly 1."""
    size = np.fmax(abs(row.estimate), (row.high - row.low) / 4)
    if not ratio or not row.is_quantity or not size > 0 or _READABLE[0] <= size <= _READABLE[1]:
        return 1.0
    return float(10 ** np.ceil(np.log10(_LEAST_SHOWN / size)))


def _per(units: float) -> str:
    if units == 1:
        return ""
    power = round(np.log10(units))
    number = f"{units:,.{max(-power, 0)}f}" if abs(power) <= 9 else f"1e{power}"
    return f" (per {number})"


def _by_heading(row: Row, ratio: str) -> dict[str, str]:
    units = _units_shown(row, ratio)
    shown = as_shown(units * np.array([row.estimate, row.low, row.high]), ratio)
    estimate, low, high = ("" if np.isnan(each) else rounded(each) for each in shown)
    scores = {
        name: KEPT if row.is_kept else format(score, _FORMATS[name]) for name, score in row.scores.items()
    }
    tests = {"p_value": format(row.scores["p_value"], _FORMATS["p_value"])} if "p_value" in scores else {}
    scores.pop("p_value", None)
    return {
        "variable": row.label + _per(units),
        **scores,
        ratio or "effect": estimate,
        INTERVAL: low and f"{low} to {high}",
        **tests,
        NOTE: row.remark or (KEPT if row.is_kept and not scores else ""),
    }


def cells(rows: list[Row], ratio: str) -> list[list[str]]:
    """A header, and then each row. A column that is empty is left out."""
    texts = [_by_heading(row, ratio) for row in rows]
    headings = [name for name in texts[0] if any(each[name] for each in texts)] if rows else ["variable"]
    return [headings, *([each[name] for name in headings] for each in texts)]
