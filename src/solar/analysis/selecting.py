"""``solar.select``: all that the command does."""

from dataclasses import replace
from typing import Any

from solar.analysis.analysis import Analysis
from solar.analysis.checks.hints import count_note, hints
from solar.analysis.choices import RECOMMENDED, Choices, checked
from solar.analysis.describing import command_for, findings_of
from solar.analysis.extracting import predictor_of
from solar.analysis.fitting import Result, first_attempt, fit_and_check, remedied, without_splines
from solar.analysis.held_out import held_out_score, is_affordable
from solar.analysis.names import METHODS
from solar.analysis.p_values import with_p_values
from solar.analysis.progress import announced
from solar.analysis.summary import Summary, summary_of
from solar.data.alerts import Alert
from solar.reading.options import Options
from solar.reading.table import Table, read


def _fit(table: Table, options: Options, choices: Choices, progress: bool) -> tuple[Table, Result]:
    """The table comes back too, since a flexible fit leaves its splines out."""
    plain = without_splines(table) if options.curves else table
    may_remedy = choices.method == RECOMMENDED and not choices.as_given
    flexible = first_attempt(plain, choices._replace(shape="flexible"), progress)
    attempt = flexible if choices.shape == "flexible" else first_attempt(table, choices, progress)
    result = remedied(
        fit_and_check(attempt), flexible if may_remedy and choices.shape is None else None, may_remedy
    )
    return plain if result.checks.fitted.is_flexible else table, result


def _method_in_words(result: Result, choices: Choices) -> str:
    family = result.checks.fitted.family
    if family.is_least_squares:
        return METHODS[choices.method]
    why = "" if choices.family else ", as the target has two values (--family linear changes that)"
    return f"calibrated solar with a {family.words.model} model{why}"


def _with_reading(summary: Summary, table: Table, result: Result, choices: Choices) -> Summary:
    """Add what the estimator does not know: how the file was read, and what was done unasked."""
    alerts = [*hints(table, choices.family is not None), *table.warnings, *summary.warnings]
    said_already = set(map(str, table.warnings))
    notes = [note for note in table.notes if note not in said_already] + summary.notes
    is_default = choices.method == RECOMMENDED and choices.family is None and choices.transform is None
    if is_default and (on_counts := count_note(table)):
        notes.insert(0, on_counts)
    if choices.method == "ebic" and table.clusters is not None:
        message = "the extended BIC counts rows as independent. The recommended method allows for clusters."
        alerts.append(Alert("clusters-ignored", message))
    if choices.method == "stability":
        each = result.attempt.model.frequency_.sum()
        notes.append(
            f"Each half of the rows chose about {each:.0f} columns, so more than that cannot be found."
        )
    remedies = [" ".join([*result.remedies, "--as-given prevents that."])] if result.remedies else []
    facts = summary._facts._replace(
        method=_method_in_words(result, choices),
        dropped=table.dropped,
        event=table.event or "",
        remedies=remedies,
        indicators=[term for term in summary.table.term if table.X[term].isin([0, 1]).all()],
    )
    return Summary(summary.table, alerts, notes, facts)


def _with_held_out(summary: Summary, result: Result, choices: Choices, progress: bool) -> Summary:
    fitted = result.checks.fitted
    if choices.held_out is None and not is_affordable(fitted):
        notes = ["A held-out score takes five more fits here. --held-out asks for it."] * fitted.is_calibrated
        return replace(summary, notes=summary.notes + notes)
    try:
        with announced("Selecting again in five folds", progress):
            score = held_out_score(result, choices.seed)
    except ValueError as error:
        return replace(
            summary, notes=[*summary.notes, f"There is no held-out score: {str(error).rstrip('.')}."]
        )
    return replace(summary, _facts=summary._facts._replace(held_out=score))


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
        table, result = _fit(table, options, choices, progress)
    with announced("Checking the selection", progress):
        summary = _with_reading(summary_of(result.checks), table, result, choices)
    if choices.held_out is not False:
        summary = _with_held_out(summary, result, choices, progress)
    if choices.test:
        summary = with_p_values(summary, result.attempt, table, choices, progress)
    fitted = result.checks.fitted
    findings = findings_of(summary, fitted, table, choices, command_for(source, options, asked))
    predictor = predictor_of(result.attempt.for_predictions(), table, fitted.family, choices.transform)
    return Analysis(findings, predictor, result.attempt.model, summary)
