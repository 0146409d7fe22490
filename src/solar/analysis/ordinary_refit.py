"""The table's columns from an ordinary refit with straight lines. Programs read them, and no report does."""

from typing import Any

import numpy as np

from solar.analysis.fit_with_data import FitWithData
from solar.analysis.result import as_shown, plain
from solar.calibrated.families.estimates import influence_on, sandwich_errors
from solar.calibrated.families.linear import Linear
from solar.calibrated.families.refit import Refit, whitened_columns
from solar.calibrated.posterior.prior import log_odds_in_a_model
from solar.data.arrays import Floats
from solar.data.terms import Term
from solar.inference.intervals import conditional_intervals
from solar.numerics.least_squares import take_columns
from solar.numerics.scaling import standardise
from solar.numerics.whitening import Whitening

# Besides the prior odds, an estimate's χ² must make up for about twice this much of Occam's factor.
_OCCAM = 2.0
# A term that departs less than this from a straight line is one. Terms span about one unit.
_STRAIGHT = 1e-6


def _less_its_line(fitted: FitWithData, term: Term) -> Floats:
    X = fitted.sample.X
    own = np.intersect1d(term.columns, fitted.selected_columns)
    line = np.column_stack([np.ones(len(X)), standardise(X[:, own]).values])
    roots = np.sqrt(fitted.sample.total_weights)
    values = term.of(X)
    return values - line @ np.linalg.lstsq(line * roots[:, None], values * roots, rcond=None)[0]


def _beside_the_curves(fitted: FitWithData) -> FitWithData:
    """A ratio of a flexible fit is that of the straight line through its curve, beside the other curves."""
    if not fitted.is_flexible or not fitted.family.words.ratio or not len(fitted.selected_columns):
        return fitted
    terms = fitted.view(expansion=fitted.model._expansion).flexible_terms(fitted.selected_columns)
    curves = np.column_stack([_less_its_line(fitted, term) for term in terms])
    return fitted.view(controls=curves[:, curves.std(axis=0) > _STRAIGHT])


def _larger_errors(fitted: FitWithData, refit: Refit) -> Floats:
    """Of the refit's own and the sandwich's."""
    if refit.absorbed is not None:
        return refit.errors
    sample = fitted.sample
    scaled = standardise(take_columns(sample.X, refit.columns))
    influence = influence_on(np.eye(len(refit.columns)), whitened_columns(refit, scaled.values))
    if sample.is_plain and not fitted.family.has_dispersion:
        robust = np.linalg.norm(influence, axis=0)
    else:
        robust = sandwich_errors(sample, refit.basis, refit.residuals, influence)
    return np.maximum(refit.errors, robust / scaled.scale)


def _intervals(fitted: FitWithData) -> Floats:
    """Each spans the fits with and without the variables that may matter too."""
    columns = fitted.selected_columns
    if not len(columns):
        return np.empty((0, 2))
    group, kept = fitted.sample.structure
    size = np.sum(fitted.model.probability_ / np.bincount(group)[group], where=~kept)
    bar = np.sqrt(2 * max(_OCCAM - log_odds_in_a_model(fitted.sample.structure.n_free, size), 0))
    # The levels of a category are selected together, which hardly moves any one of them.
    bars = np.where(kept[columns] | (np.bincount(group)[group[columns]] > 2), 0.0, bar)
    refits = [fitted.selected]
    if len(likely := fitted.likely_columns(with_stand_ins=False)):
        refits.append(fitted.refit_with(likely))
    ends = [
        conditional_intervals(refit.coef[: len(columns)], _larger_errors(fitted, refit)[: len(columns)], bars)
        for refit in refits
    ]
    both = np.column_stack([np.fmin.reduce(ends)[:, 0], np.fmax.reduce(ends)[:, 1]])
    both[fitted.selected.is_unbounded] = np.nan
    return fitted.unit * both


def ordinary_refit(fitted: FitWithData) -> tuple[dict[str, list[Any]], dict[str, Any]]:
    """The table's columns, and what else the exports have of it and of least squares on the same columns."""
    fitted = _beside_the_curves(fitted)
    sample, refit, unit, words = fitted.sample, fitted.selected, fitted.unit, fitted.family.words
    columns = {words.coefficient: unit * refit.coef, "std_error": unit * refit.errors}
    linear = refit
    if words.ratio:
        columns[words.ratio] = as_shown(refit.coef, words.ratio)
        linear = fitted.refit_on(take_columns(sample.X, refit.columns), Linear())
    if fitted.is_calibrated:
        columns["low"], columns["high"] = _intervals(fitted).T
    residuals = Whitening().within(sample.strata).apply(sample.y - linear.predictor)
    exports = {
        "refit_intercept": unit * refit.intercept,
        "intercept": unit * linear.intercept,
        "coefficients": plain(unit * linear.coef),
        "coefficient_errors": plain(unit * linear.errors),
        "in_sample_r2": Linear().score(sample._replace(strata=None), sample.y - residuals),
    }
    return {name: plain(values) for name, values in columns.items()}, exports
