"""What the model predicts, on average over the rows, when one variable is set to given values."""

from typing import NamedTuple

import numpy as np

from solar.calibrated.model import INVERSE_LINKS, FittedModel
from solar.calibrated.uncertainty import UnshrunkenRefit
from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample, observed_rows
from solar.numerics.least_squares import take_columns

_MOST_ROWS = 5000


class Settings(NamedTuple):
    """Each row of ``values`` is one setting of the ``columns``. All other columns stay as they are."""

    columns: Indices
    values: Floats


class Averages(NamedTuple):
    """An entry, or a row, for each setting. All but the ``predictions`` are on the scale of the effects.

    Those are averaged on that scale too, so that their ratios are the effects.
    """

    given_inclusion: Floats
    refitted: Floats
    gradient: Floats  # of ``refitted`` in the refit's coefficients
    predictions: Floats


class Averager:
    def __init__(self, model: FittedModel, sample: Sample, refit: UnshrunkenRefit) -> None:
        self.model, self.refit = model, refit
        rows, counts = np.arange(len(sample.y)), sample.counts
        if len(rows) > _MOST_ROWS:
            rows, repeats = np.unique(observed_rows(counts, _MOST_ROWS), return_counts=True)
            counts = repeats.astype(float)
        weights = counts if sample.weights is None else counts * sample.weights[rows]
        self.weights = weights / weights.sum()
        self.X = sample.X if len(rows) == len(sample.y) else sample.X[rows]
        self.values = refit.values[rows]
        self.predictor = model.linear_predictor(
            self.X, None if sample.strata is None else sample.strata[rows]
        )

    def _factors(self, places: list[int], settings: Settings) -> tuple[Floats, Floats]:
        """Each of those terms is a factor that the setting decides, times one that the row decides."""
        by_setting = np.ones((len(settings.values), len(places)))
        by_row = np.ones((len(self.weights), len(places)))
        values = dict(zip(settings.columns.tolist(), settings.values.T, strict=True))
        for number, place in enumerate(places):
            for column, line in zip(*self.refit.terms[place], strict=True):
                if column in values:
                    by_setting[:, number] *= line(values[column])
                else:
                    by_row[:, number] *= line(take_columns(self.X, np.array([column]))[:, 0])
        return by_setting, by_row

    def at(self, settings: Settings, inclusion: float) -> Averages:
        """``inclusion`` is the share of the models that have the variable."""
        model, refit = self.model, self.refit
        columns = set(settings.columns.tolist())
        places = [place for place, term in enumerate(refit.terms) if columns.intersection(term.columns)]
        is_own = np.array([refit.terms[place].columns[0] in columns for place in places])
        by_setting, by_row = self._factors(places, settings)
        coef = refit.model_coef[places]
        rest = self.predictor - self.values[:, places] @ coef
        averaged = rest[:, None] + by_row @ (by_setting * coef).T
        # Around its mean, so that the variable's size changes and the level of the predictions does not.
        centred = by_row @ (by_setting * coef * is_own).T - self.weights @ self.values[:, places] @ (
            coef * is_own
        )
        included = averaged + (1 / inclusion - 1) * centred

        slopes = np.ones(averaged.shape) if model.mean is None else model.mean.slope(averaged)
        slopes *= self.weights[:, None]
        gradient = slopes.T @ self.values
        gradient[:, places] = by_setting * (slopes.T @ by_row)
        gradient -= np.outer(slopes.sum(axis=0), self.weights @ self.values)
        level = self.weights @ model.on_the_scale_of_effects(averaged)
        return Averages(
            self.weights @ model.on_the_scale_of_effects(included),
            level + gradient @ (refit.coef - refit.model_coef),
            gradient,
            INVERSE_LINKS[model.link](level),
        )
