"""From a sample to its selection and its fitted model."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from solar.calibrated.by_probability import Selection
from solar.calibrated.families.family import Family
from solar.calibrated.flexible.backward import checked_backward
from solar.calibrated.flexible.expansion import Expansion, expand, with_partners
from solar.calibrated.flexible.ordering import in_canonical_order
from solar.calibrated.model import FittedModel
from solar.calibrated.selecting import Select, on_some_columns
from solar.data.sample import Sample


class Fit(NamedTuple):
    """Only a flexible fit has an ``expansion``."""

    selection: Selection
    model: FittedModel
    expansion: Expansion | None = None


def fit_straight(sample: Sample, family: Family, select: Select) -> Fit:
    found = select(sample)
    inclusion = found.inclusion[sample.structure.group]
    return Fit(found, FittedModel(found.coef, found.intercept, family.link, inclusion=inclusion))


def _select_in_canonical_order(expanded: Sample, select: Select) -> Selection:
    columns = in_canonical_order(expanded, np.arange(expanded.X.shape[1]))
    return on_some_columns(expanded, columns, select)


def fit_flexibly(sample: Sample, family: Family, select: Select, resolution: str, n_jobs: int | None) -> Fit:
    expansion = expand(sample, family, n_jobs)
    found = _select_in_canonical_order(expansion.of(sample), select)
    found = checked_backward(found, resolution, sample, family, expansion)
    found = with_partners(found, expansion, sample.structure)
    used = np.flatnonzero(found.coef)
    terms = [expansion.term(place) for place in used.tolist()]
    inclusion = found.inclusion[sample.structure.group]
    model = FittedModel(found.coef[used], found.intercept, family.link, terms, inclusion=inclusion)
    p = sample.X.shape[1]
    return Fit(found._replace(q_hat=found.q_hat[:p], coef=found.coef[:p]), model, expansion)


def with_baseline(
    model: FittedModel, expansion: Expansion | None, sample: Sample, family: Family, strata: Sequence[Any]
) -> FittedModel:
    """With what a prediction needs besides the effects. ``strata`` are the labels of the sample's."""
    predictor = model.linear_predictor(sample.X)
    model = model._replace(strata=strata, baseline_hazards=family.baseline_hazards(sample, predictor))
    scale = None if expansion is None else expansion.scale
    if sample.strata is not None:
        scaled = sample if scale is None else sample._replace(y=scale.line(sample.y))
        model = model._replace(stratum_effects=family.stratum_intercepts(scaled, predictor))
        predictor = model.linear_predictor(sample.X, sample.strata)
    if expansion is None:
        return model
    departure = None if expansion.link is None else expansion.link.departure
    return model._replace(mean=family.way_back(sample, predictor, scale, departure))
