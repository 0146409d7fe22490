"""The fitted model's effects for each selected column, as the rows of a table."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from solar.analysis.cells import Row
from solar.analysis.fit_with_data import FitWithData
from solar.calibrated.effects import Curve, Effect, Effects, Spline
from solar.calibrated.model import FittedModel
from solar.data.arrays import Floats, Indices
from solar.data.splines import curve_names
from solar.numerics.least_squares import take_columns
from solar.numerics.scaling import standardise

# From this probability, an interval that includes zero needs a reason.
_SURE = 0.985


class Estimated(NamedTuple):
    """``rows`` are by column. A spline's further columns have an effect, but are not ``shown``."""

    rows: dict[int, Row]
    shown: list[Row]
    curves: dict[int, Curve]
    adjustments: dict[str, list[str]]  # for each kept variable, the variables that predict it

    def as_array(self) -> Floats:
        return np.array([[row.estimate, row.low, row.high] for row in self.rows.values()])


def selectors_scores(model: Any) -> dict[str, Floats]:
    """The first is the one that a person is shown."""
    if hasattr(model, "probability_"):
        return {"probability": model.joint_probability_, "q_hat": model.q_hat_}
    for name in ("frequency", "q_hat"):
        if hasattr(model, f"{name}_"):
            return {name: getattr(model, f"{name}_")}
    return {}


def _splines(fitted: FitWithData) -> dict[int, Spline]:
    column_of = {term: column for column, term in enumerate(fitted.terms)}
    found = {}
    for name, knots in json.loads(fitted.model._knots or "{}").items():
        further = curve_names(name, knots)
        if {name, *further} <= column_of.keys():
            found[column_of[name]] = Spline(np.array([column_of[each] for each in further]), np.array(knots))
    return found


def _why_zero_is_inside(
    fitted: FitWithData, column: int, own: Indices, effect: Effect, curve: Curve | None
) -> str:
    model = fitted.model
    if column in model.stand_ins_:
        return "a stand-in may carry the effect"
    if curve is None and len(own) > 1:
        return "its levels are selected together"
    if any(column in pair for pair in getattr(model, "interactions_", [])):
        return "it acts through an interaction"
    if model.joint_probability_[column] < _SURE:
        return ""
    if curve is not None and curve.is_curved:
        return "it acts mostly outside its quartiles"
    if effect.refit_disagrees and fitted.order_is_assumed:
        return "neighbouring rows show another effect"
    if curve is not None:
        return "it is clear over its range, but not between its quartiles"
    return "its size rests on few rows, or on related columns"


def _remark(fitted: FitWithData, column: int, own: Indices, effect: Effect, curve: Curve | None) -> str:
    is_kept = fitted.sample.structure.kept[column]
    if curve is not None and curve.rises_and_falls:
        return "it rises and falls"
    if np.isnan(effect.low) and (fitted.is_calibrated or is_kept):
        return "the data set no limit to it"
    if effect.low <= 0 <= effect.high and not is_kept:
        return _why_zero_is_inside(fitted, column, own, effect, curve)
    return "curved; see below" if curve is not None and curve.predictions else ""


def _step(x: Floats, curve: Curve | None) -> float:
    """The change for which a plot shows the effect. That of a curve holds only between its quartiles."""
    if np.isin(x, [x.min(), x.max()]).all():
        return float(np.ptp(x)) or 1.0
    step = standardise(x).scale if curve is None else curve.between_quartiles
    return float(f"{step:.2g}")


def estimate_effects(
    fitted: FitWithData, model: FittedModel, bases: Mapping[str, str], more_scores: Mapping[str, Floats]
) -> Estimated:
    """``model`` is the one that predicts. ``bases`` has each category's base level."""
    sample = fitted.sample._replace(y=fitted.unit * fitted.sample.y)
    if sample.strata is not None and model.stratum_effects is not None:
        numbers = model.stratum_numbers(np.asarray(fitted.arguments.strata, object)[fitted.prepared.rows])
        firsts = np.unique(sample.strata, return_index=True)[1]
        model = model._replace(stratum_effects=model.stratum_effects[numbers[firsts]])
    group, kept = sample.structure
    columns, splines = fitted.selected_columns, _splines(fitted)
    likely = fitted.likely_columns(with_stand_ins=False)
    effects = Effects(model, sample, fitted.family, columns, likely, splines)
    scores = dict(list(selectors_scores(fitted.model).items())[:1]) | dict(more_scores)

    rows, curves, adjustments = {}, {}, {}
    for variable in dict.fromkeys(group[columns].tolist()):
        own = columns[group[columns] == variable]
        name = fitted.variables[own[0]]
        if kept[own[0]]:
            found, others = effects.of_kept(own)
            adjustments[name] = list(dict.fromkeys(fitted.variables[other] for other in others))
        elif fitted.is_calibrated:
            found = effects.of_discovery(own, fitted.model.joint_probability_[own[0]])
        else:
            found = effects.without_interval(own)
        for column, effect, x in zip(own.tolist(), found, take_columns(sample.X, own).T, strict=True):
            is_quantity = not np.isin(x, [0, 1]).all()
            curve = effects.curve(column) if is_quantity else None
            if curve is not None:
                curves[column] = curve
            rows[column] = Row(
                fitted.terms[column] + (f" (vs {bases[name]})" if name in bases else ""),
                *effect[:3],
                scores={heading: values[column] for heading, values in scores.items()},
                is_kept=bool(kept[column]),
                is_quantity=is_quantity,
                step=_step(x, curve),
                remark=_remark(fitted, column, own, effect, curve),
            )
    hidden = {column for spline in splines.values() for column in spline.columns.tolist()}
    shown = [row for column, row in rows.items() if column not in hidden]
    return Estimated(rows, sorted(shown, key=lambda row: row.is_kept), curves, adjustments)
