"""The search for any family, from the derivatives of its likelihood.

Weights, clusters and time leave the coefficients those of independent rows in the weighted population. They
enter as design effects, as in survey statistics.
"""

from functools import partial

import numpy as np

from solar.calibrated.families.family import Family
from solar.calibrated.families.likelihood import Quadratic
from solar.calibrated.families.refit import refit_by_likelihood
from solar.calibrated.posterior.condensed import Condensed, CondensedChain, condensed
from solar.calibrated.posterior.draws import Sampler
from solar.calibrated.posterior.laplace import Model, ModelSpace
from solar.calibrated.posterior.laplace_gibbs import Conditionals, LaplaceChain
from solar.calibrated.posterior.noise import (
    VarianceInflation,
    by_variable,
    kish_inflation,
    sandwich_ratios,
    variance_inflation,
)
from solar.calibrated.posterior.pool import (
    LeastSquares,
    Pool,
    direction_values,
    make_pool,
    promising_variables,
)
from solar.calibrated.posterior.prior import EFFECT_SCALE, entry_log_odds
from solar.calibrated.posterior.search import Stage
from solar.calibrated.posterior.sets import RIVAL_OVERLAP
from solar.data.arrays import Floats, Indices, Mask
from solar.data.sample import Sample
from solar.inference.dependence import variance_of_sums, whitened_design
from solar.inference.drift import drift_in
from solar.numerics.cross_products import cross_products
from solar.numerics.huber import winsorised
from solar.numerics.least_squares import orthonormal, take_columns
from solar.numerics.passes import times
from solar.numerics.scaling import standardise
from solar.numerics.whitening import Whitening

# The prior deviation of the intercept, and of the effect of one standard deviation of a kept column. They
# only keep these finite under separation.
_INTERCEPT_SCALE = 100.0
_KEPT_SCALE = 5.0
# A row whose outcome is all but certain still has this much of the mean curvature.
_LEAST_CURVATURE = 1e-4
# Under separation the information vanishes, so it is held at this share of the empty model's.
_LEAST_INFORMATION = 0.1
# A smaller change in the log of the information is not worth fitting all models again.
_NOTABLE_CHANGE = 0.25
# If it comes from the dispersion, it changes the evidence too.
_NOTABLE_DISPERSION = 0.05
# The model with every column is fitted if it has this many rows for each, and takes no more work than that.
_ROWS_FOR_A_COLUMN, _MOST_WORK = 4, 1e8
# From this many observations, the sampler runs on a condensed table if the likelihood allows it.
_TALL = 1000


