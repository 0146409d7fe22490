"""Each selected column's effect and curve, as contrasts of the fitted model's own predictions.

An effect is given that its variable is in the model. For a straight term it is the coefficient. Otherwise it
is the mean change over the rows, from the base level to this one, or per unit between the quartiles.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solar.calibrated.adjustment import columns_that_predict
from solar.calibrated.contrasts import Averager, Averages, Settings
from solar.calibrated.families.family import Family
from solar.calibrated.model import FittedModel
from solar.calibrated.uncertainty import UnshrunkenRefit, intervals
from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample, observed_rows
from solar.data.splines import curve_terms
from solar.numerics.least_squares import take_columns
from solar.numerics.scaling import standardise

_ROWS_FOR_QUANTILES = 100_000
_POINTS = 60
# A curve is called one if it departs from a line by this χ², and the line misses this share of it.
_CLEARLY_CURVED, _VISIBLY_CURVED = 6.0, 0.02
# The effect misleads if the line through the quartiles misses a clear curve by this share of its height.
_MISLEADING = 0.25
# A curve turns if it both rises and falls by this share of its height.
_TURNING = 0.15
_SHOWN_QUANTILES = (0.02, 0.25, 0.5, 0.75, 0.98)
_MOST_VALUES_SHOWN = 7


class Spline(NamedTuple):
    """The further columns of X that a column's cubic spline has."""

    columns: Indices
    knots: Floats


class Effect(NamedTuple):
    """On the scale of the link. The ends are NaN if the data set no finite limit."""

    estimate: float
    low: float
    high: float
    # Whether the refit lies further from the estimate than its own standard error.
    refit_disagrees: bool = False


class Curve(NamedTuple):
    """Around its mean, with its standard errors. ``predictions`` has a few values if the effect misleads."""

    x: Floats
    effect: Floats
    error: Floats
    rug: Floats
    is_curved: bool
    rises_and_falls: bool
    predictions: dict[float, float]
    between_quartiles: float


def quartiles(x: Floats) -> tuple[float, float]:
    """If they are equal, the nearest distinct value replaces one. A column of two values has those."""
    low, high = np.quantile(x, [0.25, 0.75]).tolist()
    distinct = np.unique(x)
    if len(distinct) <= 2:
        return distinct[0], distinct[-1]
    if low < high:
        return low, high
    if high < distinct[-1]:
        return low, distinct[distinct > high][0]
    return distinct[distinct < low][-1], high


class _Contrast(NamedTuple):
    """For some columns: the model's effects, the refit's, and the changes over which they are taken."""

    estimates: Floats
    refitted: Floats
    errors: Floats
    spans: Floats


