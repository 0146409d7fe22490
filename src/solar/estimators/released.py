"""The state of a calibrated estimator that version 0.3 or an earlier one pickled."""

from typing import Any, NamedTuple

import numpy as np

from solar.calibrated.flexible.expansion import Expansion
from solar.calibrated.model import BaselineHazard, FittedModel
from solar.data.terms import PiecewiseLinear, SumOfTerms


class Flexible(NamedTuple):
    expansion: Expansion
    predictor: SumOfTerms
    mean: PiecewiseLinear | None = None


def with_fitted_model(state: dict[str, Any], link: str) -> dict[str, Any]:
    """The model is put together from the attributes. Probabilities stand in for the shares of the draws."""
    state = dict(state)
    flexible = state.pop("_flexible", None)
    if flexible is None:
        model = FittedModel(state["coef_"], state["intercept_"], link)
    else:
        terms, coef, intercept = flexible.predictor
        model = FittedModel(coef, intercept, link, terms, flexible.mean)
    if (effects := state.get("stratum_effects_")) is not None:
        model = model._replace(strata=effects.index.tolist(), stratum_effects=effects.to_numpy())
    if (baseline := state.get("baseline_hazard_")) is not None:
        labels = state.pop("_strata")
        parts = [baseline] if labels is None else [baseline[baseline.stratum == each] for each in labels]
        hazards = [BaselineHazard(np.array(part.time), np.array(part.cumulative_hazard)) for part in parts]
        model = model._replace(strata=() if labels is None else list(labels), baseline_hazards=hazards)
    expansion = None if flexible is None else flexible.expansion
    return state | {"_fitted_model": model._replace(inclusion=state["probability_"]), "_expansion": expansion}
