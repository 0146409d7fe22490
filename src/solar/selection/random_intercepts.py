"""Rows in clusters, made independent under a random intercept for each cluster."""

import numpy as np
from scipy import sparse

from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.numerics.least_squares import EXACT, take_columns
from solar.numerics.robust import orthonormal
from solar.numerics.scaling import standardise


def _means(values: Floats, units: Indices) -> Floats:
    return sparse.csr_array((1 / np.bincount(units)[units], (units, np.arange(len(units))))) @ values


def _variance_ratio(sample: Sample, likely: Indices, trusted: Indices) -> float:
    """Between over within clusters. Only ``trusted`` columns may explain differences between clusters:
    there are few of those, and a column that fits them by chance would hide their variance."""
    units, y = sample.units(), standardise(sample.y).values
    sizes, Z = np.bincount(units), standardise(take_columns(sample.X, likely)).values
    Z -= _means(Z, units)[units]
    basis, within = orthonormal(Z[:, np.mean(Z**2, axis=0) > EXACT]), y - _means(y, units)[units]
    within -= basis @ (within @ basis)
    noise = max(within @ within / max(len(y) - len(sizes) - basis.shape[1], 1), EXACT)

    basis = orthonormal(standardise(take_columns(sample.X, trusted)).values)
    between = _means(y - basis @ (y @ basis), units)
    spent = 1 + sizes @ np.sum(_means(basis, units) ** 2, axis=1)
    return max(between @ between / max(len(sizes) - spent, 1) / noise - np.mean(1 / sizes), 0.0)


def decorrelated(sample: Sample, likely: Indices, trusted: Indices) -> Sample:
    """Generalised least squares as a change of the data: each row loses a share of its cluster's mean."""
    units, sizes = sample.units(), np.bincount(sample.units())
    left = 1 / np.sqrt(1 + sizes * _variance_ratio(sample, likely, trusted))

    def change(values: Floats) -> Floats:
        scaled = standardise(values)
        means = _means(scaled.values, units)
        level = np.average(means, axis=0, weights=sizes * left**2)
        return (scaled.values - (means - left[:, None] * (means - level))[units]) * scaled.scale

    return sample._replace(X=change(sample.X), y=change(sample.y[:, None])[:, 0])