class LaplaceSearch:
    def __init__(self, sample: Sample, family: Family, n_jobs: int | None) -> None:
        self.sample = sample
        self.family = family
        self.n_jobs = n_jobs
        self.weights = sample.total_weights
        self.kept = np.flatnonzero(sample.structure.kept)
        n = len(sample.y)
        is_weighted = sample.weights is not None or sample.frequency is not None
        self.plain = self._least_squares(self.weights if is_weighted else None, np.zeros(n), 1.0)
        self.controls = self.plain.controls.T / np.sqrt(self.weights) * np.sqrt(sample.n_observations)
        # The predictor is measured from this, so that the intercept's prior suits any unit of exposure.
        self.level = family.intercept(sample, np.zeros(n))

        self.full_model = self._full_model()
        # Around the empty model, every effect passes for noise. So the first look trusts the likelihood.
        self.is_first_look = family.has_dispersion and self.full_model is None
        self._fit_noise(np.zeros(n), 0)
        empty = self._space(np.empty((0, n)), np.empty(0, np.intp), 1.0).mode(())
        self.empty_predictor = empty.coef @ self.controls
        self.empty_information = self.information = self._mean_curvature(self.empty_predictor)
        self.last: tuple[Pool, ModelSpace, VarianceInflation] | None = None
        self._has_drift = False

    def _full_model(self) -> tuple[Floats, int] | None:
        """Its predictor and its number of columns, if the dispersion can be measured around it.

        Around a pilot, effects that it lacks pass for dispersion, which then hides them.
        """
        sample, family = self.sample, self.family
        n, p = sample.X.shape
        if not family.has_dispersion or _ROWS_FOR_A_COLUMN * p > sample.degrees or n * p * p > _MOST_WORK:
            return None
        X = take_columns(sample.X, np.arange(p))
        dispersion = family.dispersion(sample, np.full(n, self.level), 0)
        refit = refit_by_likelihood(family, sample, X, dispersion)
        return refit.predictor - self.level, len(refit.used)

    def _fit_noise(self, predictor: Floats, n_columns: int) -> None:
        predictor, n_columns = self.full_model or (predictor, n_columns)
        self.dispersion = self.family.dispersion(self.sample, self.level + predictor, n_columns)
        self.likelihood = self.family.likelihood(self._from_level(), self.dispersion)

    def _from_level(self) -> Sample:
        return self.sample._replace(offset=self.sample.with_offset(np.full(len(self.weights), self.level)))

    def _mean_curvature(self, predictor: Floats) -> float:
        return float(self.likelihood(predictor).curvature.sum() / self.sample.n_observations)

    def working_response(self) -> Floats:
        return self.likelihood(self.empty_predictor).slope / self.weights

    def first_pilot(self, solar_choice: Mask) -> Mask:
        """Solar's choice rests on least squares, which one event in a rare column misleads."""
        return np.zeros_like(solar_choice)

    def revise(self, pilot: Mask) -> Mask | None:
        """After the first look, the noise is measured around the pilot that it found."""
        if not self.is_first_look:
            return None
        self.is_first_look = False
        return pilot

    def _least_squares(self, weights: Floats | None, response: Floats, variance: float) -> LeastSquares:
        whitening = Whitening().with_weights(weights).within(self.sample.strata)
        kept = take_columns(self.sample.X, self.kept)
        controls = orthonormal(whitened_design(self.sample._replace(time=None), whitening, kept)[0])
        return LeastSquares(
            cross_products(self.sample.X, whitening, self.n_jobs), controls, response, variance
        )

    def _space(self, directions: Floats, widths: Indices, inflation: float) -> ModelSpace:
        scales = np.full(len(self.controls), _KEPT_SCALE)
        scales[0] = _INTERCEPT_SCALE
        design = np.concatenate([self.controls, directions])
        return ModelSpace(self.likelihood, design, scales**-2, widths, inflation)

    def _predictor(self, model: Mask) -> Floats:
        """That of a model of the last stage's variables."""
        if self.last is None:
            return self.empty_predictor
        pool, space, _ = self.last
        mode = space.mode(tuple(np.flatnonzero(model[pool.variables]).tolist()))
        return mode.coef @ space.design[mode.rows]

    def _information(self, model: Mask) -> float:
        """The mean curvature of a row, which falls as the model explains more."""
        return max(self._mean_curvature(self._predictor(model)), _LEAST_INFORMATION * self.empty_information)

    def _n_columns(self, model: Mask) -> int:
        group, kept = self.sample.structure
        return int(np.count_nonzero(model[group] | kept))

    def _is_outdated(self, pilot: Mask) -> bool:
        """With all variables in the pool and independent rows, a pilot sets only the noise and the prior."""
        assert self.last is not None
        self._fit_noise(self._predictor(pilot), self._n_columns(pilot))
        if self.last[0].screening is not None or self.sample.has_dependent_rows or self._has_drift:
            return True
        if self.family.has_dispersion and self.full_model is None:
            return True
        notable = _NOTABLE_DISPERSION if self.family.has_dispersion else _NOTABLE_CHANGE
        return abs(np.log(self._information(pilot) / self.information)) > notable

    def _variance_inflation(self, pool: Pool, at: Quadratic, n_columns: int) -> VarianceInflation:
        sample = self.sample
        effects: Floats = np.ones(len(pool.variables))
        if not len(effects):
            return VarianceInflation(1.0, effects)
        residuals = at.slope / np.sqrt(self._variance(at) * self.weights)
        if sample.weights is not None or sample.has_dependent_rows:
            variance = variance_of_sums(sample, residuals)
            roots = np.sqrt(self.weights / sample.counts)[:, None]
            effects = by_variable(self.plain, pool, lambda directions: variance(roots * directions))
        if drift := drift_in(sample, residuals):
            self._has_drift = True
            effects += by_variable(self.plain, pool, drift.design_effects) - 1
        if tails := self.family.tail_inflation(sample, at, self.dispersion):
            effects *= by_variable(self.plain, pool, tails)
        if self.family.has_dispersion and not self.is_first_look:
            # The model of the variance may be wrong, overall and along some columns.
            if self.full_model is not None:
                at, n_columns = self.likelihood(self.full_model[0]), self.full_model[1]
            scores = at.slope / self.weights
            spare = max(sample.degrees - n_columns - 1, 1) / sample.n_observations
            effects *= self.weights @ scores**2 / spare / at.curvature.sum()
            unexplained = winsorised(
                scores / np.sqrt(self._variance(at) / self.weights), 1.0, 2.0, sample.counts
            )
            effects *= sandwich_ratios(self.plain, pool, unexplained, sample.counts)
        return variance_inflation(effects, kish_inflation(sample), sample.structure.n_free)

    def _variance(self, at: Quadratic) -> Floats:
        return np.maximum(at.variance, _LEAST_CURVATURE * self.information * self.weights)

    def _around(self, pilot: Mask, ranked: Mask) -> tuple[Pool, ModelSpace, VarianceInflation]:
        """Screen by the weighted least-squares problem of one Newton step from the pilot model."""
        sample = self.sample
        predictor = self._predictor(pilot)
        self.information = self._information(pilot)
        at = self.likelihood(predictor)
        curvature = self._variance(at)
        working = np.sqrt(curvature) * predictor + at.slope / np.sqrt(curvature)
        linearised = self._least_squares(curvature, working, kish_inflation(sample))
        chosen, screening = promising_variables(linearised, sample.structure, ranked, pilot)
        pool = make_pool(self.plain, sample.structure, chosen, screening, np.empty((len(predictor), 0)))
        inflation = self._variance_inflation(pool, at, self._n_columns(pilot))

        directions = direction_values(self.plain, pool, np.arange(pool.starts[-1])).T / np.sqrt(self.weights)
        directions *= self._prior_scale(inflation)
        return pool, self._space(directions, np.diff(pool.starts), inflation.shared), inflation

    def _prior_scale(self, inflation: VarianceInflation) -> float:
        """The coefficient of a direction that is ``EFFECT_SCALE`` standard errors in the pilot model."""
        return EFFECT_SCALE * np.sqrt(inflation.shared / self.information)

    def _condensed(self, pool: Pool, space: ModelSpace, pilot: Mask) -> Condensed | None:
        if self.sample.n_observations < max(_TALL, 2 * len(space.design)):
            return None
        model = tuple(np.flatnonzero(pilot[pool.variables]).tolist())
        return condensed(space, model, pool.overlaps())

    def stage(self, pilot: Mask, trusted: Mask, ranked: Mask) -> Stage:
        sample = self.sample
        if self.last is None or self._is_outdated(pilot):
            self.last = self._around(pilot, ranked)
        pool, space, inflation = self.last
        log_odds = entry_log_odds(sample.structure.n_free, len(pool.variables))
        most_columns = max(int(sample.degrees / inflation.shared / 2), 1)
        sampler: Sampler
        if small := self._condensed(pool, space, pilot):
            sampled = small.space
            sampler = partial(
                CondensedChain, sampled, log_odds, inflation.penalties + small.excess, most_columns
            )
        else:
            sampled = space
            has_rivals = np.count_nonzero(pool.overlaps() >= RIVAL_OVERLAP, axis=0) > 1
            conditionals = Conditionals(space, log_odds, inflation.penalties, most_columns, has_rivals)
            sampler = partial(LaplaceChain, conditionals)

        def in_data_units(mean_coef: Floats) -> tuple[Floats, float]:
            coef = np.zeros(sample.X.shape[1])
            coef[pool.columns] = (
                pool.rotation @ mean_coef[len(self.controls) :] * self._prior_scale(inflation)
            )
            coef *= self.plain.columns.factor
            # What is left of the predictor is exactly a combination of the controls and the intercepts.
            rest = mean_coef @ space.design - times(sample.X, coef)
            kept = standardise(take_columns(sample.X, self.kept))
            within = Whitening().within(sample.strata).apply
            slopes = np.linalg.lstsq(within(kept.values), within(rest - rest.mean()), rcond=None)[0]
            coef[self.kept] = slopes / kept.scale
            return coef, self.family.intercept(sample, times(sample.X, coef))

        def log_evidence(model: Model) -> float:
            return sampled.mode(model).log_evidence

        return Stage(pool, sampler, inflation, log_evidence, in_data_units)
