"""What several more columns, taken together, explain of a refit's residuals."""

import numpy as np

from solar.calibrated.families.family import Family
from solar.calibrated.families.refit import Refit
from solar.calibrated.score_tests import ScoreTest
from solar.data.arrays import Floats
from solar.data.sample import Sample

_FEWEST_SPARE_ROWS = 30


def block_test(sample: Sample, family: Family, refit: Refit, columns: Floats) -> ScoreTest | None:
    """None if the rows are too few. Its residuals are in units of the largest."""
    size = np.abs(refit.residuals).max()
    if sample.degrees - refit.basis.shape[1] - columns.shape[1] < _FEWEST_SPARE_ROWS or size == 0:
        return None
    residuals = family.capped(refit.residuals / size, np.sqrt(sample.counts), sample.counts)
    return ScoreTest(sample, refit, residuals, columns)
