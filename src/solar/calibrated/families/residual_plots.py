"""The numbers behind the plots that check a family's residuals."""

from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc, ndtri

from solar.data.arrays import Floats

_MOST_BINS = 20
_ROWS_IN_A_BIN = 20
_QUANTILES = 100
_ALONG = "Fitted value, on the model's scale"
# A plot gets a comment if its points stray from the line at this level, and by this much on average.
_LEVEL, _NOTABLE = 0.001, 0.15
# The same for a residual's distance from its normal quantile.
_NOTABLE_IN_A_TAIL = 1.5


class Plot(NamedTuple):
    """Points with their standard errors, if they have any. They should lie along ``expected``.

    If they plainly do not, ``comment`` says what follows from that.
    """

    title: str
    x_label: str
    y_label: str
    x: list[float]
    y: list[float]
    error: list[float]
    expected: list[float]
    comment: str = ""


def _binned(x: Floats, y: Floats, expected: float, variances: Floats | None, comment: str) -> Plot:
    """``variances`` are those that the model gives y, if it does."""
    count = int(np.clip(len(x) // _ROWS_IN_A_BIN, 2, _MOST_BINS))
    edges = np.quantile(x, np.linspace(0, 1, count + 1)[1:-1])
    bins = np.unique(np.searchsorted(edges, x), return_inverse=True)[1]
    sizes = np.bincount(bins)
    middles, means = np.bincount(bins, x) / sizes, np.bincount(bins, y) / sizes
    squares = np.bincount(bins, (y - means[bins]) ** 2)
    if variances is not None:
        # A bin without an event has almost no spread of its own, so its bar would be far too short.
        squares = np.maximum(squares, np.bincount(bins, variances))
    errors = np.sqrt(squares) / sizes
    misses = (means - expected) ** 2
    is_clear = chdtrc(len(sizes), np.sum(misses / (errors**2 + 1e-12))) < _LEVEL
    if not is_clear or np.average(misses, weights=sizes) < _NOTABLE**2:
        comment = ""
    return Plot(
        "", _ALONG, "", middles.tolist(), means.tolist(), errors.tolist(), [expected] * len(sizes), comment
    )


def of_the_mean(
    predictor: Floats, residuals: Floats, variances: Floats | None, name: str = "residual"
) -> Plot:
    comment = (
        "The mean residual strays from zero, so some rows are predicted too high and others too low. Strong "
        "discoveries stand, but an effect is an average over such rows."
    )
    plot = _binned(predictor, residuals, 0, variances, comment)
    return plot._replace(title="The mean", y_label=f"Mean {name}")


def of_the_spread(predictor: Floats, residuals: Floats) -> Plot:
    comment = (
        "The spread is not the one that the plot assumes, so some rows are predicted less surely than "
        "others. The selection and the intervals allow for that."
    )
    plot = _binned(predictor, residuals**2, 1, np.full(len(residuals), 2.0), comment)
    return plot._replace(title="The spread", y_label="Mean squared residual")


def of_the_tails(residuals: Floats) -> Plot:
    n = len(residuals)
    every = ndtri((np.arange(n) + 0.5) / n)
    places = np.searchsorted(every, np.linspace(every[0], every[-1], min(n, _QUANTILES)) - 1e-9)
    places = np.unique(np.minimum(places, n - 1))
    normal, observed = every[places], np.sort(residuals)[places]
    comment = ""
    if np.abs(observed - normal).max() > _NOTABLE_IN_A_TAIL:
        comment = (
            "The residuals are not normal, so a few rows are predicted far worse than the rest. The "
            "selection and the intervals allow for that."
        )
    quantiles = normal.tolist()
    return Plot(
        "The tails", "Normal quantile", "Residual", quantiles, observed.tolist(), [], quantiles, comment
    )


def of_an_effect_in_time(term: str, times: Floats, schoenfeld_residuals: Floats) -> Plot:
    comment = f"The effect of {term!r} changes with time, so its hazard ratio is an average over the study."
    plot = _binned(times, schoenfeld_residuals, 0, None, comment)
    return plot._replace(title=f"Proportional hazards: {term}", x_label="Time", y_label="Schoenfeld residual")
