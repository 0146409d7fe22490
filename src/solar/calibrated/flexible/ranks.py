"""Each column's rank from 0 to 1, as a broken line through a few of its quantiles."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from solar.data.arrays import Floats
from solar.data.sample import Sample, observed_rows
from solar.data.terms import PiecewiseLinear
from solar.numerics.compilation import kernel

_SHARES = np.array([0, 0.02, 0.08, 0.18, 0.3, 0.43, 0.57, 0.7, 0.82, 0.92, 0.98, 1])
# Halfway between plain ranks, which suit a step, and normal scores, which suit a line in a normal column.
_HEIGHTS = (_SHARES + 0.5 + ndtri(np.clip(_SHARES, 0.01, 0.99)) / (2 * ndtri(0.99))) / 2
_ROWS_FOR_QUANTILES = 1000


@kernel
def _heights(knots: Floats, heights: Floats) -> Floats:
    """Equal knots share the mean of their heights. A column of two values gets exactly 0 and 1."""
    result = np.zeros(knots.shape)
    for column in range(knots.shape[1]):
        start = 0
        for end in range(1, len(knots) + 1):
            if end == len(knots) or knots[end, column] != knots[start, column]:
                total = 0.0
                for place in range(start, end):
                    total += heights[place]
                for place in range(start, end):
                    result[place, column] = total / (end - start)
                start = end
        low, high = result[0, column], result[-1, column]
        for place in range(len(knots)):
            result[place, column] = (result[place, column] - low) / (high - low) if high > low else 0.0
    return result


@kernel
def _rank_by_rows(X: Floats, knots: Floats, widths: Floats, rises: Floats, out: Floats) -> None:
    """A broken line is a sum of ramps, and those need no search and no branch."""
    total = np.empty(X.shape[1])
    for row in range(len(X)):
        total[:] = 0.0
        for ramp in range(len(rises)):
            for column in range(X.shape[1]):
                share = (X[row, column] - knots[ramp, column]) * widths[ramp, column]
                total[column] += min(max(share, 0.0), 1.0) * rises[ramp, column]
        for column in range(X.shape[1]):
            out[row, column] = total[column]


@kernel
def _rank_by_columns(XT: Floats, knots: Floats, widths: Floats, rises: Floats, out: Floats) -> None:
    for column in range(len(XT)):
        values, total = XT[column], out[column]
        for start in range(0, len(values), 1024):
            part, sums = values[start : start + 1024], total[start : start + 1024]
            sums[:] = 0.0
            for ramp in range(len(rises)):
                knot, width, rise = knots[ramp, column], widths[ramp, column], rises[ramp, column]
                for row in range(len(part)):
                    sums[row] += min(max((part[row] - knot) * width, 0.0), 1.0) * rise


class Ranks(NamedTuple):
    """Both have a row for each quantile, and a column for each column of X."""

    knots: Floats
    heights: Floats

    @classmethod
    def of(cls, sample: Sample) -> "Ranks":
        X = sample.X
        ordered = np.array(X[observed_rows(sample.counts, _ROWS_FOR_QUANTILES)].T, order="C")
        ordered.sort(axis=1)
        knots = np.array(
            ordered[:, np.round(_SHARES * (ordered.shape[1] - 1)).astype(int)].T, float, order="C"
        )
        if sample.n_observations > _ROWS_FOR_QUANTILES:
            knots[0], knots[-1] = X.min(axis=0), X.max(axis=0)
        return cls(knots, _heights(knots, _HEIGHTS))

    def line(self, column: int) -> PiecewiseLinear:
        knots, firsts = np.unique(self.knots[:, column], return_index=True)
        return PiecewiseLinear(knots, self.heights[firsts, column])

    def values(self, X: Floats, spare_columns: int, dtype: type) -> Floats:
        """The ranks, in X's own layout, followed by columns that are left for the caller to fill."""
        gaps = np.diff(self.knots, axis=0)
        ramps = self.knots, (gaps > 0) / np.where(gaps > 0, gaps, 1.0), np.diff(self.heights, axis=0)
        shape = len(X), X.shape[1] + spare_columns
        if X.flags.f_contiguous:
            out: Floats = np.empty(shape, dtype, order="F")
            _rank_by_columns(X.T, *ramps, out.T)
        else:
            out = np.empty(shape, dtype)
            _rank_by_rows(np.ascontiguousarray(X), *ramps, out)
        return out
