"""An ordinary fit on the selected columns, with the standard errors that ignore the selection."""

import warnings
from typing import NamedTuple

import numpy as np
from scipy.special import expit
from sklearn.linear_model import LogisticRegression

from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.numerics.least_squares import Factor, LinearFit, fit_ols, take_columns
from solar.numerics.scaling import standardise
from solar.numerics.whitening import Whitening
from solar.selection.posterior.dependence import estimate_whitening, variance_of_sums

# A ridge this small changes no digit that is shown, and keeps the estimates finite under separation.
_RIDGE = 1e-6
_LEAST_VARIANCE = 1e-12


class Refit(NamedTuple):
    """``coef`` and ``errors`` belong to the ``columns``. Those that are not ``used`` add nothing.

    ``whitening`` makes the fit one of ordinary least squares. After it, ``basis`` is orthonormal and spans
    the model, and ``residuals`` are the rest of y. ``predictor`` is in the units of y, or in log odds.
    """

    columns: Indices
    used: Indices
    coef: Floats
    errors: Floats
    intercept: float
    predictor: Floats
    whitening: Whitening
    basis: Floats
    residuals: Floats


def _with_errors(
    sample: Sample, fit: LinearFit, columns: Indices, whitening: Whitening, logistic: bool
) -> Refit:
    """``fit`` is on the dense matrix of the columns."""
    X = take_columns(sample.X, columns)
    predictor = fit.intercept + X @ fit.coef
    Z = standardise(X[:, fit.used])
    design = whitening.apply(np.column_stack([np.ones(len(X)), Z.values]))
    factor = Factor.of(design.T @ design)
    basis = factor.whiten(design.T).T
    weights = np.ones(len(X)) if sample.weights is None else sample.weights
    if logistic:
        residuals = np.sqrt(weights) * (sample.y - expit(predictor)) / np.sqrt(_variances(predictor))
    else:
        residuals = whitening.apply(sample.y - predictor)

    # Each estimate's error is the product of its column of this matrix with the whitened noise.
    inverse_root = factor.whiten(np.eye(design.shape[1]))[:, 1:]
    spare = len(X) - basis.shape[1]
    if sample.weights is None and not sample.has_dependent_rows:
        noise = 1.0 if logistic else residuals @ residuals / max(spare, 1)
        variances = noise * np.sum(inverse_root**2, axis=0)
    elif logistic and sample.time is not None:
        roots = np.sqrt(weights)
        variances = variance_of_sums(sample, residuals / roots)(roots[:, None] * basis @ inverse_root)
    else:
        variances = _sandwich(basis @ inverse_root * residuals[:, None], sample.units())
        variances *= (len(X) - 1) / max(spare, 1)
    errors = np.full(len(columns), np.nan)
    if spare > 0:
        errors[fit.used] = np.sqrt(variances) / Z.scale
    return Refit(
        columns, columns[fit.used], fit.coef, errors, fit.intercept, predictor, whitening, basis, residuals
    )


def _sandwich(contributions: Floats, units: Indices) -> Floats:
    """The variance of each column's sum, from the scatter of its sums over independent units."""
    count = int(units.max()) + 1
    sums = np.zeros((count, contributions.shape[1]))
    np.add.at(sums, units, contributions)
    return np.sum(sums**2, axis=0) * count / max(count - 1, 1)


def _variances(log_odds: Floats) -> Floats:
    return np.maximum(expit(log_odds) * expit(-log_odds), _LEAST_VARIANCE)


def refit_linear(sample: Sample, columns: Indices) -> Refit:
    """Least squares, weighted if there are weights, and with AR(1) noise if there is a time."""
    X = take_columns(sample.X, columns)
    fit = fit_ols(X, sample.y, np.arange(len(columns)))
    # Clusters change only the standard errors, unless they are the series of a panel.
    rows = sample._replace(clusters=None) if sample.time is None else sample
    whitening = estimate_whitening(rows, columns, columns)
    if not whitening.is_identity:
        Z, y = standardise(X[:, fit.used]), standardise(sample.y)
        design = whitening.apply(np.column_stack([np.ones(len(X)), Z.values]))
        solution = np.linalg.lstsq(design, whitening.apply(y.values), rcond=None)[0] * y.scale
        fit.coef[fit.used] = solution[1:] / Z.scale
        fit = fit._replace(intercept=float(y.mean + solution[0] - Z.mean @ fit.coef[fit.used]))
    return _with_errors(sample, fit, columns, whitening, logistic=False)


def refit_logistic(sample: Sample, columns: Indices) -> Refit:
    """Maximum likelihood."""
    X = take_columns(sample.X, columns)
    Z = standardise(X)
    used = Factor.of(Z.values.T @ Z.values).basis
    coef = np.zeros(len(columns))
    share = np.average(sample.y, weights=sample.weights)
    intercept = np.log(share / (1 - share))
    if len(used):
        model = LogisticRegression(C=1 / _RIDGE, solver="newton-cholesky", tol=1e-8)
        with warnings.catch_warnings():
            # They are about separation, which the summary reports in its own words.
            warnings.simplefilter("ignore")
            model.fit(Z.values[:, used], sample.y, sample_weight=sample.weights)
        coef[used] = model.coef_[0] / Z.scale[used]
        intercept = model.intercept_[0] - Z.mean @ coef
    curvature = _variances(intercept + X @ coef)
    whitening = Whitening().with_weights(curvature if sample.weights is None else curvature * sample.weights)
    return _with_errors(sample, LinearFit(coef, float(intercept), used), columns, whitening, logistic=True)
