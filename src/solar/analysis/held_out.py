"""How well the model predicts rows that neither its selection nor its fit has seen."""

import numpy as np

from solar.analysis.fitted import Fitted
from solar.analysis.fitting import Attempt, Result
from solar.analysis.predictor import LINKS
from solar.data.arrays import Floats, Indices
from solar.data.rows import at_rows
from solar.data.sample import Fold, k_folds, renumbered

_FOLDS = 5
_FEWEST_UNITS = 4 * _FOLDS
# Up to this size, five more fits take seconds.
_MOST_CELLS = 300_000
_MOST_SELECTED_COLUMNS = 40


def is_affordable(fitted: Fitted) -> bool:
    """It goes by size and not by the clock, so that one command always gives one answer."""
    rows, columns = fitted.prepared.whole.X.shape
    is_small = rows * columns <= _MOST_CELLS and len(fitted.selected_columns) <= _MOST_SELECTED_COLUMNS
    return fitted.is_calibrated and is_small


def _folds(fitted: Fitted, rng: np.random.Generator) -> list[Fold]:
    """A stratum with an estimated intercept is split, since predictions use that. Other groups stay whole.

    A single series is cut into stretches.
    """
    sample = fitted.prepared.whole
    units = sample.units()
    is_one_series = sample.time is not None and sample.clusters is None
    if hasattr(fitted.model, "stratum_effects_"):
        units = np.arange(len(units))
    elif sample.strata is not None and sample.clusters is None and sample.n_strata >= _FEWEST_UNITS:
        units = renumbered(sample.strata)
    elif is_one_series:
        units = np.argsort(np.argsort(np.asarray(sample.time)))
    if units.max() + 1 < _FEWEST_UNITS:
        raise ValueError(f"it needs {_FEWEST_UNITS} independent rows or clusters")
    return k_folds(units, _FOLDS, None if is_one_series else rng)


def _predicted(attempt: Attempt, fitted: Fitted, train: Indices, test: Indices) -> Floats:
    part = attempt._replace(
        X=at_rows(attempt.X, train), y=at_rows(attempt.y, train), arguments=attempt.arguments.at(train)
    )
    model = part._replace(prolongs=False).fitted().model
    X, arguments = at_rows(attempt.X, test), attempt.arguments.at(test)
    if fitted.family.link == "identity" and not hasattr(model, "stratum_effects_"):
        return model.predict(X)
    if fitted.family.link == "identity":
        return model.predict(X, strata=arguments.strata)
    predictor = model._linear_predictor(X)
    if hasattr(model, "stratum_effects_"):
        predictor += model._stratum_effects(arguments.strata, len(test))
    if model._flexible is not None and model._flexible.mean is not None:
        predictor = model._flexible.mean(predictor)
    exposure = 1.0 if arguments.exposure is None else np.asarray(arguments.exposure)
    return exposure * LINKS[fitted.family.link](predictor)


def held_out_score(result: Result, seed: int) -> float:
    """Raises a ValueError that says why, if the table is too small for it."""
    attempt, fitted = result.attempt.without_assumed_order(), result.checks.fitted
    sample, rows = fitted.prepared.whole, fitted.prepared.whole_rows
    if sample.frequency is not None:
        raise ValueError("a row of frequencies cannot be held out as one observation")
    folds = _folds(fitted, np.random.default_rng(seed))
    predicted = np.empty(len(rows))
    for train, test in folds:
        predicted[test] = _predicted(attempt, fitted, rows[train], rows[test])
    return fitted.family.score(sample, predicted / fitted.unit)
