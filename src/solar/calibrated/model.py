"""The fitted model. Predictions, effects, curves, scores and the saved file all ask it.

It needs neither scikit-learn nor Numba, so that ``solar predict`` starts quickly.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solar.data.arrays import Floats, Indices, Matrix
from solar.data.terms import PiecewiseLinear, Term

UNSEEN = -1
_RESIDUALS_KEPT = 100

INVERSE_LINKS: dict[str, Callable[[Floats], Floats]] = {
    "identity": lambda predictor: predictor,
    "logit": lambda predictor: np.exp(-np.logaddexp(0, -predictor)),
    "log": np.exp,
}
INVERSE_TRANSFORMS: dict[str, Callable[[Floats], Floats]] = {
    "log": np.exp,
    "log1p": np.expm1,
    "sqrt": lambda root: np.maximum(root, 0) ** 2,
}


class Transform(NamedTuple):
    """One that the user chose. The mean in the target's own units is that over the ``residuals``.

    Where their spread is uneven, that mean is too high. The ``factor`` gives it the target's own total.
    """

    name: str
    residuals: list[float]
    factor: float = 1.0

    @classmethod
    def of(cls, name: str, y: Floats, predicted: Floats, weights: Floats) -> "Transform":
        """From the transformed target. The residuals that it keeps are the means of equal shares of them."""
        order = np.argsort(y - predicted)
        shares = np.append(0, np.cumsum(weights[order])) / weights.sum()
        sums = np.append(0, np.cumsum((weights * (y - predicted))[order])) / weights.sum()
        edges = np.linspace(0, 1, _RESIDUALS_KEPT + 1)
        smeared = cls(name, (_RESIDUALS_KEPT * np.diff(np.interp(edges, shares, sums))).tolist())
        if name != "sqrt":
            smeared = cls(name, [float(np.log(np.exp(smeared.residuals).mean()))])
        factor = weights @ INVERSE_TRANSFORMS[name](y) / (weights @ smeared.mean(predicted))
        return smeared._replace(factor=float(factor)) if factor > 0 else smeared

    def mean(self, predictor: Floats) -> Floats:
        inverse = INVERSE_TRANSFORMS[self.name]
        if self.name == "sqrt":
            return self.factor * np.mean([inverse(predictor + each) for each in self.residuals], axis=0)
        return self.factor * inverse(predictor + np.log(np.exp(self.residuals).mean()))


class BaselineHazard(NamedTuple):
    """The cumulative hazard of a risk score of zero, at the rising times of the events."""

    times: Floats
    cumulative: Floats

    def at(self, times: Floats) -> Floats:
        return np.append(0.0, self.cumulative)[np.searchsorted(self.times, times, side="right")]


class FittedModel(NamedTuple):
    """The average over the likely models.

    ``coef`` belongs to the ``terms``, or to the columns of X if there are none. A flexible model's ``mean``
    leads from the sum of those to the scale of the link. ``stratum_effects`` and ``baseline_hazards`` are in
    the order of the labels in ``strata``. ``inclusion`` is the share of the models that have each column.
    """

    coef: Floats
    intercept: float
    link: str = "identity"
    terms: list[Term] | None = None
    mean: PiecewiseLinear | None = None
    transform: Transform | None = None
    strata: Sequence[Any] = ()
    stratum_effects: Floats | None = None
    baseline_hazards: list[BaselineHazard] | None = None
    inclusion: Floats | None = None

    def used_columns(self) -> Indices:
        if self.terms is None:
            return np.flatnonzero(self.coef)
        return np.unique([column for term in self.terms for column in term.columns]).astype(np.intp)

    def on_columns(self, columns: Indices) -> "FittedModel":
        """For an X that has only these columns, which are in order and include all that are used."""
        if self.terms is None:
            return self._replace(coef=self.coef[columns], inclusion=None)
        terms = [
            term._replace(columns=tuple(np.searchsorted(columns, term.columns).tolist()))
            for term in self.terms
        ]
        return self._replace(terms=terms, inclusion=None)

    def stratum_numbers(self, labels: Any) -> Indices:
        """The place of each label in ``strata``, or UNSEEN."""
        known = pd.Index(self.strata, dtype=object, tupleize_cols=False)
        return known.get_indexer(np.asarray(labels, dtype=object))

    def _sum_of_terms(self, X: Matrix) -> Floats:
        if self.terms is None:
            # Unlike a matrix product, this does not copy an X of single precision.
            return np.einsum("ij,j->i", X, self.coef) if isinstance(X, np.ndarray) else X @ self.coef
        total = np.zeros(len(X))
        # Each column's own terms add up to one curve, so that its values are looked up once.
        curves: dict[int, PiecewiseLinear] = {}
        for term, coef in zip(self.terms, self.coef, strict=True):
            column = term.columns[0]
            if len(term.columns) == 2:
                total += coef * term.of(X)
            elif column in curves:
                curves[column] = curves[column].plus(term.lines[0].times(coef))
            else:
                curves[column] = term.lines[0].times(coef)
        for column, curve in curves.items():
            total += curve(X[:, column])
        return total

    def linear_predictor(self, X: Matrix, strata: Indices | None = None) -> Floats:
        """``strata`` are numbers, here and below. An unseen one has the overall intercept."""
        predictor = self._sum_of_terms(X) + self.intercept
        if strata is None or self.stratum_effects is None:
            return predictor
        return predictor + np.append(self.stratum_effects, 0.0)[strata]

    def on_the_scale_of_effects(self, predictor: Floats) -> Floats:
        """That is the scale of the link, or the units in which a numeric outcome was given to the fit."""
        return predictor if self.mean is None else self.mean(predictor)

    def response(self, predictor: Floats) -> Floats:
        """The mean, the chance of the event, the rate or the log hazard ratio."""
        with np.errstate(over="ignore"):
            response = INVERSE_LINKS[self.link](self.on_the_scale_of_effects(predictor))
            return response if self.transform is None else self.transform.mean(response)

    def predict(self, X: Matrix, strata: Indices | None = None, exposure: Floats | None = None) -> Floats:
        response = self.response(self.linear_predictor(X, strata))
        return response if exposure is None else response * exposure

    def survival(self, risk_scores: Floats, times: Floats, strata: Indices | None = None) -> Floats:
        """The chance of living beyond each time, as rows × times, from what ``predict`` gives."""
        assert self.baseline_hazards is not None
        hazards = np.array([baseline.at(times) for baseline in self.baseline_hazards])
        return np.exp(-np.exp(risk_scores)[:, None] * hazards[0 if strata is None else strata])
