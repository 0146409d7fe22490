"""Tests of OLS coefficients, for a model that was fixed beforehand."""

from typing import NamedTuple

import numpy as np
from scipy import stats

from solar.data.arrays import Floats, Indices
from solar.inference.jackknife import Jackknife
from solar.numerics.cholesky import DEPENDENT
from solar.numerics.least_squares import EXACT
from solar.numerics.scaling import standardise

_IDENTIFIED = 1 - 1e-8


class TTests(NamedTuple):
    p_values: Floats
    residual_df: int


def _decomposed(Z: Floats) -> tuple[Floats, Floats, Floats]:
    left, lengths, right = np.linalg.svd(Z, full_matrices=False)
    real = lengths**2 > DEPENDENT * len(Z)
    return left[:, real], lengths[real], right[real]


def directions(X: Floats) -> Floats:
    """For each column, the unit vector along which y moves its coefficient; NaN if that is not identified."""
    left, lengths, right = _decomposed(standardise(X).values)
    vectors = left @ (right / lengths[:, None])
    identified = np.sum(right**2, axis=0) > _IDENTIFIED
    return vectors / np.where(identified, np.linalg.norm(vectors, axis=0), np.nan)


def t_tests(X: Floats, y: Floats) -> TTests:
    """Two-sided OLS t-tests with an intercept.

    The p-value is NaN if no residual degree of freedom is left, or if the column is constant or
    collinear on these rows.
    """
    left, lengths, _ = _decomposed(standardise(X).values)
    response = standardise(y).values
    df = len(y) - 1 - len(lengths)
    if df <= 0:
        return TTests(np.full(X.shape[1], np.nan), df)
    variance = max(np.sum((response - left @ (response @ left)) ** 2) / df, EXACT)
    return TTests(2 * stats.t.sf(np.abs(response @ directions(X)) / np.sqrt(variance), df), df)


def group_tests(X: Floats, y: Floats, group: Indices, clusters: Indices | None = None) -> TTests:
    """F-tests of whole groups; each column gets its group's p-value. For one column that is the t-test.

    With clusters, numbered from 0, they are cluster-robust. The p-value is NaN where there can be no test.
    """
    Z, response = standardise(X).values, standardise(y).values
    left, lengths, right = _decomposed(Z)
    residual = response - left @ (response @ left)
    df = len(y) - 1 - len(lengths)
    p_values = np.full(X.shape[1], np.nan)
    robust = None if clusters is None else Jackknife(left, residual, clusters)
    for own in (group == number for number in np.unique(group) if df > 0):
        # The combinations of the group's coefficients that the data identify.
        combinations, weights, _ = np.linalg.svd(right[:, own], full_matrices=False)
        identified = combinations[:, weights**2 > _IDENTIFIED]
        if identified.size:
            direction = left @ np.linalg.qr(identified / lengths[:, None])[0]
            estimate = response @ direction
            variance = max(residual @ residual / df, EXACT)
            plain = stats.f.sf(np.mean(estimate**2) / variance, len(estimate), df)
            p_values[own] = robust.p_value(direction, estimate) if robust else plain
    return TTests(p_values, df)
