"""The warning that a model has too few events, which several families share."""

import numpy as np

from solar.data.alerts import Alert
from solar.data.sample import Sample

_FEWEST_EVENTS = 25
# The usual rule (Peduzzi and others 1996).
_EVENTS_PER_COLUMN = 10


def count_events(sample: Sample, target: str) -> tuple[float, str]:
    """How often the rarer of two outcomes occurs, and a sentence that says so."""
    events = np.bincount(sample.y == sample.y[0], sample.counts, 2).min()
    total = sample.n_observations
    return events, f"the rarer outcome of {target!r} occurs in only {events:,.0f} of {total:,} rows."


def too_few_events(events: float, counted: str, n_columns: int, ratios: str) -> list[Alert]:
    if events >= max(_FEWEST_EVENTS, _EVENTS_PER_COLUMN * n_columns):
        return []
    advice = f"Only very large effects can be found, and their {ratios} are overstated. Collect more events."
    return [Alert("few-events", f"{counted} {advice}")]
