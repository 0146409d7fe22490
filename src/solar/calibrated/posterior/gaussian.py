"""The search for least squares. Its noise is normal, unless a pilot's residuals have heavy tails."""

from functools import partial
from typing import NamedTuple

import numpy as np

from solar.calibrated.families.estimates import Estimates, influence_on, sandwich_errors, small_sample_factor
from solar.calibrated.posterior.gibbs import LEAST_NOISE, GibbsChain, Problem, log_evidence
from solar.calibrated.posterior.noise import (
    VarianceInflation,
    by_variable,
    has_heavy_tails,
    kish_inflation,
    sandwich_ratios,
    variance_inflation,
)
from solar.calibrated.posterior.pool import LeastSquares, Pool, make_pool, promising_variables
from solar.calibrated.posterior.prior import entry_log_odds
from solar.calibrated.posterior.search import Stage
from solar.calibrated.posterior.variance import estimate_precisions
from solar.data.arrays import Floats, Indices, Mask
from solar.data.sample import Sample
from solar.inference.dependence import estimate_whitening, variance_of_sums, whitened_design
from solar.inference.drift import drift_in
from solar.numerics.cross_products import cross_products
from solar.numerics.huber import (
    high_leverage_rows,
    huber_pseudo_response,
    is_nearly_constant,
    leverages,
    resistant_residuals,
    robustly_significant_groups,
    winsorised,
)
from solar.numerics.least_squares import EXACT, Factor, orthonormal, take_columns
from solar.numerics.passes import times
from solar.numerics.scaling import standardise
from solar.numerics.whitening import Whitening

# A row that is this many deviations from what the others predict is taken for an error, even if some rare
# column fits it.
_GROSS_ERROR = 10.0
# Beyond this many deviations, a row is taken to have a variance of its own.
_OUTLYING = 3.0
_FEWEST_SPARE_ROWS = 5
# A residual says something of the noise only if it keeps more than this share of it.
_TESTABLE = 0.1
# Residuals that move by less than this share of their square show the same noise.
_NOTABLE_CHANGE = 0.05


def _outside(basis: Floats, values: Floats) -> Floats:
    return values - basis @ (basis.T @ values)


class _PilotFit:
    """Least squares on the dense columns X, without survey weights, which say nothing about the noise."""

    def __init__(self, sample: Sample, X: Floats) -> None:
        sample = sample._replace(weights=None)
        self.counts = sample.counts
        whitening = estimate_whitening(sample, X, X)
        self.Z, self.n_constants = whitened_design(sample, whitening, X)
        standardised = standardise(sample.y).values
        self.y = whitening.apply(standardised)
        self.basis = orthonormal(self.Z)
        self.residuals = _outside(self.basis, self.y)
        # The share of an observation's noise that is left in its residual.
        self.spare = 1 - leverages(self.basis) / self.counts
        if sample.strata is not None:
            self.spare -= 1 / np.bincount(sample.strata, self.counts)[sample.strata]
        self.studentised = self.residuals / np.sqrt(self.counts * np.maximum(self.spare, _TESTABLE))
        degrees = sample.degrees - self.basis.shape[1]
        self.shows_noise = degrees >= _FEWEST_SPARE_ROWS and np.mean(self.studentised**2) > LEAST_NOISE

    def resisting_outliers(self) -> tuple[Floats, Floats]:
        """Studentised residuals and fitted values.

        Outliers would tilt the fit, and so widen it at its ends.
        """
        residuals = self.residuals
        if np.abs(self.studentised).max() > _OUTLYING * self.studentised.std():
            residuals = resistant_residuals(self.basis, residuals, self.counts)
        studentised = residuals / np.sqrt(self.counts * np.maximum(self.spare, _TESTABLE))
        fitted = (self.y - residuals) / np.sqrt(self.counts)
        # Rounding errors follow y, and must not put equal fitted values in an order.
        return studentised, fitted.round(7)

    def needs_robustness(self) -> bool:
        """Whether the residuals have heavy tails, or a row with a column of its own is a gross error."""
        testable = self.spare > _TESTABLE
        if not self.shows_noise or not testable.any():
            return False
        if has_heavy_tails(self.studentised[testable], self.counts[testable]):
            return True
        alone = ~testable & (leverages(orthonormal(self.Z[:, : self.n_constants])) < 1 - _TESTABLE)
        if not alone.any():
            return False
        predicted = self.Z[alone] @ np.linalg.lstsq(self.Z[testable], self.y[testable], rcond=1e-8)[0]
        return bool(np.abs(self.y[alone] - predicted).max() > _GROSS_ERROR * self.studentised[testable].std())


