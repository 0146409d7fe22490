"""How well the model predicts rows that neither its selection nor its fit has seen."""

import numpy as np

from solar.analysis.fit_with_data import FitWithData
from solar.analysis.fitting import Attempt, CheckedFit
from solar.calibrated.model import FittedModel
from solar.data.arrays import Floats, Indices
from solar.data.rows import RowArguments, at_rows, whole_exposure
from solar.data.sample import Fold, Sample, k_folds, renumbered

_FOLDS = 5
_FEWEST_UNITS = 4 * _FOLDS
# Up to this size, five more fits take seconds.
_MOST_CELLS = 300_000
_MOST_SELECTED_COLUMNS = 40


def is_affordable(fitted: FitWithData) -> bool:
    """It goes by size and not by the clock, so that one command always gives one answer."""
    rows, columns = fitted.prepared.whole.X.shape
    is_small = rows * columns <= _MOST_CELLS and len(fitted.selected_columns) <= _MOST_SELECTED_COLUMNS
    return fitted.is_calibrated and is_small


def _folds(sample: Sample, rng: np.random.Generator) -> list[Fold]:
    """Clusters stay whole, and so do strata if they are many. A single series is cut into stretches."""
    units = sample.units()
    is_one_series = sample.time is not None and sample.clusters is None
    if sample.clusters is None and sample.n_strata >= _FEWEST_UNITS:
        units = renumbered(sample.stratum_numbers)
    elif is_one_series:
        units = np.argsort(np.argsort(np.asarray(sample.time)))
    if units.max() + 1 < _FEWEST_UNITS:
        raise ValueError(f"it needs {_FEWEST_UNITS} independent rows or clusters")
    return k_folds(units, _FOLDS, None if is_one_series else rng)


def _predicted(attempt: Attempt, train: Indices, test: Indices) -> Floats:
    part = attempt._replace(
        X=at_rows(attempt.X, train), y=at_rows(attempt.y, train), arguments=attempt.arguments.at(train)
    )
    model = part._replace(prolongs=False).fitted().model._model
    return predictions_of(model, np.asarray(at_rows(attempt.X, test)), attempt.arguments.at(test))


def predictions_of(model: FittedModel, X: Floats, arguments: RowArguments) -> Floats:
    strata = None if arguments.strata is None else model.stratum_numbers(arguments.strata)
    return model.predict(X, strata, whole_exposure(arguments.exposure, arguments.offset, len(X)))


def held_out_score(fit: CheckedFit, seed: int) -> float:
    """Within strata, if there are any. Raises a ValueError that says why, if the table is too small."""
    attempt, fitted = fit.attempt.without_assumed_order(), fit.checks.fitted
    sample, rows = fitted.prepared.whole, fitted.prepared.whole_rows
    if sample.frequency is not None:
        raise ValueError("a row of frequencies cannot be held out as one observation")
    predicted = np.empty(len(rows))
    fold_of_row = np.empty(len(rows), np.intp)
    for number, (train, test) in enumerate(_folds(sample, np.random.default_rng(seed))):
        predicted[test] = _predicted(attempt, rows[train], rows[test]) / fitted.unit
        fold_of_row[test] = number
    if sample.strata is None:
        return fitted.family.score(sample, predicted)
    # Each fold has intercepts of its own, so rows are compared within a stratum of one fold.
    cells = renumbered(_FOLDS * sample.strata + fold_of_row)
    sample = sample._replace(strata=cells)
    compared = np.flatnonzero(fitted.family.has_information(sample)[cells])
    if len(compared) < _FEWEST_UNITS:
        raise ValueError("too few rows of one stratum fall into one fold")
    return fitted.family.score(sample.subset(compared), predicted[compared])
