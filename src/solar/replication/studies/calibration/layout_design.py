"""Tables as people hold them: panels, entry times, offsets, trials, sorted files and large counts.

Each has twenty normal columns. Three have effects, sized to about five or six standard errors of the right
classical model. y has a column for each of the layout's ``columns``, the target first.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy.special import expit

from solar.data.arrays import Floats

_N_COLUMNS, _N_ROWS = 20, 400
_SIGNS = np.append([1.0, -1.0, 1.0], np.zeros(_N_COLUMNS - 3))
_Z = 5.5
# X, the columns of y, and the coefficients.
Drawn = tuple[Floats, list[np.ndarray], Floats]


class Layout(NamedTuple):
    """``flags`` are those that a user gives. The classical model gets ``classical_flags`` too.

    It also knows the ``curve`` through which the first column acts, if there is one.
    """

    draw: Callable[[np.random.Generator], Drawn]
    columns: tuple[str, ...]
    flags: dict[str, Any]
    classical_flags: dict[str, Any] = {}  # noqa: RUF012, as it is never changed
    curve: Callable[[Floats], Floats] | None = None


def _columns_and_effects(rng: np.random.Generator, information: float) -> tuple[Floats, Floats]:
    """``information`` is about what a row tells of an effect."""
    X = 0.5 * rng.normal(size=(_N_ROWS, 1)) + np.sqrt(0.75) * rng.normal(size=(_N_ROWS, _N_COLUMNS))
    return X, _SIGNS * _Z / np.sqrt(0.9 * _N_ROWS * information)


def _panel(rng: np.random.Generator, units: int, periods: int, memory: float, counts: bool = False) -> Drawn:
    """Columns and noise follow an AR(1) around each unit's own level. The rows are shuffled."""
    lags = np.abs(np.subtract.outer(np.arange(periods), np.arange(periods)))
    covariance = memory**lags
    series = np.linalg.cholesky(covariance) @ rng.normal(size=(units, periods, _N_COLUMNS + 1))
    values = (series + rng.normal(size=(units, 1, _N_COLUMNS + 1))).reshape(-1, _N_COLUMNS + 1)
    within = covariance - covariance.mean(axis=0)
    beta = _SIGNS * _Z * np.sqrt(np.trace(within @ within) / units) / np.trace(within)
    X, y = values[:, 1:], values[:, 1:] @ beta + values[:, 0]
    if counts:
        beta, y = 0.3 * beta, rng.poisson(50 * np.exp(0.3 * y))
    order = rng.permutation(len(y))
    return X[order], [y[order], order // periods], beta


def _matched_sets(rng: np.random.Generator) -> Drawn:
    X, beta = _columns_and_effects(rng, 0.12)
    utility = (X @ beta + rng.gumbel(size=_N_ROWS)).reshape(-1, 4)
    return X, [(utility == utility.max(axis=1, keepdims=True)).ravel(), np.arange(_N_ROWS) // 4], beta


def _peak(x: Floats) -> Floats:
    return 6 * np.exp(-(x**2))


def _sorted_curve(rng: np.random.Generator) -> Drawn:
    """The first column acts through a peak, and the file is sorted by it."""
    X, beta = _columns_and_effects(rng, 1.0)
    X[:, 0] = np.sort(rng.uniform(-2, 2, _N_ROWS))
    return X, [_peak(X[:, 0]) + X[:, 1:] @ beta[1:] + rng.normal(size=_N_ROWS)], beta


def _spare_zeros(rng: np.random.Generator, mean: float) -> Drawn:
    """The last five columns are rare indicators, in which a few zeros could pass for an effect."""
    X, beta = _columns_and_effects(rng, 1 / (0.45 + 1.45 / mean))
    X[:, -5:] = rng.random((_N_ROWS, 5)) < [0.01, 0.02, 0.03, 0.05, 0.1]
    return X, [rng.poisson(mean * np.exp(X @ beta)) * (rng.random(_N_ROWS) > 0.3)], beta


def _offset(rng: np.random.Generator) -> Drawn:
    """The exposure goes with a column that has no effect."""
    X, beta = _columns_and_effects(rng, 2.0)
    offset = 8 + 0.6 * X[:, 5] + 0.5 * rng.normal(size=_N_ROWS)
    return X, [rng.poisson(np.exp(offset - 7 + X @ beta) * rng.gamma(10, 0.1, _N_ROWS)), offset], beta


def _trials(rng: np.random.Generator, correlation: float, as_shares: bool) -> Drawn:
    """Beta-binomial, if the trials of a row are correlated."""
    trials = rng.integers(2, 60, _N_ROWS)
    X, beta = _columns_and_effects(
        rng, 0.2 * trials.mean() ** 2 / np.mean(trials * (1 + trials * correlation))
    )
    chances = expit(X @ beta - 0.7)
    if correlation:
        chances = rng.beta(*np.array([chances, 1 - chances]) * (1 / correlation - 1))
    successes = rng.binomial(trials, chances)
    return X, [(successes / trials).round(4) if as_shares else successes, trials], beta


def _late_entry(rng: np.random.Generator) -> Drawn:
    """Gompertz's hazard by age. A column that has no effect goes with the age at entry."""
    X, beta = _columns_and_effects(rng, 0.5)
    entry = 60 + 7 * X[:, 5] + 7 * rng.normal(size=_N_ROWS)
    death = 70 + 12 * np.log(np.exp((entry - 70) / 12) + rng.exponential(np.exp(-X @ beta)))
    end = entry + rng.uniform(5, 18, _N_ROWS)
    return X, [np.minimum(death, end), death <= end, entry], beta


def _start_stop(rng: np.random.Generator) -> Drawn:
    """The last column is a treatment with no effect, which starts at a random time."""
    X, beta = _columns_and_effects(rng, 0.6)
    death, end = rng.exponential(np.exp(-X @ beta)), rng.uniform(0.2, 2.5, _N_ROWS)
    stop, switch = np.minimum(death, end), rng.exponential(size=_N_ROWS)
    switches = switch < stop
    subject = np.append(np.arange(_N_ROWS), np.flatnonzero(switches))
    X = X[subject]
    X[:, -1] = np.arange(len(X)) >= _N_ROWS
    stops = np.append(np.minimum(stop, switch), stop[switches])
    events = np.append((death <= end) & ~switches, (death <= end)[switches])
    return X, [stops, events, np.append(np.zeros(_N_ROWS), switch[switches]), subject], beta


_BOTH = {"strata": "unit", "cluster": "unit"}
_PANEL_FLAGS = {"cluster": {"cluster": "unit"}, "strata": {"strata": "unit"}, "both": _BOTH}
_COUNT = {"family": "poisson"}
_SURVIVAL = {"status": "status", "entry": "entry"}
LAYOUTS = {
    f"panel {units}x{periods}, {name}": Layout(
        partial(_panel, units=units, periods=periods, memory=0.95), ("y", "unit"), flags, _BOTH
    )
    for units, periods in ((20, 50), (50, 10), (500, 3))
    for name, flags in _PANEL_FLAGS.items()
} | {
    "panel of counts": Layout(
        partial(_panel, units=50, periods=20, memory=0.95, counts=True), ("y", "unit"), _COUNT | _BOTH
    ),
    "panel without drift": Layout(partial(_panel, units=50, periods=10, memory=0.0), ("y", "unit"), _BOTH),
    "matched sets": Layout(_matched_sets, ("y", "unit"), {"strata": "unit"}),
    "sorted curve": Layout(_sorted_curve, ("y",), {}, curve=_peak),
    "spare zeros, mean 5": Layout(partial(_spare_zeros, mean=5), ("y",), _COUNT),
    "spare zeros, mean 300": Layout(partial(_spare_zeros, mean=300), ("y",), _COUNT),
    "offset": Layout(_offset, ("y", "offset"), {"offset": "offset"}),
    "successes": Layout(partial(_trials, correlation=0, as_shares=False), ("y", "n"), {"trials": "n"}),
    "overdispersed shares": Layout(
        partial(_trials, correlation=0.15, as_shares=True), ("y", "n"), {"trials": "n"}
    ),
    "late entry": Layout(_late_entry, ("y", "status", "entry"), _SURVIVAL),
    "start-stop": Layout(_start_stop, ("y", "status", "entry", "unit"), _SURVIVAL | {"cluster": "unit"}),
}


def layout_design(rng: np.random.Generator, layout: str) -> tuple[Floats, Floats, Floats]:
    X, columns, beta = LAYOUTS[layout].draw(rng)
    return X, np.column_stack(columns).astype(float), beta
