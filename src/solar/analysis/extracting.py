"""From a fitted estimator and its table to a predictor that needs neither."""

import numpy as np

from solar.analysis.fitting import Attempt
from solar.analysis.predictor import INVERSES, Predictor, Strata, Transform
from solar.calibrated.families.family import Family
from solar.data.arrays import Indices, Mask
from solar.reading.new_rows import Coding
from solar.reading.table import Table

_RESIDUALS_KEPT = 100


def _needed(coding: Coding, is_used: Mask) -> tuple[Coding, Indices]:
    """The coding of the columns that have a used term, and the places of all their terms in X."""
    owners = np.repeat(np.arange(len(coding.columns)), [len(each.terms) for each in coding.columns])
    needed = np.unique(owners[is_used])
    return coding._replace(columns=[coding.columns[place] for place in needed]), np.flatnonzero(
        np.isin(owners, needed)
    )


def _transform(attempt: Attempt, name: str) -> Transform:
    model, strata = attempt.model, attempt.arguments.strata
    predicted = model.predict(attempt.X) if strata is None else model.predict(attempt.X, strata=strata)
    residuals = np.sort(attempt.y.to_numpy() - predicted)
    parts = np.array_split(residuals, min(len(residuals), _RESIDUALS_KEPT))
    smeared = Transform(name, [float(part.mean()) for part in parts])
    factor = INVERSES[name](attempt.y.to_numpy()).sum() / smeared.mean(predicted).sum()
    return smeared._replace(factor=float(factor)) if factor > 0 else smeared


def predictor_of(attempt: Attempt, table: Table, family: Family, transform: str | None) -> Predictor:
    model = attempt.model
    assert table._coding is not None
    flexible = getattr(model, "_flexible", None)
    if flexible is None:
        coding, places = _needed(table._coding, model.coef_ != 0)
        found = Predictor(coding, model.coef_[places].tolist(), float(model.intercept_), family.link)
    else:
        terms, coef, intercept = flexible.predictor
        used = [column for term in terms for column in term.columns]
        coding, places = _needed(table._coding, np.isin(np.arange(model.n_features_in_), used))
        terms = [
            term._replace(columns=tuple(np.searchsorted(places, term.columns).tolist())) for term in terms
        ]
        found = Predictor(coding, coef.tolist(), float(intercept), family.link, terms, flexible.mean)
    if transform is not None:
        found = found._replace(transform=_transform(attempt, transform))
    if table.exposure is not None:
        found = found._replace(exposure=str(table.exposure.name))
    if table.strata is not None and hasattr(model, "stratum_effects_"):
        effects = model.stratum_effects_
        found = found._replace(
            strata=Strata(str(table.strata.name), effects.index.tolist(), effects.tolist())
        )
    return found
