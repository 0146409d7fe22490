"""Centring and scaling, with constant columns made exactly zero."""

from typing import NamedTuple

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import kernel

# Values that differ by less than this share of their size differ by rounding alone.
ROUNDING = 1e-15


class Scaled(NamedTuple):
    """``values`` is (data - mean) / scale. A constant column has scale 1 and values 0."""

    values: Floats
    mean: Floats
    scale: Floats


@kernel
def _standardise_in_place(Z: Floats) -> tuple[Floats, Floats]:
    """Give each column the mean 0 and the variance 1, and return its earlier mean and deviation."""
    n, p = Z.shape
    origin = Z[0].copy()
    shift = np.zeros(p)
    reach = np.zeros(p)
    square = np.zeros(p)
    for i in range(n):
        for j in range(p):
            offset = Z[i, j] - origin[j]
            shift[j] += offset
            reach[j] = max(reach[j], abs(offset))
    # Dividing by the reach first keeps the squares clear of overflow and underflow.
    factor = np.zeros(p)
    mean = np.empty(p)
    scale = np.ones(p)
    for j in range(p):
        mean[j] = origin[j] + shift[j] / n
        if reach[j] > ROUNDING * abs(origin[j]):
            factor[j] = 1.0 / reach[j]
    for i in range(n):
        for j in range(p):
            Z[i, j] = (Z[i, j] - mean[j]) * factor[j]
            square[j] += Z[i, j] * Z[i, j]
    for j in range(p):
        if square[j] > 0:
            factor[j] = np.sqrt(n / square[j])
            scale[j] = reach[j] / factor[j]
    for i in range(n):
        for j in range(p):
            Z[i, j] *= factor[j]
    return mean, scale


def standardise(data: Floats, rows: Indices | None = None) -> Scaled:
    """A copy of a matrix or vector, or of some rows, with mean 0 and variance 1 (divisor n)."""
    values = (
        np.array(data, dtype=float, order="C") if rows is None else np.ascontiguousarray(data[rows], float)
    )
    mean, scale = _standardise_in_place(values.reshape(len(values), -1))
    return Scaled(values, mean, scale) if data.ndim == 2 else Scaled(values, mean[0], scale[0])
