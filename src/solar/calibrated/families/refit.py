"""An ordinary fit on chosen columns, with the standard errors that ignore the selection."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np

from solar.calibrated.families.absorbing import Indicators, indicators_in, maximise_within_levels
from solar.calibrated.families.estimates import Estimates, influence_on, sandwich_errors, small_sample_factor
from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.data.arrays import Floats, Indices, Mask
from solar.data.sample import Sample
from solar.inference.dependence import estimate_whitening, variance_of_sums
from solar.numerics.cross_products import panels
from solar.numerics.least_squares import EXACT, Factor, fit_ols
from solar.numerics.scaling import standardise
from solar.numerics.whitening import Whitening

# A ridge this small changes no digit that is shown, and keeps the estimates finite under separation.
_RIDGE = 1e-6
_LEAST_VARIANCE = 1e-12
_CONVERGED = 1e-14
_MOST_STEPS = 200
_MOST_HALVINGS = 60
_LONGEST_STEP = 50.0
# Under separation the slope can be only rounding. A step then gains nothing, however often it is halved.
_HALVINGS_OF_A_STALL, _LEAST_GAIN = 10, 1e-8
_DIFFERENCE = 1e-4
# A standard error of a log ratio, per deviation of its column, that only an infinite estimate gives.
_UNBOUNDED = 10.0


class Refit(NamedTuple):
    """``coef``, ``errors`` and ``is_unbounded`` have an entry for each column.

    ``used`` are the places of the columns that add to those before them.

    ``whitening`` makes the fit one of ordinary least squares. After it, ``basis`` is orthonormal and spans
    the model, and ``residuals`` are the rest of y. ``predictor`` is on the scale of the coefficients.
    """

    used: Indices
    coef: Floats
    errors: Floats
    is_unbounded: Mask
    intercept: float
    predictor: Floats
    whitening: Whitening
    basis: Floats
    residuals: Floats
    # The standard errors of contrasts of the standardised columns' coefficients, one to a column.
    errors_of: Callable[[Floats], Floats]
    # Which columns of a larger matrix these are, for a caller that took them from one.
    columns: Indices = np.empty(0, np.intp)
    # Those that the whitening takes up, and that ``basis`` therefore lacks.
    absorbed: Indicators | None = None

    @property
    def n_coefficients(self) -> int:
        return int(self.basis.shape[1]) + (0 if self.absorbed is None else len(self.absorbed.columns))


class _Design(NamedTuple):
    """The whitened columns as an orthonormal ``basis``.

    Each estimate's error is the product of its column of ``influence`` with the whitened noise.
    """

    basis: Floats
    inverse_root: Floats

    @classmethod
    def of(cls, Z: Floats, whitening: Whitening) -> "_Design":
        design = np.column_stack([whitening.constant(len(Z)), whitening.apply(Z)])
        factor = Factor.of(design.T @ design)
        return cls(factor.whiten(design.T).T, factor.whiten(np.eye(design.shape[1]))[:, 1:])

    @property
    def influence(self) -> Floats:
        return self.basis @ self.inverse_root


class _HasLikelihood(Protocol):
    longest_step: float
    largest_error: float

    def likelihood(self, sample: Sample, dispersion: float) -> Likelihood: ...

    def intercept(self, sample: Sample, predictor: Floats) -> float: ...


def _sandwich(contributions: Floats, sample: Sample, n_coefficients: int) -> Floats:
    """The variance of each column's sum, from the scatter of its sums over independent units."""
    n = sample.n_observations
    if sample.clusters is None:
        return 1 / sample.counts @ contributions**2 * n / max(sample.degrees - n_coefficients, 1)
    units = sample.units()
    count = int(units.max()) + 1
    sums = np.zeros((count, contributions.shape[1]))
    np.add.at(sums, units, contributions)
    return np.sum(sums**2, axis=0) * count / max(count - 1, 1) * (n - 1) / max(n - n_coefficients, 1)


def _by_column(values: Floats, used: Indices, n_columns: int, otherwise: float) -> Floats:
    every = np.full(n_columns, otherwise)
    every[used] = values
    return every