class Effects:
    """``columns`` are those of the selected variables, and ``likely`` those of others that may matter."""

    def __init__(
        self,
        model: FittedModel,
        sample: Sample,
        family: Family,
        columns: Indices,
        likely: Indices,
        splines: Mapping[int, Spline],
    ) -> None:
        self.model, self.sample, self.family = model, sample, family
        self.columns, self.likely, self.splines = columns, likely, splines

    def _averager(self, more: Indices, as_modelled: Indices) -> Averager:
        columns = np.append(self.columns, more)
        refit = UnshrunkenRefit(self.model, self.sample, self.family, columns, as_modelled)
        return Averager(self.model, self.sample, refit)

    @cached_property
    def _usual_averager(self) -> Averager:
        return self._averager(self.likely, np.empty(0, np.intp))

    def _column(self, column: int) -> Floats:
        return take_columns(self.sample.X, np.array([column]))[:, 0].astype(float)

    def _observed(self, column: int) -> Floats:
        """A value for each observation."""
        x = self._column(column)
        if self.sample.frequency is None:
            return x
        return x[observed_rows(self.sample.counts, _ROWS_FOR_QUANTILES)]

    def _values_without_events(self, column: int) -> Floats:
        return self.family.values_without_events(self.sample, self._column(column))

    def _quartiles(self, column: int) -> tuple[float, float]:
        x = self._observed(column)
        others = x[~np.isin(x, self._values_without_events(column))]
        for values in (others, x):
            if np.ptp(values) > 0:
                return quartiles(values)
        return quartiles(self._column(column))

    def _inclusion(self, column: int) -> float:
        return 1.0 if self.model.inclusion is None else float(self.model.inclusion[column])

    def _at(self, averager: Averager, column: int, values: Floats) -> Averages:
        settings = Settings(np.array([column]), values[:, None])
        if spline := self.splines.get(column):
            every_value = np.column_stack([values, curve_terms(values, spline.knots)])
            settings = Settings(np.append(column, spline.columns), every_value)
        return averager.at(settings, self._inclusion(column) or 1.0)

    def _between_quartiles(self, averager: Averager, column: int) -> tuple[float, float, Floats, float]:
        low, high = self._quartiles(column)
        span = (high - low) or 1.0
        included, refitted, gradient, _ = self._at(averager, column, np.array([low, high]))
        return (
            np.diff(included)[0] / span,
            np.diff(refitted)[0] / span,
            np.diff(gradient, axis=0)[0] / span,
            span,
        )

    def _contrast(self, averager: Averager, own: Indices, is_moderated: bool = False) -> _Contrast:
        """For the columns of one variable."""
        refit = averager.refit
        X = take_columns(self.sample.X, own)
        is_category = len(own) > 1 and np.isin(X, [0, 1]).all() and X.sum(axis=1).max() == 1
        spans: Floats = np.ones(len(own))
        if self.model.terms is None:
            places = np.flatnonzero(np.isin([term.columns[0] for term in refit.terms], own))
            estimates = refit.model_coef[places] / (self._inclusion(own[0]) or 1.0)
            refitted, gradient = refit.coef[places], np.eye(len(refit.coef))[places]
            spans = standardise(X).scale
            curved = [place for place, column in enumerate(own) if column in self.splines]
        elif is_category:
            levels = Settings(own, np.eye(len(own) + 1)[:, 1:])
            averages = averager.at(levels, self._inclusion(own[0]) or 1.0)
            estimates, refitted, gradient = (each[1:] - each[0] for each in averages[:3])
            curved = []
        else:
            estimates, refitted = np.empty(len(own)), np.empty(len(own))
            gradient = np.empty((len(own), len(refit.coef)))
            curved = list(range(len(own)))
        for place in curved:
            found = self._between_quartiles(averager, int(own[place]))
            estimates[place], refitted[place], gradient[place], spans[place] = found
        if is_moderated:
            return _Contrast(estimates, *refit.with_moderate_curves(refitted, gradient), spans)
        return _Contrast(estimates, refitted, refit.errors(gradient), spans)

    def _effects(self, contrast: _Contrast, estimates: Floats, probability: float) -> list[Effect]:
        """The estimate is shrunken, and the refit shows how far. So the interval allows for either centre."""
        distances = np.abs(estimates - contrast.refitted)
        both = [intervals(each, contrast.errors, probability) for each in (estimates, contrast.refitted)]
        ends = np.column_stack([np.min(both, axis=(0, 2)), np.max(both, axis=(0, 2))])
        is_bounded = (contrast.errors > 0) & (contrast.errors * contrast.spans < self.family.largest_error)
        ends[~is_bounded] = np.nan
        columns = estimates, *ends.T, distances > contrast.errors
        return [Effect(*each) for each in zip(*(column.tolist() for column in columns), strict=True)]

    def of_discovery(self, own: Indices, probability: float) -> list[Effect]:
        """For each column of one variable."""
        # One of very many copies may lead its set, and yet be in no drawn model.
        is_in_the_model = self._inclusion(own[0]) > 0
        contrast = self._contrast(self._usual_averager, own, is_moderated=is_in_the_model)
        estimates = contrast.estimates if is_in_the_model else contrast.refitted
        # The levels of a category are selected together, which hardly moves any one of them.
        return self._effects(contrast, estimates, probability if len(own) <= 2 else 1.0)

    def without_interval(self, own: Indices) -> list[Effect]:
        """For a selector that gives no probability, and so no measure of its selection."""
        estimates = self.model.coef[own]
        if own[0] in self.splines:
            estimates = self._contrast(self._usual_averager, own).estimates
        return [Effect(estimate, np.nan, np.nan) for estimate in estimates.tolist()]

    def of_kept(self, own: Indices) -> tuple[list[Effect], Indices]:
        """By a refit on the selected columns and on those that predict the variable, which are returned."""
        others = self.columns[~np.isin(self.columns, own)]
        adjustments = columns_that_predict(self.sample, self.family, own, others)
        contrast = self._contrast(self._averager(adjustments, own), own)
        return self._effects(contrast, contrast.refitted, 1.0), adjustments

    def curve(self, column: int) -> Curve | None:
        """None for a straight term, and for a column of two values."""
        x = self._observed(column)
        distinct = np.unique(x)
        if len(distinct) <= 2 or (self.model.terms is None and column not in self.splines):
            return None
        rug = np.quantile(x, np.linspace(0, 1, _POINTS), method="nearest")
        if len(np.unique(rug)) > _POINTS / 2:
            rug = rug[1:-1]
        grid, counts = np.unique(rug if np.ptp(rug) else distinct, return_counts=True)
        weights = counts / counts.sum()
        averager = self._usual_averager
        included, refitted, gradient, _ = self._at(averager, column, grid)
        effect = included - weights @ included
        height = np.ptp(effect) or 1.0

        # The refit's curve is tested along the model's own departure from a line.
        position = (grid - weights @ grid) / np.ptp(grid)
        shape = effect / height
        departure = shape - position * (weights @ (position * shape)) / (weights @ position**2)
        along = weights * departure
        error = averager.refit.errors((along @ gradient)[None])[0]
        has_no_floor = len(self._values_without_events(column)) > 0
        is_clear = has_no_floor or abs(along @ refitted) > np.sqrt(_CLEARLY_CURVED) * error
        is_curved = bool(is_clear and along @ departure > _VISIBLY_CURVED * weights @ shape**2)

        steps = np.diff(shape)
        turns = min(steps[steps > 0].sum(), -steps[steps < 0].sum()) > _TURNING
        ends = np.array(self._quartiles(column))
        heights = np.interp(ends, grid, shape)
        line = heights[0] + (grid - ends[0]) / np.ptp(ends) * (heights[1] - heights[0])
        predictions = {}
        if turns or (is_curved and np.abs(shape - line).max() > _MISLEADING):
            shown = distinct
            if len(distinct) > _MOST_VALUES_SHOWN:
                shown = np.unique(np.quantile(x, _SHOWN_QUANTILES, method="nearest"))
            values = self._at(averager, column, shown).predictions
            predictions = dict(zip(shown.tolist(), values.tolist(), strict=True))
        # An infinite error at one value would spread to all, through their mean.
        is_bounded = averager.refit.errors(gradient - gradient[counts.argmax()]) <= self.family.largest_error
        finite = weights * is_bounded
        if has_no_floor:
            finite = weights * ~np.isin(grid, self._values_without_events(column))
        errors = averager.refit.errors(gradient - finite @ gradient / finite.sum())
        errors[errors > self.family.largest_error] = 0.0
        return Curve(grid, effect, errors, rug, is_curved, bool(turns), predictions, float(np.ptp(ends)))
