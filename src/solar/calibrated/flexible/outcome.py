"""The scale on which a numeric outcome is modelled, and the way back to its own units."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from solar.data.arrays import Floats
from solar.data.sample import Sample, observed_rows
from solar.data.terms import PiecewiseLinear
from solar.numerics.scaling import standardise

AS_IT_IS = "as it is"
_MOST_KNOTS = 400
_RESIDUALS_KEPT = 200
_PREDICTORS_KEPT = 101
_MOST_OBSERVATIONS = 100_000


class Scale(NamedTuple):
    name: str
    line: PiecewiseLinear


def scales(sample: Sample) -> list[Scale]:
    """Those that are worth trying. The first resists outliers, and so suits a first look."""
    values, places = np.unique(sample.y, return_inverse=True)
    own = Scale(AS_IT_IS, PiecewiseLinear(values[[0, -1]], values[[0, -1]]))
    if len(values) <= 2:
        return [own]
    counts = np.bincount(places, sample.counts)
    scores = ndtri((np.cumsum(counts) - counts / 2) / counts.sum())
    # Evenly spaced scores put the knots closer in the tails, where a scale bends most.
    kept = np.unique(np.searchsorted(scores, np.linspace(scores[0], scores[-1], _MOST_KNOTS)))
    if len(values) > _MOST_KNOTS:
        values, scores = values[kept], scores[kept]
    found = [Scale("normal scores", PiecewiseLinear(values, scores)), own]
    # An outcome below zero gets the mirror image, so that its sign decides nothing.
    sign = 1 if values[0] >= 0 else -1
    sizes = sign * values
    if sizes.min() >= 0:
        shift = 0.0 if sizes.min() > 0 else np.sort(sizes)[1]
        found.append(Scale("logarithm", PiecewiseLinear(values, sign * np.log(sizes + shift))))
        found.append(Scale("square root", PiecewiseLinear(values, sign * np.sqrt(sizes))))
    return found


def unexplained_share(y: Floats, basis: Floats) -> float:
    """Of a whitened y. The first column of the orthonormal basis is the constant."""
    y = y / max(np.abs(y).max(), 1e-300)
    products = y @ basis
    total = y @ y - products[0] ** 2
    return float(1 - products[1:] @ products[1:] / total) if total > 0 else 1.0


def mean_in_own_units(
    sample: Sample, predictor: Floats, scale: Scale | None, departure: PiecewiseLinear | None
) -> PiecewiseLinear:
    """From the predictor, through the link's departure, to the mean of y, by Duan's smearing estimate."""

    def linked(values: Floats) -> Floats:
        return values if departure is None else values + departure(values)

    y, weights = sample.y, sample.total_weights
    observed = observed_rows(weights, max(len(y), _MOST_OBSERVATIONS))
    margin = float(standardise(predictor[observed]).scale)
    grid = np.linspace(predictor.min() - margin, predictor.max() + margin, _PREDICTORS_KEPT)
    if scale is None:
        return PiecewiseLinear(grid, linked(grid))
    knots, heights = scale.line
    residuals = scale.line(y) - linked(predictor)
    noise = np.quantile(residuals[observed], (np.arange(_RESIDUALS_KEPT) + 0.5) / _RESIDUALS_KEPT)
    lowest = knots[0]
    above = np.interp(linked(grid)[:, None] + noise, heights, knots).mean(axis=1) - lowest
    # Where the residuals' spread is uneven, smearing misses the outcome's own total.
    total = weights @ (np.clip(y, knots[0], knots[-1]) - lowest)
    return PiecewiseLinear(grid, lowest + above * (total / (weights @ np.interp(predictor, grid, above))))