class _Noise(NamedTuple):
    """The sample with the variances that a pilot's residuals show, and its fit with them."""

    pilot: Mask
    sample: Sample
    plain_residuals: Floats
    weighted: _PilotFit


def estimates_under_modelled_noise(sample: Sample, Z: Floats) -> Estimates:
    """Least squares with all that the search allows for: clusters, time, unequal variances, heavy tails."""
    pilot = _PilotFit(sample, Z)
    is_regular = pilot.shows_noise and not is_nearly_constant(sample.y, sample.counts)
    if is_regular:
        sample = sample._replace(precisions=estimate_precisions(sample, *pilot.resisting_outliers()))
    if sample.precisions is not None:
        pilot = _PilotFit(sample, Z)
    whitening = estimate_whitening(sample, Z, Z)
    design, n_constants = whitened_design(sample, whitening, Z)
    basis = orthonormal(design)
    outcome = standardise(sample.y)
    response = whitening.apply(outcome.values)
    if is_regular and pilot.needs_robustness():
        response = huber_pseudo_response(basis, response, np.sqrt(sample.total_weights), sample.counts)
    residuals = _outside(basis, response)
    noise = max(float(residuals @ residuals) / max(sample.degrees - basis.shape[1], 1), 1e-30)
    centred = _outside(orthonormal(design[:, :n_constants]), design[:, n_constants:])
    centred[:, np.mean(centred**2, axis=0) < EXACT] = 0

    def errors_of(contrasts: Floats) -> Floats:
        influence = influence_on(contrasts, centred)
        by_the_model = np.sqrt(noise) * np.linalg.norm(influence, axis=0)
        errors = np.maximum(by_the_model, sandwich_errors(sample, basis, residuals, influence))
        return outcome.scale * errors * small_sample_factor(sample, basis.shape[1])

    return Estimates(outcome.scale * Factor.of(centred.T @ centred).solve(response @ centred), errors_of)


