"""The numbers behind the plots that check a family's residuals."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri
from scipy.stats import rankdata

from solar.analysis.fitted import Fitted
from solar.calibrated.families.risk_sets import PartialLikelihood, risk_sets
from solar.data.alerts import Alert
from solar.data.arrays import Floats
from solar.numerics.scaling import standardise

_MOST_BINS = 20
_ROWS_IN_A_BIN = 20
_QUANTILES = 100
# How many variables get a plot of their effect against time.
_FEWEST_IN_TIME, _MOST_IN_TIME = 2, 9
_ALONG = "Fitted value, on the model's scale"


class Check(NamedTuple):
    """Points with their standard errors, if they have any. They should lie along ``expected``."""

    title: str
    x_label: str
    y_label: str
    x: list[float]
    y: list[float]
    error: list[float]
    expected: list[float]


def _binned(
    title: str,
    x_label: str,
    y_label: str,
    x: Floats,
    y: Floats,
    expected: float,
    variances: Floats | None = None,
) -> Check:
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
    return Check(
        title, x_label, y_label, middles.tolist(), means.tolist(), errors.tolist(), [expected] * len(sizes)
    )


def _partial_likelihood(fitted: Fitted) -> PartialLikelihood:
    return PartialLikelihood(risk_sets(fitted.sample), fitted.selected.predictor)


def _the_mean(fitted: Fitted, residuals: Floats) -> Check:
    """Of a residual whose mean is zero at every fitted value, if the model holds."""
    label = "Mean residual"
    variances = None if fitted.family.is_least_squares else np.ones(len(residuals))
    if fitted.sample.status is not None:
        # The refit's own residuals are scaled by a variance that depends on the outcome, which shifts them.
        at, weights = _partial_likelihood(fitted), fitted.sample.total_weights
        label, residuals, variances = "Mean martingale residual", at.slope / weights, at.curvature / weights
    return _binned("The mean", _ALONG, label, fitted.selected.predictor, residuals, 0, variances)


def _variables_in_time(fitted: Fitted, warnings: Sequence[Alert]) -> list[str]:
    """Those that a warning names come first, and the leading discoveries fill up."""
    selected = list(dict.fromkeys(fitted.variables[column] for column in fitted.selected_columns))
    messages = [alert.message for alert in warnings if alert.code == "proportional-hazards"]
    failing = [name for name in selected if any(f"of {name!r} " in message for message in messages)]
    count = int(np.clip(len(failing), _FEWEST_IN_TIME, _MOST_IN_TIME))
    return list(dict.fromkeys(failing + selected))[:count]


def _in_time(fitted: Fitted, warnings: Sequence[Alert]) -> list[Check]:
    design, owners = fitted.design(fitted.selected_columns)
    columns, firsts = np.unique(owners, return_index=True)
    variables = np.array(fitted.variables, object)[columns]
    at = _partial_likelihood(fitted)
    events = np.asarray(fitted.sample.status) > 0
    times = fitted.sample.y[events]
    ranks = standardise(rankdata(times)).values
    checks = []
    for name in _variables_in_time(fitted, warnings):
        own = variables == name
        if not own.any():
            continue
        Z = np.ascontiguousarray(standardise(design[:, firsts[own]]).values.T)
        residuals = at.schoenfeld_residuals(Z)[:, events]
        # Of a category, the level that changes most with time is shown.
        level = np.argmax(np.abs(residuals @ ranks))
        title = f"Proportional hazards: {fitted.terms[columns[own][level]]}"
        checks.append(_binned(title, "Time", "Schoenfeld residual", times, residuals[level], 0))
    return checks


def residual_checks(fitted: Fitted, warnings: Sequence[Alert]) -> list[Check]:
    """``fitted`` is ``as_modelled``."""
    refit, checks = fitted.selected, fitted.family.checks
    residuals: Floats = refit.residuals / np.sqrt(fitted.sample.total_weights)
    if fitted.family.is_least_squares:
        residuals = standardise(residuals).values
    found = [_the_mean(fitted, residuals)]
    if checks & {"spread", "variance"}:
        found.append(_binned("The spread", _ALONG, "Mean squared residual", refit.predictor, residuals**2, 1))
    if "normal-quantiles" in checks:
        ends = ndtri(0.5 / len(residuals))
        normal = np.linspace(ends, -ends, min(len(residuals), _QUANTILES))
        places = np.searchsorted(ndtri((np.arange(len(residuals)) + 0.5) / len(residuals)), normal - 1e-9)
        places = np.unique(np.minimum(places, len(residuals) - 1))
        normal = ndtri((places + 0.5) / len(residuals)).tolist()
        observed = np.sort(residuals)[places].tolist()
        found.append(Check("The tails", "Normal quantile", "Residual", normal, observed, [], normal))
    if "trend-in-time" in checks and len(fitted.selected_columns):
        found += _in_time(fitted, warnings)
    return found
