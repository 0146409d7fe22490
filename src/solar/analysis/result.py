"""What an analysis found, as plain values. Its text, plots, report, exports and saved file all show this."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solar.data.arrays import Floats

# JSON need not keep the order of its keys.
_ORDER_OF_COLUMNS = (
    *("variable", "term", "probability", "frequency", "q_hat"),
    *("odds_ratio", "rate_ratio", "hazard_ratio", "coefficient", "log_odds", "log_rate", "log_hazard"),
    *("std_error", "p_value", "low", "high", "estimate", "effect_low", "effect_high", "kept"),
)
_LARGEST_LOGARITHM = 700


class Result(NamedTuple):
    """A number that is not known is None. The fields from ``checks`` on are empty in a summary."""

    modelled: str  # the target, with any transform that was asked for
    question: str
    prediction: str  # what a prediction is
    heading: list[str]
    table: dict[str, list[Any]]  # by column
    ratio: str  # the name of the exponential of an effect, if that is what is shown
    # For each row that a person reads: its label, its estimate, low and high on the scale of the link,
    # whether it is kept, and the step in its column for which a forest plot shows it.
    effects: list[dict[str, Any]]
    cells: list[list[str]]  # those rows as text, under a header
    warnings: list[list[str]]  # each a code and a message
    rate_promised: bool
    held_out: float | None
    remedies: list[str]
    verdict: list[str]
    legend: list[str]
    rows: list[str]
    columns: list[str]  # the variables among which it selected
    notes: list[str]
    scale: str  # that of the curves
    curves: list[dict[str, Any]]
    exports: dict[str, Any]  # what the JSON and the CSV have besides
    checks: Sequence[dict[str, Any]] = ()
    methods: str = ""
    command: str = ""
    versions: dict[str, str] | None = None

    def frame(self) -> pd.DataFrame:
        table = pd.DataFrame(self.table, columns=[name for name in _ORDER_OF_COLUMNS if name in self.table])
        numbers = table.columns.difference(["variable", "term", "kept"])
        return table.astype(dict.fromkeys(numbers, float) | {"kept": bool})


def plain(values: Any) -> Any:
    """Numbers as lists for JSON, which has no NaN."""
    numbers = np.asarray(values, float)
    return np.where(np.isfinite(numbers), numbers.astype(object), None).tolist()  # type: ignore[call-overload]


def as_shown(effects: Any, ratio: str) -> Floats:
    """From the scale of the link to that of the table."""
    effects = np.asarray(effects, float)
    return np.exp(np.clip(effects, -_LARGEST_LOGARITHM, _LARGEST_LOGARITHM)) if ratio else effects


def effect_columns(effects: Floats, is_kept: Any, ratio: str) -> dict[str, list[Any]]:
    """The table's last columns, from rows of the estimate and its two ends on the scale of the link."""
    shown = plain(as_shown(effects, ratio).reshape(-1, 3).T)
    return dict(zip(("estimate", "effect_low", "effect_high"), shown, strict=True)) | {"kept": list(is_kept)}
