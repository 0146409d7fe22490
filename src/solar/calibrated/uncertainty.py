"""How far an effect may be from the truth."""

import numpy as np
from scipy.special import logit

from solar.calibrated.families.family import Family
from solar.calibrated.flexible.basis import SQUARE, VALUE, BasisTerm, BasisTerms
from solar.calibrated.flexible.ranks import Ranks
from solar.calibrated.model import FittedModel
from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.data.terms import Term, straight
from solar.inference.intervals import conditional_intervals
from solar.numerics.least_squares import take_columns
from solar.numerics.scaling import standardise

_ROWS_FOR_A_TERM = 10
# The standard deviation of the share of an effect that a curve too slight to be detected changes.
_SHARE_MISSED = 0.4


def _own_terms(model: FittedModel, columns: Indices) -> tuple[list[Term], Floats]:
    """The model's terms that belong to the columns, and their coefficients."""
    if model.terms is None:
        return [Term((column,), (straight,)) for column in columns.tolist()], model.coef[columns]
    is_own = np.isin([term.columns[0] for term in model.terms], columns)
    return [model.terms[place] for place in np.flatnonzero(is_own)], model.coef[is_own]


def _further_curves(sample: Sample, columns: Indices, as_modelled: Indices, room: int) -> list[Term]:
    """Each column's rank, and two more shapes while there is room. The first columns have the priority."""
    narrow = sample._replace(X=take_columns(sample.X, columns))
    basis = BasisTerms(narrow.X, Ranks.of(narrow))
    places = range(len(columns))
    may_curve = np.flatnonzero(~np.isin(columns, as_modelled)).tolist()
    curved = [place for place in may_curve if len(basis.ranks.line(place).knots) > 2]
    terms = [Term((int(columns[place]),), (basis.ranks.line(place),)) for place in places]
    further = [BasisTerm(kind, (place,)) for kind in (VALUE, SQUARE) for place in curved]
    for each in further[: max(room, 0)]:
        terms.append(basis.term(each)._replace(columns=(int(columns[each.columns[0]]),)))
    return terms


class _Refit:
    def __init__(self, sample: Sample, family: Family, values: Floats) -> None:
        scaled = standardise(values)
        self._estimates = family.estimates(sample, scaled.values)
        self._scale = scaled.scale
        self.coef = self._estimates.coef / scaled.scale

    def errors(self, contrasts: Floats) -> Floats:
        """The standard error of each row's product with the coefficients."""
        contrasts = contrasts / self._scale
        # In units of the largest entry, since the squares for a column of extreme size would overflow.
        sizes = np.maximum(np.abs(contrasts).max(axis=1), 1e-300)
        return sizes * self._estimates.errors_of(contrasts.T / sizes)


class UnshrunkenRefit(_Refit):
    """The model's terms in some columns, fitted without a prior, with the fit's own model of the noise.

    A flexible model has only the curves that were clear, so the refit has further ones. ``model_coef`` are
    the model's own coefficients of the ``terms``, which are zero for those. The columns ``as_modelled`` get
    no further curve.
    """

    def __init__(
        self, model: FittedModel, sample: Sample, family: Family, columns: Indices, as_modelled: Indices
    ) -> None:
        self.terms, own_coef = _own_terms(model, columns)
        if model.terms is None:
            self.values = take_columns(sample.X, columns).astype(float)
        else:
            room = int(sample.degrees / _ROWS_FOR_A_TERM) - len(self.terms)
            self.terms += _further_curves(sample, columns, as_modelled, room)
            self.values = np.column_stack([term.of(sample.X) for term in self.terms])
        self.model_coef = np.append(own_coef, np.zeros(len(self.terms) - len(own_coef)))

        if model.mean is not None:
            sample = family.linearised(sample, model.linear_predictor(sample.X, sample.strata), model.mean)
        super().__init__(sample, family, self.values)
        self._without_further_curves = None
        if 0 < len(own_coef) < len(self.terms):
            self._without_further_curves = _Refit(sample, family, self.values[:, : len(own_coef)])

    def with_moderate_curves(self, refitted: Floats, gradient: Floats) -> tuple[Floats, Floats]:
        """Contrasts and their errors, under a normal prior on what the further curves change in them.

        A wrong shape misses an effect by a share of its size. Without that prior, a weak effect's interval
        would allow for curves that are far larger than the effect itself.
        """
        errors, narrow = self.errors(gradient), self._without_further_curves
        if narrow is None:
            return refitted, errors
        own_gradient = gradient[:, : len(narrow.coef)]
        own_errors = narrow.errors(own_gradient)
        change = gradient @ self.coef - own_gradient @ narrow.coef
        error_of_change = errors * np.sqrt(1 - np.minimum(own_errors / (errors + 1e-300), 1) ** 2)
        prior = _SHARE_MISSED * np.hypot(refitted - change, own_errors)
        weights = (prior / (np.hypot(prior, error_of_change) + 1e-300)) ** 2
        return refitted - (1 - weights) * change, np.hypot(own_errors, np.sqrt(weights) * error_of_change)


def intervals(estimates: Floats, errors: Floats, probabilities: Floats | float) -> Floats:
    """95% intervals for estimates that were selected for being large.

    The log odds of a variable are about (z² - bar²) / 2, so its probability shows how near it was to the bar
    that selection sets. A probability of 1 leaves the ordinary interval.
    """
    z = np.minimum(np.abs(estimates) / np.where(errors > 0, errors, np.inf), 1e6)
    log_odds = logit(np.clip(probabilities, 0.5, 1))
    return conditional_intervals(estimates, errors, np.sqrt(np.maximum(z**2 - 2 * log_odds, 0)))