def _independent_columns(sample: Sample, X: Floats) -> Indices:
    """Those that add to the ones before them, and to the intercepts."""
    Z = Whitening().within(sample.strata).apply(standardise(X).values)
    Z[:, np.mean(Z**2, axis=0) < EXACT] = 0
    return Factor.of(Z.T @ Z).basis


def _variances_in_time(sample: Sample, influence: Floats, residuals: Floats) -> Floats:
    """For whitened residuals of variance 1, with their correlations at every lag."""
    roots = np.sqrt(sample.total_weights)
    return variance_of_sums(sample, residuals / roots)(roots[:, None] * influence)


def refit_by_least_squares(sample: Sample, X: Floats, prewhiten: bool = True) -> Refit:
    """Weighted if there are weights. A time gives AR(1) noise, or else changes only the errors."""
    n_columns = X.shape[1]
    coef, intercept, used = fit_ols(X, sample.y, np.arange(n_columns))
    if sample.strata is not None:
        coef, used = np.zeros(n_columns), _independent_columns(sample, X)
    prewhiten = prewhiten and sample.time is not None and sample.strata is None
    # Clusters change only the standard errors, unless they are the series of a panel.
    whitening = estimate_whitening(sample if prewhiten else sample._replace(clusters=None, time=None), X, X)
    Z = standardise(X[:, used])
    design = _Design.of(Z.values, whitening)
    if not whitening.is_identity:
        y = standardise(sample.y)
        slopes = whitening.apply(y.values) @ design.influence
        coef[used] = slopes * y.scale / Z.scale
        ones = whitening.constant(len(X))
        rest = y.values - Z.values @ slopes
        level = float(np.average(rest, weights=sample.total_weights))
        if prewhiten:
            level = float(ones @ whitening.apply(rest) / (ones @ ones))
        intercept = float(y.mean + level * y.scale - Z.mean @ coef[used])
    predictor = intercept + X @ coef
    residuals = whitening.apply(sample.y - predictor)

    spare = sample.degrees - design.basis.shape[1]
    noise = residuals @ residuals / max(spare, 1)

    def errors_of(contrasts: Floats) -> Floats:
        roots = design.inverse_root @ contrasts[used]
        if sample.is_plain:
            return np.sqrt(noise * np.sum(roots**2, axis=0))
        influence = design.basis @ roots
        if sample.time is not None and sample.clusters is None and not prewhiten:
            return np.sqrt(noise * _variances_in_time(sample, influence, residuals))
        return np.sqrt(_sandwich(influence * residuals[:, None], sample, design.basis.shape[1]))

    errors = np.full(n_columns, np.nan)
    if spare > 0:
        errors[used] = errors_of(np.eye(n_columns)[:, used]) / Z.scale
    bounded = np.zeros(n_columns, bool)
    return Refit(
        used, coef, errors, bounded, intercept, predictor, whitening, design.basis, residuals, errors_of
    )


def _maximise(likelihood: Likelihood, Z: Floats, intercept: float) -> tuple[Floats, Quadratic]:
    """By Newton's method with a line search: the coefficients, and the likelihood there."""
    ridge = np.full(len(Z), _RIDGE)
    start = np.append(intercept, np.zeros(len(Z) - 1))
    coef = start
    at = likelihood(coef @ Z)
    for _ in range(_MOST_STEPS):
        information = at.times_information(Z) @ Z.T + np.diag(ridge)
        gradient = Z @ at.slope - ridge * (coef - start)
        step = np.linalg.solve(information, gradient)
        if step @ gradient < _CONVERGED:
            break
        # Near separation the curvature vanishes, and a whole step would leave the range of the numbers.
        step /= max(np.abs(step @ Z).max() / _LONGEST_STEP, 1.0)
        before = at.value - ridge @ (coef - start) ** 2 / 2
        for halvings in range(_MOST_HALVINGS):
            trial = coef + step / 2**halvings
            there = likelihood(trial @ Z)
            gain = there.value - ridge @ (trial - start) ** 2 / 2 - before
            # Near the top, a step changes the value by less than its rounding.
            if gain >= -1e-12 * abs(before):
                coef, at = trial, there
                break
        has_stalled = halvings > _HALVINGS_OF_A_STALL and not gain > _LEAST_GAIN
        if has_stalled:
            break
    return coef, at