class GaussianSearch:
    def __init__(self, sample: Sample, n_jobs: int | None) -> None:
        if sample.offset is not None:
            sample = sample._replace(y=sample.y - sample.offset, offset=None)
        self.sample = sample
        self.n_jobs = n_jobs
        self.heavy_tails = self._has_drift = False
        self.kept = np.flatnonzero(sample.structure.kept)
        self.plain_columns = cross_products(sample.X, n_jobs=n_jobs)
        self.is_nearly_constant = is_nearly_constant(sample.y, sample.counts)
        self._last_noise: _Noise | None = None
        self._last_stage: tuple[_Noise, Stage] | None = None

    def working_response(self) -> Floats:
        if self.sample.strata is None:
            return self.sample.y
        return Whitening().within(self.sample.strata).apply(self.sample.y)

    def _columns(self, model: Mask) -> Indices:
        """The kept columns, and then the model's."""
        group, kept = self.sample.structure
        return np.concatenate([self.kept, np.flatnonzero(model[group] & ~kept)])

    def _values(self, sample: Sample, model: Mask) -> Floats:
        return take_columns(sample.X, self._columns(model))

    def _noise_of(self, pilot: Mask) -> _Noise:
        """The last one serves again if this pilot leaves nearly the same residuals."""
        last = self._last_noise
        if last is not None and np.array_equal(last.pilot, pilot):
            return last
        sample = self.sample
        X = self._values(sample, pilot)
        plain = _PilotFit(sample, X)
        if last is not None:
            change = plain.residuals - last.plain_residuals
            bulk = winsorised(plain.residuals, np.sqrt(sample.counts), counts=sample.counts)
            if change @ change < _NOTABLE_CHANGE * bulk @ bulk:
                return last
        if plain.shows_noise and not self.is_nearly_constant:
            sample = sample._replace(precisions=estimate_precisions(sample, *plain.resisting_outliers()))
        self._last_noise = _Noise(
            pilot, sample, plain.residuals, plain if sample.precisions is None else _PilotFit(sample, X)
        )
        return self._last_noise

    def first_pilot(self, solar_choice: Mask) -> Mask:
        return solar_choice

    def revise(self, pilot: Mask) -> Mask | None:
        if self.heavy_tails:
            return None
        pilot, _, _, fit = self._noise_of(pilot)
        self.heavy_tails = fit.needs_robustness()
        if not self.heavy_tails:
            return None
        self._last_noise = None
        if self.is_nearly_constant:
            return np.zeros_like(pilot)
        variables, own = np.unique(self.sample.structure.group[self._columns(pilot)], return_inverse=True)
        constants = orthonormal(fit.Z[:, : fit.n_constants])
        Z, y = _outside(constants, fit.Z[:, fit.n_constants :]), _outside(constants, fit.y)
        significant = robustly_significant_groups(Z, y, own, 1 / max(len(pilot), 20), fit.counts)
        return pilot & np.isin(np.arange(len(pilot)), variables[significant])

    def stage(self, pilot: Mask, trusted: Mask, ranked: Mask) -> Stage:
        """With every variable in the pool and independent rows, the pilot decides only the noise."""
        noise = self._noise_of(pilot)
        if self._last_stage is not None and self._last_stage[0] is noise:
            stage = self._last_stage[1]
            if stage.pool.screening is None and not (self.sample.has_dependent_rows or self._has_drift):
                return stage
        self._last_stage = noise, self._around(noise.sample, pilot, trusted, ranked)
        return self._last_stage[1]

    def _around(self, sample: Sample, pilot: Mask, trusted: Mask, ranked: Mask) -> Stage:
        capping = self.heavy_tails and not self.is_nearly_constant
        if capping:
            sample = _without_high_leverage(sample, self._values(sample, pilot))
        in_pilot = self._values(sample, pilot)
        whitening = estimate_whitening(sample, in_pilot, self._values(sample, trusted))
        Z, n_constants = whitened_design(sample, whitening, in_pilot)
        controls = orthonormal(Z[:, : n_constants + len(self.kept)])
        basis = orthonormal(Z)

        scaled = standardise(sample.y)
        y = whitening.apply(scaled.values)
        # The deviation of each row's whitened noise, since weights say nothing about the noise.
        spread = np.sqrt(sample.total_weights)
        response = huber_pseudo_response(basis, y, spread, sample.counts) if capping else y
        residuals = _outside(basis, response)
        responses = _outside(controls, np.column_stack([y, response]))
        n = sample.degrees
        total = max(float(responses[:, 1] @ responses[:, 1]), EXACT * n)
        variance = max(float(residuals @ residuals), LEAST_NOISE * total) / n * kish_inflation(sample)

        columns = self.plain_columns
        if sample.X is not self.sample.X or not whitening.is_identity:
            columns = cross_products(sample.X, whitening, self.n_jobs)
        problem = LeastSquares(columns, controls, response, variance)
        chosen, screening = promising_variables(problem, sample.structure, ranked, pilot)
        del Z, basis  # the pool and the design effects need the memory
        pool = make_pool(problem, sample.structure, chosen, screening, responses / np.sqrt(total))
        inflation = self._variance_inflation(sample, problem, pool, residuals / spread)
        sampled = self._problem(pool, n - controls.shape[1], inflation)

        def in_data_units(mean_coef: Floats) -> tuple[Floats, float]:
            coef = np.zeros(len(columns.factor))
            coef[pool.columns] = pool.rotation @ mean_coef * np.sqrt(total) * scaled.scale
            return self._with_controls(coef * columns.factor, pilot)

        return Stage(
            pool, partial(GibbsChain, sampled), inflation, partial(log_evidence, sampled), in_data_units
        )

    def _variance_inflation(
        self, sample: Sample, problem: LeastSquares, pool: Pool, residuals: Floats
    ) -> VarianceInflation:
        effects: Floats = np.ones(len(pool.variables))
        if not len(effects):
            return VarianceInflation(1.0, effects)
        variances = sample.total_weights / sample.counts
        mean_square = np.average(residuals**2, weights=sample.counts)
        if mean_square > LEAST_NOISE:
            if self.heavy_tails:
                squares = residuals**2 / mean_square
                relative = np.where(squares > _OUTLYING**2, squares, 1.0)
                variances *= relative / np.average(relative, weights=sample.counts)
            capped = winsorised(residuals, 1.0, 2.0, sample.counts)
            effects = sandwich_ratios(problem, pool, capped, sample.counts)
            # The whitening knows AR(1) noise and random intercepts. This is for what it leaves.
            if sample.time is not None or (sample.strata is not None and sample.clusters is not None):
                effects *= by_variable(problem, pool, variance_of_sums(sample, capped))
            if drift := drift_in(sample, residuals):
                self._has_drift = True
                effects *= by_variable(problem, pool, drift.design_effects)
        if np.ptp(variances) > 0:
            effects *= by_variable(problem, pool, lambda directions: variances @ directions**2)
        return variance_inflation(effects, kish_inflation(sample), sample.structure.n_free)

    def _problem(self, pool: Pool, degrees: float, inflation: VarianceInflation) -> Problem:
        width = len(pool.gram)
        matrix = np.zeros((width + 2, width + 2))
        matrix[:width, :width] = pool.gram
        matrix[width:, :width] = pool.products
        matrix[:width, width:] = pool.products.T
        matrix[-1, -1] = 1 + LEAST_NOISE
        effective = max(degrees / inflation.shared, 1.0)
        log_odds = entry_log_odds(self.sample.structure.n_free, len(pool.variables))
        most_columns = int(min(effective / 2, width))
        return Problem(matrix, pool.starts, effective, log_odds, inflation.penalties, most_columns)

    def _with_controls(self, coef: Floats, pilot: Mask) -> tuple[Floats, float]:
        """Fit the kept columns and the intercept to what the other coefficients leave."""
        sample = self.sample
        rest = sample.y - times(sample.X, coef)
        if len(self.kept):
            # Clusters matter here only as the series of a panel.
            rows = sample._replace(clusters=None) if sample.time is None else sample
            in_pilot = self._values(sample, pilot)
            whitening = estimate_whitening(rows, in_pilot, in_pilot)
            kept = take_columns(sample.X, self.kept)
            Z, n_constants = whitened_design(sample, whitening, kept)
            solution = np.linalg.lstsq(Z, whitening.apply(rest - rest.mean()), rcond=None)[0]
            coef[self.kept] = solution[n_constants:] / standardise(kept).scale
            rest = rest - kept @ coef[self.kept]
        return coef, float(np.average(rest, weights=sample.total_weights))


def _without_high_leverage(sample: Sample, X: Floats) -> Sample:
    high = high_leverage_rows(
        orthonormal(
            whitened_design(sample._replace(time=None), Whitening().with_weights(sample.frequency), X)[0]
        ),
        sample.counts,
    )
    return sample.take(np.flatnonzero(~high)) if high.any() else sample
