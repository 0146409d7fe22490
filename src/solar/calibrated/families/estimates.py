"""Unshrunken coefficients, with the standard error of any contrast of them."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import ndtri, stdtrit

from solar.data.arrays import Floats
from solar.data.sample import Sample
from solar.inference.dependence import variance_of_sums
from solar.inference.drift import drift_in
from solar.numerics.huber import leverages
from solar.numerics.least_squares import Factor

_LEAST_SPARE = 0.05


class Estimates(NamedTuple):
    """``errors_of`` takes a matrix with a column for each contrast."""

    coef: Floats
    errors_of: Callable[[Floats], Floats]


def influence_on(contrasts: Floats, Z: Floats) -> Floats:
    """Each row's weight in each contrast of the coefficients of Z, which is whitened and centred."""
    return Z @ Factor.of(Z.T @ Z).solve(contrasts)


def sandwich_errors(sample: Sample, basis: Floats, residuals: Floats, influence: Floats) -> Floats:
    """With leverage allowed for, as in HC3. ``basis`` spans the whitened model."""
    spare = np.maximum(1 - leverages(basis) / sample.counts, _LEAST_SPARE)
    parts = influence * (residuals / spare)[:, None]
    if sample.clusters is not None:
        sums = sparse.csr_array((np.ones(len(parts)), (sample.units(), np.arange(len(parts))))) @ parts
        return np.sqrt(np.sum(sums**2, axis=0) * len(sums) / max(len(sums) - 1, 1))
    variances = 1 / sample.counts @ parts**2
    if sample.time is not None:
        plain = np.sum(influence**2, axis=0) + 1e-300
        variances *= np.maximum(variance_of_sums(sample, residuals)(influence) / plain, 1.0)
    if drift := drift_in(sample, residuals):
        variances *= drift.design_effects(influence)
    return np.sqrt(variances)


def small_sample_factor(sample: Sample, n_coefficients: int) -> float:
    """By which a 95% interval from Student's t is wider than one from the normal distribution."""
    degrees = sample.degrees - n_coefficients
    if sample.clusters is not None:
        degrees = min(degrees, int(sample.units().max()))
    return float(stdtrit(max(degrees, 1), 0.975) / ndtri(0.975))
