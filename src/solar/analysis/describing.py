"""From a checked fit to its result."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.special import expit

from solar.analysis import wording
from solar.analysis.cells import Row, cells
from solar.analysis.checks.running import Checks, voiding_codes
from solar.analysis.estimating import Estimated, estimate_effects, selectors_scores
from solar.analysis.fit_with_data import FitWithData
from solar.analysis.notes import notes_on
from solar.analysis.ordinary_refit import ordinary_refit
from solar.analysis.result import Result, effect_columns, plain
from solar.calibrated.effects import Curve
from solar.calibrated.model import FittedModel
from solar.calibrated.posterior.prior import log_odds_in_a_model
from solar.data.alerts import Alert
from solar.numerics.threads import single_threaded_blas

# A variable that is not selected is worth naming from this probability, if the data raised it.
_UNDECIDED = 0.25
_MOST_CURVES = 24


class Context(NamedTuple):
    """What ``solar.select`` knows beyond the fit. ``model`` is the one that predicts."""

    method: str = ""
    target: str = ""
    event: str = ""
    on_the_event: Sequence[str] = ()
    warnings: Sequence[Alert] = ()
    notes: Sequence[str] = ()
    remedies: Sequence[str] = ()
    dropped: Mapping[str, list[int]] | None = None
    bases: Mapping[str, str] = {}
    held_out: float | None = None
    p_values: pd.Series | None = None
    model: FittedModel | None = None
    with_plots: bool = False


def _evidence(fitted: FitWithData) -> wording.Evidence:
    model = fitted.model
    group, kept = structure = fitted.sample.structure
    names = np.array(fitted.variables, dtype=object)
    stand_ins = {names[lead]: list(dict.fromkeys(names[others])) for lead, others in model.stand_ins_.items()}
    order = np.argsort(-model.probability_, kind="stable")
    probabilities = dict(zip(names[order], model.probability_[order].tolist(), strict=True))
    spoken_for = set(names[model.support_]).union(*stand_ins.values())
    # Among few columns, the prior alone gives each a fair chance.
    size = np.sum(model.probability_ / np.bincount(group)[group], where=~kept)
    least = max(_UNDECIDED, min(expit(log_odds_in_a_model(structure.n_free, size + 1)), 0.5))
    undecided = {
        name: chance for name, chance in probabilities.items() if chance >= least and name not in spoken_for
    }
    on_the_edge = list(dict.fromkeys(names[getattr(model, "on_the_edge_", [])]))
    has_discoveries = bool(np.any(model.support_ & ~kept))
    return wording.Evidence(
        fitted.unfitted.fdr,
        stand_ins,
        undecided,
        probabilities,
        has_discoveries,
        bool(kept.any()),
        on_the_edge,
    )


def _table(
    fitted: FitWithData, estimated: Estimated, more_scores: Mapping[str, Any], ratio: str
) -> dict[str, Any]:
    columns = fitted.selected_columns
    scores = selectors_scores(fitted.model) | dict(more_scores)
    return {
        "variable": [fitted.variables[column] for column in columns],
        "term": [fitted.terms[column] for column in columns],
        **{name: plain(values[columns]) for name, values in scores.items()},
        **effect_columns(estimated.as_array(), fitted.sample.structure.kept[columns].tolist(), ratio),
    }


def plotted(row: Row) -> dict[str, Any]:
    numbers = dict(zip(("estimate", "low", "high"), plain([row.estimate, row.low, row.high]), strict=True))
    return {"label": row.label, "step": row.step, "is_kept": row.is_kept, **numbers}


def _curve(term: str, curve: Curve, interactions: list[tuple[str, str]]) -> dict[str, Any]:
    """The rug is rounded to a hundredth of its range or so, since people share the saved file."""
    decimals = 2 - int(np.floor(np.log10(np.ptp(curve.x))))
    pairs = [*interactions, *(pair[::-1] for pair in interactions)]
    return {
        "term": term,
        "x": [round(value, decimals + 1) for value in curve.x.tolist()],
        "effect": curve.effect.tolist(),
        "error": np.nan_to_num(curve.error).tolist(),
        "rug": [round(value, decimals) for value in curve.rug.tolist()],
        "partners": [other for own, other in pairs if own == term],
    }


def _residual_plots(fitted: FitWithData) -> list[dict[str, Any]]:
    X, owners = fitted.design(fitted.selected_columns)
    variables, terms = ([names[column] for column in owners] for names in (fitted.variables, fitted.terms))
    plots = fitted.family.residual_plots(fitted.sample, fitted.selected, X, variables, terms)
    return [plot._asdict() for plot in plots]


def _in_sample_score(fitted: FitWithData, model: FittedModel) -> float:
    sample = fitted.prepared.whole
    exposure = np.exp(sample.with_offset(np.zeros(len(sample.y))))
    return fitted.family.score(sample, model.predict(sample.X, sample.strata, exposure) / fitted.unit)


def _heading(fitted: FitWithData, method: str) -> list[str]:
    group, kept = structure = fitted.sample.structure
    n_selected = len(set(group[fitted.model.support_ & ~kept].tolist()))
    n_kept = structure.n_groups - structure.n_free
    seed = fitted.unfitted.random_state
    return [
        f"Selected {n_selected} of {structure.n_free} variables for {fitted.target}"
        + (f", beside {n_kept} kept" if n_kept else ""),
        f"Method: {method}." + (f" Seed: {seed}." if isinstance(seed, int) else ""),
    ]


def _described(checks: Checks, context: Context) -> Result:
    fitted = checks.fitted
    words, model = fitted.family.words, context.model or fitted.model._model
    ratio = words.ratio.replace("_", " ")
    event = context.event if context.target else fitted.event
    names = {"target": context.target or fitted.target, "event": event}
    as_modelled = names | {"target": fitted.target}
    warnings = [*context.warnings, *checks.warnings()]
    voiding = voiding_codes(warnings, fitted.family)

    tests = {} if context.p_values is None else {"p_value": context.p_values.loc[fitted.terms].to_numpy()}
    estimated = estimate_effects(fitted, model, context.bases, tests)
    curves = {fitted.terms[column]: curve for column, curve in estimated.curves.items()}
    curved = [term for term, curve in curves.items() if curve.is_curved]
    pairs = getattr(fitted.model, "interactions_", [])
    interactions = list(
        dict.fromkeys((fitted.variables[one], fitted.variables[other]) for one, other in pairs)
    )
    refit_columns, exports = ordinary_refit(fitted)
    exports |= {
        "family": fitted.family.name,
        "words": words,
        "shape": "flexible" if fitted.is_flexible else "linear",
        "event": event or None,
        "seed": fitted.unfitted.random_state,
        "rows_used": len(fitted.prepared.whole.y),
        "rows_dropped": context.dropped,
        "curved": curved if fitted.is_flexible else [],
        "interactions": interactions,
        "evidence": _evidence(fitted) if fitted.is_calibrated else None,
    }

    verdict = []
    if fitted.is_flexible:
        verdict += wording.on_the_shape(fitted.target, fitted.model.outcome_scale_, curved, interactions)
    for term, curve in curves.items():
        if curve.predictions:
            verdict.append(
                wording.on_a_curve(term, curve.predictions, words.prediction.format(**as_modelled))
            )
    verdict += [wording.on_a_kept_variable(*each) for each in estimated.adjustments.items()]
    if evidence := exports["evidence"]:
        verdict += wording.on_the_evidence(evidence, estimated.adjustments)
        verdict += wording.on_the_rate(evidence, voiding, words, fitted.is_flexible)
    elif not estimated.rows:
        verdict.append("No variable was selected.")

    grid = cells(estimated.shown, ratio)
    legend = wording.legend(grid[0], ratio, words.quantity.format(**as_modelled), bool(curves))
    if estimated.rows or context.held_out is not None:
        scores = _in_sample_score(fitted, model), context.held_out
        legend.append(wording.on_the_score(words, fitted.target, *scores, fitted.sample.strata is not None))
    n_free, quantity = fitted.sample.structure.n_free, words.quantity.format(**names)
    return Result(
        modelled=fitted.target,
        question=f"Which of {n_free:,} variables matter for {quantity}, given the others?",
        prediction=words.prediction.format(**names),
        heading=_heading(fitted, context.method or type(fitted.model).__name__),
        table=_table(fitted, estimated, tests, ratio) | refit_columns,
        ratio=ratio,
        effects=list(map(plotted, estimated.shown)),
        cells=grid,
        warnings=list(map(list, warnings)),
        rate_promised=fitted.is_calibrated and not voiding,
        held_out=context.held_out,
        remedies=list(context.remedies),
        verdict=verdict,
        legend=legend,
        rows=[*context.on_the_event, *wording.on_the_rows(exports["rows_used"], context.dropped)],
        columns=list(dict.fromkeys(fitted.variables)),
        notes=[*context.notes, *notes_on(fitted)],
        scale=words.coefficient.replace("_", " ") if ratio else fitted.target,
        curves=[_curve(*each, interactions) for each in list(curves.items())[:_MOST_CURVES]],
        exports=exports,
        checks=_residual_plots(fitted.as_modelled) if context.with_plots else [],
    )


def result_of(checks: Checks, context: Context | None = None) -> Result:
    with single_threaded_blas():
        return _described(checks, context or Context())