def _information(likelihood: Likelihood, at: Quadratic, Z: Floats, predictor: Floats) -> Floats:
    if at.is_exact:
        return at.times_information(Z) @ Z.T
    moved = [
        likelihood(predictor - step).slope - likelihood(predictor + step).slope for step in _DIFFERENCE * Z
    ]
    return np.array(moved) @ Z.T / (2 * _DIFFERENCE)


def _working_problem(at: Quadratic, sample: Sample, Z: Floats) -> tuple[Whitening, _Design, Floats]:
    """The least-squares problem of one more Newton step. Its residuals are Pearson's."""
    weights = np.maximum(at.variance, _LEAST_VARIANCE * sample.total_weights)
    whitening = Whitening().with_weights(weights).within(sample.strata)
    return whitening, _Design.of(Z, whitening), at.slope / np.sqrt(weights)


def with_noise_of(refit: Refit, at: Quadratic, sample: Sample, X: Floats) -> Refit:
    """The same estimates, with the residuals and the basis that another likelihood gives them."""
    used = refit.used
    if refit.absorbed is not None:
        sample, used = (
            sample._replace(strata=refit.absorbed.levels),
            np.setdiff1d(used, refit.absorbed.columns),
        )
    whitening, design, residuals = _working_problem(at, sample, standardise(X[:, used]).values)
    return refit._replace(whitening=whitening, basis=design.basis, residuals=residuals)


def _refit_within_levels(
    family: _HasLikelihood, sample: Sample, X: Floats, dispersion: float, robust: bool, indicators: Indicators
) -> Refit:
    n, n_columns = X.shape
    levels, within = indicators.levels, sample._replace(strata=indicators.levels)
    others = np.setdiff1d(np.arange(n_columns), indicators.columns)
    others = others[_independent_columns(within, X[:, others])]
    Z = standardise(X[:, others])
    likelihood, start = family.likelihood(sample, dispersion), family.intercept(sample, np.zeros(n))
    rows = np.ascontiguousarray(Z.values.T)
    slopes, intercepts, at = maximise_within_levels(likelihood, rows, indicators, start, family.longest_step)
    coef = _by_column(slopes / Z.scale, others, n_columns, 0.0)
    coef[indicators.columns] = (intercepts[1:] - intercepts[0]) / indicators.heights
    intercept = family.intercept(sample, X @ coef)

    whitening, design, residuals = _working_problem(at, within, Z.values)
    roots = np.asarray(whitening._replace(U=None).row_factors)
    totals = indicators.sums(roots**2)
    means = indicators.sums(roots[:, None] ** 2 * Z.values) / totals[:, None]
    shares = np.bincount(levels)[1:] / n
    deviations = np.sqrt(shares * (1 - shares))
    # A level's own mean takes up part of each row's noise.
    spare = 1 - roots**2 / totals[levels] / sample.counts
    inflated = residuals / np.sqrt(np.maximum(spare, 0.1))

    def errors_of_some(contrasts: Floats) -> Floats:
        of_levels = contrasts[indicators.columns] * deviations[:, None]
        of_levels = np.vstack([-of_levels.sum(axis=0), of_levels])
        influence = design.basis @ (design.inverse_root @ (contrasts[others] - means.T @ of_levels))
        influence += roots[:, None] * (of_levels / totals[:, None])[levels]
        errors = np.linalg.norm(influence, axis=0)
        if sample.is_plain and not robust:
            return errors
        return np.maximum(errors, sandwich_errors(sample, design.basis, inflated, influence))

    def errors_of(contrasts: Floats) -> Floats:
        parts = panels(np.arange(contrasts.shape[1]), n)
        return np.concatenate([np.empty(0), *(errors_of_some(contrasts[:, part]) for part in parts)])

    used = np.append(others, indicators.columns)
    scales = np.append(Z.scale, indicators.heights * deviations)
    errors = _by_column(errors_of(np.eye(n_columns)[:, used]) / scales, used, n_columns, np.nan)
    spans = _by_column(np.append(Z.scale, indicators.heights), used, n_columns, 0.0)
    is_unbounded = errors * spans > family.largest_error
    working = whitening, design.basis, residuals
    predictor = intercept + X @ coef
    return Refit(
        np.sort(used),
        coef,
        errors,
        is_unbounded,
        intercept,
        predictor,
        *working,
        errors_of,
        absorbed=indicators,
    )


