"""Whether further columns explain a refit's residuals. The flexible search and the checks both ask that."""

import numpy as np
from scipy.special import chdtrc

from solar.calibrated.families.refit import Refit
from solar.data.arrays import Floats
from solar.data.sample import Sample
from solar.inference.dependence import variance_of_sums
from solar.inference.drift import drift_in
from solar.numerics.least_squares import Factor

# A column adds nothing to a model that leaves less than this share of its square.
_NOTHING_NEW = 1e-8


def new_directions(refit: Refit, columns: Floats) -> Floats:
    """What the refit's own columns leave of the whitened ones. It is zero for one that adds nothing."""
    new = refit.whitening.apply(columns)
    lengths = np.sum(new**2, axis=0)
    new = new - refit.basis @ (refit.basis.T @ new)
    new[:, np.sum(new**2, axis=0) <= _NOTHING_NEW * lengths] = 0.0
    return new


def row_variances(sample: Sample, residuals: Floats, spare: float) -> Floats:
    """Halfway from one variance to the sandwich's, so that a noisy end of a column is no pattern."""
    own = residuals**2 / sample.counts * sample.n_observations
    return (own + residuals @ residuals) / 2 / spare


def design_effect(sample: Sample, residuals: Floats, directions: Floats) -> float:
    """How much more the residuals' products with the directions vary than in independent rows."""
    ratios = np.ones(directions.shape[1])
    if sample.has_dependent_rows:
        ratios = variance_of_sums(sample, residuals)(directions) / np.sum(directions**2, axis=0)
    if drift := drift_in(sample, residuals):
        ratios += drift.design_effects(directions) - 1
    return max(float(ratios.mean()), 1.0)


def score_statistic(directions: Floats, products: Floats, variances: Floats) -> tuple[float, int]:
    """The χ² of the directions' products with residuals of those variances, and its degrees of freedom."""
    covariance = Factor.of((directions.T * variances) @ directions)
    return float(np.sum(covariance.whiten(products) ** 2)), len(covariance.basis)


class ScoreTest:
    """Of adding the columns to the refit, after the column ``given`` if there is one."""

    def __init__(
        self, sample: Sample, refit: Refit, residuals: Floats, columns: Floats, given: Floats | None = None
    ) -> None:
        self.sample = sample
        self.residuals = residuals
        self.spare = sample.degrees - refit.n_coefficients
        if given is not None:
            columns = np.column_stack([given, columns])
        self._new = new_directions(refit, columns)
        self._gram = Factor.of(self._new.T @ self._new)
        self._is_tested = self._gram.basis >= (given is not None)
        self.degrees = int(self._is_tested.sum())
        self._scores = self._gram.whiten(residuals @ self._new)[self._is_tested]
        # Of the residuals' variance
        self.share = float(self._scores @ self._scores / max(float(residuals @ residuals), 1e-300))

    @property
    def spare_after(self) -> float:
        return self.spare - len(self._gram.basis)

    def coef(self) -> Floats:
        """Those of the columns, beside the refit's own."""
        return self._gram.solve(self.residuals @ self._new)

    def p_value(self) -> float:
        """For independent rows of one variance."""
        return float(chdtrc(self.degrees, self.spare * self.share)) if self.degrees else 1.0

    def robust_chi_square(self) -> float:
        basis = self._gram.whiten(self._new.T).T[:, self._is_tested]
        left = self.residuals - basis @ self._scores
        least = 1e-12 * self.residuals @ self.residuals
        variances = row_variances(self.sample, left, self.spare_after) + least
        # The columns fit away part of a row's own residual, and all of it in a level of one row.
        leverage = np.sum(basis**2, axis=1) / self.sample.counts
        variances += leverage * (left @ left) / 2 / self.spare_after
        wald, _ = score_statistic(basis, self._scores, variances)
        wald /= design_effect(self.sample, self.residuals, basis)
        # The likelihood-ratio form of the statistic is close to χ² in a small table too.
        return float(self.spare_after * np.log1p(wald / self.spare_after))
