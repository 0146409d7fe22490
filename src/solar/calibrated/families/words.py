"""How a family's effects, scores and predictions are named."""

from typing import NamedTuple


class Words(NamedTuple):
    """``coefficient`` and ``ratio`` are also the heads of the table's columns."""

    model: str
    coefficient: str
    ratio: str = ""  # the exponential of a coefficient, if that has a meaning
    # What an effect changes. Like ``prediction``, it may have the fields {target} and {event}.
    quantity: str = "{target}"
    # What was done about each stratum.
    within_strata: str = "had an intercept of its own"
    score: str = "R²"
    prediction: str = "the mean of {target}"
    on_p_values: str = "The p-values are those of a linear model, and are too small where events are rare."
    score_by_chance: float = 0.0