def refit_by_likelihood(
    family: _HasLikelihood, sample: Sample, X: Floats, dispersion: float, robust: bool = False
) -> Refit:
    """``robust`` errors do not rest on the likelihood's variance. Without strata or clusters they are HC0."""
    if indicators := indicators_in(sample, X):
        return _refit_within_levels(family, sample, X, dispersion, robust, indicators)
    n_columns = X.shape[1]
    used = _independent_columns(sample, X)
    Z = standardise(X[:, used])
    rows = np.vstack([np.ones(len(X)), Z.values.T])
    likelihood = family.likelihood(sample, dispersion)
    solution, at = _maximise(likelihood, rows, family.intercept(sample, np.zeros(len(X))))
    coef = _by_column(solution[1:] / Z.scale, used, n_columns, 0.0)
    predictor = solution[1:] @ rows[1:]
    level = family.intercept(sample, predictor)

    whitening, design, residuals = _working_problem(at, sample, Z.values)
    information = _information(likelihood, at, rows, solution @ rows)
    covariance = np.linalg.inv(information + _RIDGE * np.eye(len(rows)))[1:]

    def errors_of(contrasts: Floats) -> Floats:
        weights = contrasts[used].T @ covariance
        if sample.is_plain and not robust:
            return np.sqrt(np.abs(np.sum(weights[:, 1:] * contrasts[used].T, axis=1)))
        if sample.time is not None:
            scale = np.mean(residuals**2) if robust else 1.0
            return np.sqrt(scale * _variances_in_time(sample, design.influence @ contrasts[used], residuals))
        return np.sqrt(_sandwich((weights @ at.scores(rows)).T, sample, 0 if sample.is_plain else len(rows)))

    errors = np.full(n_columns, np.nan)
    if sample.degrees > len(rows):
        errors[used] = errors_of(np.eye(n_columns)[:, used]) / Z.scale
    is_unbounded = _by_column(covariance[:, 1:].diagonal(), used, n_columns, 0.0) > _UNBOUNDED**2
    intercept = float(level - Z.mean @ coef[used])
    return Refit(
        used,
        coef,
        errors,
        is_unbounded,
        intercept,
        level + predictor,
        whitening,
        design.basis,
        residuals,
        errors_of,
    )


def whitened_columns(refit: Refit, Z: Floats) -> Floats:
    """Less their constant."""
    whitened = refit.whitening.apply(Z)
    return whitened - refit.basis[:, :1] @ (refit.basis[:, :1].T @ whitened)


def estimates_of(refit: Refit, sample: Sample, Z: Floats, is_robust: bool) -> Estimates:
    """From a refit by likelihood on the standardised Z. Each error is the largest of those that apply."""
    if refit.absorbed is not None:
        factor = small_sample_factor(sample, refit.n_coefficients) if is_robust else 1.0
        return Estimates(refit.coef, lambda contrasts: factor * refit.errors_of(contrasts))
    whitened = whitened_columns(refit, Z)

    def errors_of(contrasts: Floats) -> Floats:
        influence = influence_on(contrasts, whitened)
        errors = np.maximum(refit.errors_of(contrasts), np.linalg.norm(influence, axis=0))
        if not is_robust:
            return errors
        errors = np.maximum(errors, sandwich_errors(sample, refit.basis, refit.residuals, influence))
        return errors * small_sample_factor(sample, refit.basis.shape[1])

    return Estimates(refit.coef, errors_of)
