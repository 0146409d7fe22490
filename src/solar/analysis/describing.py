"""A summary as findings, with the paragraph of methods and the command that repeats it."""

import os
import platform
import shlex
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from solar.analysis import text
from solar.analysis.checks.residuals import residual_checks
from solar.analysis.choices import Choices
from solar.analysis.findings import Findings
from solar.analysis.fitted import Fitted
from solar.analysis.names import METHODS
from solar.analysis.summary import Summary
from solar.calibrated.flexible.outcome import AS_IT_IS
from solar.numerics.scaling import standardise
from solar.reading.options import Options, as_list
from solar.reading.table import Table

_PACKAGES = ("solar-regression", "numpy", "scipy", "pandas", "scikit-learn", "numba")
_LISTS = ("keep", "drop", "categorical", "missing", "level", "order", "drop_rows")


def _flag(name: str, value: Any) -> list[str]:
    flag = "--" + name.replace("_", "-")
    if isinstance(value, bool):
        return [flag if value else flag.replace("--", "--no-")]
    values = as_list(value) if name in _LISTS else [str(value)]
    if any(each.startswith("-") for each in values):
        return [f"{flag}={each}" for each in values]
    return [flag, *values] if values else []


def command_for(source: Any, options: Options, choices: Choices) -> str:
    """Only the file's own name is given, since a report is handed on. A frame is called TABLE."""
    words = [
        "solar",
        "select",
        Path(source).name if isinstance(source, str | os.PathLike) else "TABLE",
    ]
    for given in (options, choices):
        for name, value in given._asdict().items():
            if name in _LISTS or value != given._field_defaults.get(name):
                words += _flag(name, value)
    return shlex.join(words)


def _design(table: Table, facts: text.Facts) -> list[str]:
    sentences = []
    if table.exposure is not None:
        sentences.append(f"The logarithm of {table.exposure.name} was an offset.")
    if table.status is not None:
        sentences.append(
            f"Times without {table.status.name} = {table.event} were censored, and ties were treated by "
            "Efron's method."
        )
    if table.strata is not None:
        sentences.append(
            f"Each stratum of {table.strata.name} had {facts.family.words.within_strata} of its own."
        )
    if table.frequency is not None:
        sentences.append(f"Each row stood for as many observations as {table.frequency.name} gives.")
    if facts.allows_for:
        sentences.append(f"The analysis allowed for the {' and the '.join(facts.allows_for)}.")
    return sentences


def _methods(summary: Summary, table: Table, choices: Choices) -> str:
    facts = summary._facts
    left_out = sum(map(len, table.dropped.values()))
    sentences = [
        f"Variables for {facts.target} were selected among {facts.n_variables:,} candidates in "
        f"{facts.n_rows:,} rows{f' ({left_out:,} more were left out)' if left_out else ''}, with "
        f"solar-regression {version('solar-regression')} and the seed {choices.seed}."
    ]
    if facts.evidence is None:
        sentences.append(f"The method was {METHODS[choices.method]}, which states no error rate.")
        return " ".join([*sentences, "Coefficients are those of least squares on the selected variables."])
    sentences.append(
        "Subsample-ordered least-angle regression (Xu and Fisher) ranked the candidates, and a "
        f"spike-and-slab {facts.family.words.model} model gave each a posterior probability of having an "
        "effect."
    )
    if facts.shape is not None:
        scale = "" if facts.shape.scale == AS_IT_IS else f", and the outcome as its {facts.shape.scale}"
        sentences.append(
            f"Columns entered as ranks, with curves and pairwise products chosen by score tests{scale}."
        )
    sentences += _design(table, facts)
    sentences.append(
        "The selection is the largest whose expected share of false discoveries is at most "
        f"{facts.evidence.fdr:g}."
    )
    if facts.evidence.stand_ins:
        sentences.append("Correlated variables that could not be told apart count as one discovery.")
    if not summary.rate_promised:
        codes = " and ".join(text.voiding_codes(summary.warnings, facts.family))
        sentences.append(f"The model failed a check ({codes}), so that rate may not hold.")
    sentences.append(
        "Effects are from an ordinary fit on the selected variables. Their 95% intervals allow for the "
        "selection, by inverting a truncated normal distribution."
    )
    if facts.held_out is not None:
        sentences.append(
            f"With the selection redone in each of five folds, the held-out {facts.family.words.score} was "
            f"{facts.held_out:.2f}."
        )
    return " ".join(sentences)


def _step(column: pd.Series) -> float:
    """One standard deviation, to two digits. An indicator goes from 0 to 1."""
    if column.isin([0, 1]).all():
        return 1.0
    return float(f"{standardise(column.to_numpy()).scale:.2g}")


def _curves(shape: text.Shape) -> list[dict[str, Any]]:
    """Each with its ``partners``: the columns with which it interacts."""
    pairs = [*shape.interactions, *(pair[::-1] for pair in shape.interactions)]
    return [
        curve._asdict() | {"partners": [other for own, other in pairs if own == curve.term]}
        for curve in shape.curves
    ]


def plain_intervals(summary: Summary) -> dict[str, list[float | None]]:
    ends = summary.intervals.astype(object)
    return dict(zip(ends.index, ends.where(ends.notna(), None).to_numpy().tolist(), strict=True))


def findings_of(summary: Summary, fitted: Fitted, table: Table, choices: Choices, command: str) -> Findings:
    facts = summary._facts
    words = facts.family.words
    names = {"target": table.y.name, "event": facts.event}
    plain = summary.table.astype(object)
    scale = words.coefficient.replace("_", " ") if words.ratio else facts.target
    if facts.shape is not None and facts.shape.scale != AS_IT_IS:
        scale = f"{facts.shape.scale} of {facts.target}"
    about = words.quantity.format(**names) if words.ratio else table.y.name
    return Findings(
        target=str(table.y.name),
        modelled=facts.target,
        question=f"Which of {facts.n_variables:,} variables matter for {about}, given the others?",
        prediction=words.prediction.format(**names),
        text=str(summary),
        table=plain.where(plain.notna(), None).to_dict("list"),
        cells=text.cells(summary.table, facts),
        effect=words.ratio or words.coefficient,
        steps=[_step(table.X[term]) for term in summary.table.term],
        intervals=plain_intervals(summary),
        warnings=[list(alert) for alert in summary.warnings],
        rate_promised=summary.rate_promised,
        held_out=facts.held_out,
        remedies=list(facts.remedies),
        verdict=text.verdict(summary.table, summary.warnings, facts),
        legend=text.legend(summary.table, facts),
        rows=text.row_lines(facts),
        columns=list(dict.fromkeys(table.groups)),
        notes=summary.notes,
        scale=scale,
        curves=_curves(facts.shape) if facts.shape else [],
        checks=[check._asdict() for check in residual_checks(fitted.as_modelled, summary.warnings)],
        methods=_methods(summary, table, choices),
        command=command,
        versions={"Python": platform.python_version()} | {name: version(name) for name in _PACKAGES},
    )
