"""What several more columns, taken together, explain of a refit's residuals."""

from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from solar.calibrated.families.refit import Refit
from solar.data.arrays import Floats
from solar.data.sample import Sample
from solar.numerics.huber import winsorised
from solar.numerics.least_squares import Factor

_FEWEST_SPARE_ROWS = 30


class Block(NamedTuple):
    """``share`` is of the residual variance, and ``coef`` are the columns' beside the refit's own."""

    p_value: float
    share: float
    coef: Floats


def score_test(sample: Sample, refit: Refit, columns: Floats, has_outliers: bool) -> Block:
    nothing = Block(1.0, 0.0, np.zeros(columns.shape[1]))
    spare = sample.degrees - refit.basis.shape[1]
    size = np.abs(refit.residuals).max()
    if spare - columns.shape[1] < _FEWEST_SPARE_ROWS or size == 0:
        return nothing
    new = refit.whitening.apply(columns)
    lengths = np.sum(new**2, axis=0)
    new = new - refit.basis @ (refit.basis.T @ new)
    new[:, np.sum(new**2, axis=0) <= 1e-8 * lengths] = 0.0

    residuals = refit.residuals / size
    if has_outliers:
        residuals = winsorised(residuals, np.sqrt(sample.counts), 2.0, sample.counts)
    gram = Factor.of(new.T @ new)
    if not len(gram.basis) or not residuals.any():
        return nothing
    products = residuals @ new
    share = float(np.sum(gram.whiten(products) ** 2) / (residuals @ residuals))
    return Block(float(chdtrc(len(gram.basis), spare * share)), share, size * gram.solve(products))
