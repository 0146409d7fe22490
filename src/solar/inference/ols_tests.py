"""Tests of OLS coefficients, for a model that was fixed beforehand."""

from typing import NamedTuple

import numpy as np
from scipy import stats

from solar.data.arrays import Floats
from solar.numerics.cholesky import DEPENDENT
from solar.numerics.least_squares import EXACT
from solar.numerics.scaling import standardise


class TTests(NamedTuple):
    p_values: Floats
    residual_df: int


def t_tests(X: Floats, y: Floats) -> TTests:
    """Two-sided OLS t-tests with an intercept.

    The p-value is NaN if no residual degree of freedom is left, or if the column is constant or
    collinear on these rows.
    """
    Z, response = standardise(X).values, standardise(y).values
    left, lengths, right = np.linalg.svd(Z, full_matrices=False)
    real = lengths**2 > DEPENDENT * len(y)
    left, lengths, right = left[:, real], lengths[real], right[real]
    df = len(y) - 1 - len(lengths)
    p_values = np.full(X.shape[1], np.nan)
    if df > 0:
        identified = np.sum(right**2, axis=0) > 1 - 1e-8
        inverse = right[:, identified].T / lengths
        variance = max(np.sum((response - left @ (response @ left)) ** 2) / df, EXACT)
        t = inverse @ (response @ left) / np.sqrt(variance * np.sum(inverse**2, axis=1))
        p_values[identified] = 2 * stats.t.sf(np.abs(t), df)
    return TTests(p_values, df)
