"""The paragraph of methods, and the command and versions that repeat an analysis."""

import os
import platform
import shlex
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from solar.analysis.checks.running import voiding_codes
from solar.analysis.choices import Choices
from solar.analysis.fit_with_data import FitWithData
from solar.analysis.names import METHODS
from solar.analysis.result import Result
from solar.calibrated.flexible.outcome import AS_IT_IS
from solar.calibrated.posterior.pool import USUAL_SIZE
from solar.data.alerts import Alert
from solar.reading.options import Options, as_list
from solar.reading.table import Table

_PACKAGES = ("solar-regression", "numpy", "scipy", "pandas", "scikit-learn", "numba")
_LISTS = ("keep", "drop", "categorical", "missing", "level", "order", "drop_rows", "base")
_SEPARATORS = {"\t": "tab", " ": "space"}


def _flag(name: str, value: Any) -> list[str]:
    flag = "--" + name.replace("_", "-")
    if isinstance(value, bool | np.bool_):
        return [flag if value else flag.replace("--", "--no-")]
    if name == "delimiter":
        value = _SEPARATORS.get(value, value)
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


def versions() -> dict[str, str]:
    return {"Python": platform.python_version()} | {name: version(name) for name in _PACKAGES}


def _design(table: Table, fitted: FitWithData) -> list[str]:
    sentences = []
    if table.exposure is not None:
        sentences.append(f"The logarithm of {table.exposure.name} was an offset.")
    if table.offset is not None:
        sentences.append(f"{table.offset.name} was an offset.")
    if table.trials is not None:
        sentences.append(
            f"The column {table.trials.name} gave each row's number of trials. Extra spread between rows was "
            "allowed for (Williams 1982)."
        )
    if table.entry is not None:
        sentences.append(f"A row was at risk only after its {table.entry.name}.")
    if table.status is not None:
        sentences.append(
            f"Times without {table.status.name} = {table.event} were censored, and ties were treated by "
            "Efron's method."
        )
    if table.strata is not None:
        sentences.append(f"Each stratum of {table.strata.name} {fitted.family.words.within_strata}.")
    if table.frequency is not None:
        sentences.append(f"Each row stood for as many observations as {table.frequency.name} gives.")
    if fitted.allows_for:
        sentences.append(f"The analysis allowed for the {' and the '.join(fitted.allows_for)}.")
    return sentences


def _spike_and_slab(result: Result, fitted: FitWithData, table: Table) -> list[str]:
    model = fitted.model
    regression = f"{fitted.family.words.model} regression"
    sentences = [f"A spike-and-slab {regression} gave each a posterior inclusion probability."]
    if fitted.sample.structure.n_free > USUAL_SIZE:
        sentences.append(
            f"Since the candidates were many, the sampler ran on a shortlist of about {USUAL_SIZE}, from "
            "subsample-ordered least-angle regression (Xu and Fisher) and from score tests."
        )
    if fitted.is_flexible:
        scale = "" if model.outcome_scale_ == AS_IT_IS else f", and the outcome as its {model.outcome_scale_}"
        sentences.append(
            f"Columns entered as ranks, with curves and pairwise products chosen by score tests{scale}."
        )
    sentences += _design(table, fitted)
    if model.stand_ins_:
        sentences.append("Variables that could not be told apart form a credible set, one discovery.")
    sentences.append(
        f"The selection is the largest whose expected share of false discoveries is at most {model.fdr:g}."
    )
    if not result.rate_promised:
        codes = " and ".join(voiding_codes([Alert(*each) for each in result.warnings], fitted.family))
        sentences.append(f"The model failed a check ({codes}), so that rate may not hold.")
    sentences.append(
        "Effects are contrasts of the model-averaged predictions, given that the variable is included. Their "
        "95% intervals allow for the selection, by inverting a truncated normal distribution."
    )
    return sentences


def methods_paragraph(result: Result, fitted: FitWithData, table: Table, choices: Choices) -> str:
    left_out = sum(map(len, table.dropped.values()))
    sentences = [
        f"Variables for {fitted.target} were selected among {fitted.sample.structure.n_free:,} candidates in "
        f"{len(table.y):,} rows{f' ({left_out:,} more were left out)' if left_out else ''}, with "
        f"solar-regression {version('solar-regression')} and the seed {choices.seed}."
    ]
    if fitted.is_calibrated:
        sentences += _spike_and_slab(result, fitted, table)
    else:
        sentences.append(f"The method was {METHODS[choices.method]}, which states no error rate.")
    if table.keep:
        sentences.append(
            "Kept variables have effects by double selection (Belloni, Chernozhukov and Hansen 2014). "
            "That refit treats unequal variances, heavy tails and dependent rows as the selection did."
        )
    if result.held_out is not None:
        sentences.append(
            f"With the selection redone in each of five folds, the held-out {fitted.family.words.score} was "
            f"{result.held_out:.2f}."
        )
    return " ".join(sentences)
