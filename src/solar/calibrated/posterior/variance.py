"""A model of how the noise variance changes with the columns, so that each row is weighted by its precision.

Without it, a noisy row at the far end of a column would decide between that column and its relatives.
"""

import numpy as np
from scipy.special import chdtri
from scipy.stats import rankdata

from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample, observed_rows
from solar.numerics.cross_products import cross_products, inverse_lengths
from solar.numerics.huber import winsorised
from solar.numerics.least_squares import orthonormal, take_columns
from solar.numerics.scaling import standardise

# A change of variance that matters shows in this many rows.
_MOST_ROWS = 2000
_FEWEST_ROWS = 50
# A term must vary in about this many rows, and in this share of them. In fewer, an effect on the mean would
# pass for one on the variance.
_FEWEST_VARYING, _LEAST_SHARE = 15, 0.125
_SCREENED = 6
_MOST_TERMS = 4
# The chance that noise of one variance gets a model.
_LEVEL = 0.05
# The share of the variation in the residuals' size that a term must explain.
_NOTABLE_SHARE = 0.015
# A column's values count up to this many deviations from its mean.
_CLIP = 3.0
# A squared residual counts up to this many times its modelled variance.
_MOST_SQUARE = 9.0
# No row's variance is taken to differ from the typical one by more than this factor.
_MOST_RATIO = 20.0
_ROUNDS = 8


def _terms(drivers: Floats) -> Floats:
    """The log variance is linear in these: each driver's rank, and then each one's clipped value."""
    clipped = np.clip(standardise(drivers).values, -_CLIP, _CLIP)
    terms = standardise(np.column_stack([rankdata(drivers, axis=0), clipped])).values
    return terms * (np.mean(terms**4, axis=0) < min(len(terms) / _FEWEST_VARYING, 1 / _LEAST_SHARE))


def _sizes(residuals: Floats) -> Floats:
    """Standardised, and capped so that neither outliers nor a few missed effects are taken for a pattern."""
    return standardise(np.abs(winsorised(residuals, 1.0, 1.0))).values


def _likeliest_drivers(sample: Sample, rows: Indices, sizes: Floats) -> tuple[Indices, float]:
    """The columns that are most correlated with the residuals' size, and the largest χ² of that."""
    columns = cross_products(sample.X if np.array_equal(rows, np.arange(len(sample.y))) else sample.X[rows])
    sums, products = columns.with_every_column(np.column_stack([np.ones(len(rows)), sizes]))
    scores = products * inverse_lengths(columns.squares - sums**2 / len(rows), columns.squares)
    return np.argsort(-np.abs(scores), kind="stable")[:_SCREENED], float(np.max(scores**2))


def _log_variance_coefficients(terms: Floats, residuals: Floats) -> Floats:
    """By Fisher scoring in a gamma regression of the squares. The intercept is first."""
    design = np.column_stack([np.ones(len(terms)), terms])
    solving = np.linalg.pinv(design)
    squares = residuals**2 / np.mean(winsorised(residuals, 1.0, 2.0) ** 2)
    coef = np.zeros(design.shape[1])
    for _ in range(_ROUNDS):
        relative = np.minimum(squares / np.exp(coef[0] + _log_variances(terms, coef)), _MOST_SQUARE)
        coef += solving @ (relative - 1)
    return coef


def _log_variances(terms: Floats, coef: Floats) -> Floats:
    return np.clip(terms @ coef[1:], -np.log(_MOST_RATIO), np.log(_MOST_RATIO))


def _choose(terms: Floats, residuals: Floats, bar: float) -> tuple[list[int], Floats]:
    """Add the term that explains most of the standardised residuals' size, while its χ² passes the bar."""
    chosen: list[int] = []
    coef: Floats = np.zeros(1)
    while len(chosen) < _MOST_TERMS:
        sizes = _sizes(residuals * np.exp(-_log_variances(terms[:, chosen], coef) / 2))
        basis = orthonormal(terms[:, chosen])
        others = terms - basis @ (basis.T @ terms)
        squares = (sizes @ others) ** 2 / np.maximum(np.sum(others**2, axis=0), 0.01 * len(sizes))
        if squares.max() < bar:
            break
        chosen.append(int(squares.argmax()))
        coef = _log_variance_coefficients(terms[:, chosen], residuals)
    return chosen, coef


def estimate_precisions(sample: Sample, residuals: Floats, fitted: Floats) -> Floats | None:
    """With a mean of 1, or None if the variance seems constant. It may change with ``fitted`` too."""
    rows = observed_rows(sample.counts, _MOST_ROWS)
    if len(rows) < _FEWEST_ROWS:
        return None
    sizes = _sizes(residuals[rows])
    bar = max(chdtri(1, _LEVEL / (sample.X.shape[1] + 1)), _NOTABLE_SHARE * len(rows))
    columns, best = _likeliest_drivers(sample, rows, sizes)
    # A driver's rank can do better than its value, but seldom twice as well.
    with_fitted = float(sizes @ standardise(fitted[rows]).values) ** 2 / len(rows)
    if max(best, with_fitted) < bar / 2:
        return None
    drivers = np.column_stack([take_columns(sample.X, columns), fitted])
    seen = _terms(drivers[rows])
    # The pilot may have missed a driver's effect on the mean, which is no noise.
    basis = orthonormal(seen[:, drivers.shape[1] :])
    left = residuals[rows] - basis @ (winsorised(residuals[rows], 1.0, 2.0) @ basis)
    chosen, coef = _choose(seen, left, bar)
    if not chosen:
        return None
    # The terms of the other rows are interpolated between those of the rows that were looked at.
    terms = np.empty((len(fitted), len(chosen)))
    for place, term in enumerate(chosen):
        driver = drivers[:, term % drivers.shape[1]]
        values, firsts = np.unique(driver[rows], return_index=True)
        terms[:, place] = np.interp(driver, values, seen[firsts, term])
    precisions = np.exp(-_log_variances(terms, coef))
    return precisions / np.average(precisions, weights=sample.counts)
