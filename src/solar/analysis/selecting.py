"""``solar.select``: all that the command does."""

from typing import Any

import numpy as np

from solar.analysis.analysis import Analysis
from solar.analysis.checks.hints import count_note, hints
from solar.analysis.choices import RECOMMENDED, Choices, checked
from solar.analysis.describing import Context, result_of
from solar.analysis.fitting import (
    Attempt,
    CheckedFit,
    first_attempt,
    fit_and_check,
    remedied,
    without_splines,
)
from solar.analysis.held_out import held_out_score, is_affordable, predictions_of
from solar.analysis.methods import command_for, methods_paragraph, versions
from solar.analysis.names import METHODS
from solar.analysis.p_values import p_values
from solar.analysis.predicting import Predictor
from solar.analysis.progress import announced
from solar.calibrated.model import FittedModel, Transform
from solar.data.alerts import Alert
from solar.reading.coding import CATEGORY
from solar.reading.options import Options
from solar.reading.table import Table, read


def _fit(table: Table, options: Options, choices: Choices, progress: bool) -> tuple[Table, CheckedFit]:
    """The table comes back too, since a flexible fit leaves its splines out."""
    plain = without_splines(table) if options.curves else table
    may_remedy = choices.method == RECOMMENDED and not choices.as_given
    flexible = first_attempt(plain, choices._replace(shape="flexible"), progress)
    attempt = flexible if choices.shape == "flexible" else first_attempt(table, choices, progress)
    result = remedied(
        fit_and_check(attempt), flexible if may_remedy and choices.shape is None else None, may_remedy
    )
    return plain if result.checks.fitted.is_flexible else table, result


def _method_in_words(fit: CheckedFit, table: Table, choices: Choices) -> str:
    if choices.method != RECOMMENDED:
        return METHODS[choices.method]
    method = f"spike-and-slab {fit.checks.fitted.family.words.model} regression"
    if choices.family is None and choices.transform is None and table.y.nunique() == 2:
        return f"{method}, as the target has two values (--family linear changes that)"
    return method


def _on_the_event(table: Table) -> list[str]:
    if table.event is None:
        return []
    column = table.y if table.status is None else table.status
    return [f"The event is {column.name} = {table.event}."]


def _context(table: Table, fit: CheckedFit, choices: Choices) -> Context:
    """What the estimator does not know: how the file was read, and what was done unasked."""
    alerts = [*hints(table, choices.family is not None), *table.warnings]
    said_already = set(map(str, table.warnings))
    notes = [note for note in table.notes if note not in said_already]
    is_default = choices.method == RECOMMENDED and choices.family is None and choices.transform is None
    if is_default and (on_counts := count_note(table)):
        notes.insert(0, on_counts)
    if choices.method == "ebic" and table.clusters is not None:
        message = "the extended BIC counts rows as independent. The recommended method allows for clusters."
        alerts.append(Alert("clusters-ignored", message))
    if choices.method == "stability":
        each = fit.attempt.model.frequency_.sum()
        notes.append(
            f"Each half of the rows chose about {each:.0f} columns, so more than that cannot be found."
        )
    assert table._coding is not None
    return Context(
        method=_method_in_words(fit, table, choices),
        target=str(table.y.name),
        event=table.event or "",
        on_the_event=_on_the_event(table),
        warnings=alerts,
        notes=notes,
        remedies=[" ".join([*fit.remedies, "--as-given prevents that."])] if fit.remedies else [],
        dropped=table.dropped,
        bases={each.name: each.levels[0] for each in table._coding.columns if each.kind == CATEGORY},
    )


def _held_out(fit: CheckedFit, choices: Choices, progress: bool) -> tuple[float | None, list[str]]:
    """The score, and the notes on it."""
    fitted = fit.checks.fitted
    if choices.held_out is None and not is_affordable(fitted):
        return None, [
            "A held-out score takes five more fits here. --held-out asks for it."
        ] * fitted.is_calibrated
    if choices.held_out is not None and not choices.held_out:
        return None, []
    try:
        with announced("Selecting again in five folds", progress):
            return held_out_score(fit, choices.seed), []
    except ValueError as error:
        return None, [f"There is no held-out score: {str(error).rstrip('.')}."]


def _in_the_targets_units(attempt: Attempt, transform: str | None) -> FittedModel:
    model: FittedModel = attempt.model._model
    if transform is None:
        return model
    rows = attempt.arguments
    weights = np.ones(len(attempt.y))
    for factor in (rows.sample_weight, rows.frequency):
        weights *= 1 if factor is None else np.asarray(factor)
    predicted = predictions_of(model, attempt.X.to_numpy(), rows)
    return model._replace(transform=Transform.of(transform, attempt.y.to_numpy(), predicted, weights))


def select(source: Any, target: str, *, progress: bool = False, **flags: Any) -> Analysis:
    """Read a table, select its variables, check the fit, and remedy what can be remedied.

    This is all that ``solar select`` does. If the linear model fails its check, it goes on to the flexible
    shape, and if neighbouring rows are alike, it allows for their order.

    Parameters
    ----------
    source : path, open file, or DataFrame
        As for :func:`read_table`.
    target : str
        The column to explain.
    progress : bool, default=False
        Whether to say on standard error what is going on.
    **flags
        Those of the command, with underscores for hyphens: every parameter of :func:`read_table`, and
        ``method``, ``fdr``, ``resolution``, ``family``, ``shape``, ``transform``, ``as_given``,
        ``row_order``, ``held_out``, ``test``, ``seed`` and ``jobs``.

    Returns
    -------
    Analysis

    Examples
    --------
    >>> import solar
    >>> from sklearn.datasets import load_diabetes
    >>> patients = load_diabetes(as_frame=True).frame
    >>> analysis = solar.select(patients, target="target")
    >>> {"bmi", "bp", "s5"} <= set(analysis.table.variable)
    True
    >>> analysis.predict(patients.head(3)).shape
    (3,)
    """
    if unknown := flags.keys() - {*Options._fields, *Choices._fields}:
        raise TypeError(f"select has no parameter {min(unknown)!r}.")
    options = Options(target, **{name: flags[name] for name in Options._fields if name in flags}).checked()
    asked = Choices(**{name: flags[name] for name in Choices._fields if name in flags})
    choices = checked(asked, options)
    with announced("Reading the table", progress):
        table = read(source, options)
    step = f"Selecting among {table.X.shape[1]:,} columns (a first run also compiles the kernels)"
    with announced(step, progress):
        table, fit = _fit(table, options, choices, progress)
        predicting = fit.attempt.for_predictions()
    context = _context(table, fit, choices)
    score, on_the_score = _held_out(fit, choices, progress)
    tests, on_the_tests = p_values(fit, table, choices, progress) if choices.test else (None, [])
    context = context._replace(
        notes=[*context.notes, *on_the_score, *on_the_tests],
        held_out=score,
        p_values=tests,
        model=predicting.model._model,
        with_plots=True,
    )
    with announced("Checking the selection", progress):
        result = result_of(fit.checks, context)
    result = result._replace(
        methods=methods_paragraph(result, fit.checks.fitted, table, choices),
        command=command_for(source, options, asked),
        versions=versions(),
    )
    predictor = Predictor.of(_in_the_targets_units(predicting, choices.transform), table)
    return Analysis(result, predictor, fit.attempt.model)
