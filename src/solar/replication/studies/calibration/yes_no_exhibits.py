"""The tables for yes/no outcomes and for survey weights."""

import numpy as np
import pandas as pd

from solar.replication.studies.calibration.exhibits import (
    CELLS_NOTE,
    design_labels,
    holding_the_rate,
    panel_of,
)
from solar.replication.studies.calibration.methods import RATE
from solar.replication.style.tables import Panel, Table
from solar.replication.style.words import method_label, repetitions_note, with_error

# The most by which the held-out log loss may exceed the lasso's.
_LOSS_MARGIN = 0.01


def _label(method: str) -> str:
    return "CalibratedSolarClassifier" if method == "calibrated" else method_label(method)


def _rates(rates: pd.DataFrame, columns: pd.Series, about: str) -> Table:
    usual = rates[rates.fdr == RATE]
    parts = {
        "Pure noise: share of data sets with a discovery": usual[
            ~usual.signal & (usual.measure == "anything")
        ],
        "False discovery rate": usual[usual.signal & (usual.measure == "fdp")],
        "Power": usual[usual.signal & (usual.measure == "power")],
        "With resolution column: false discovery rate": usual[
            usual.signal & (usual.measure == "fdp_by_column")
        ],
    }
    panels = [
        panel_of(title, part, design_labels(part), columns[part.index]) for title, part in parts.items()
    ]
    every = rates[rates.measure == "fdp"]
    met = every["mean"] <= every.fdr + 2 * every.se.fillna(0)
    note = (
        f"{CELLS_NOTE} The rate asked for is {RATE}. Over the rates 0.05, 0.1 and 0.2, the measured rate "
        f"is within two errors of it, or below, in {met.sum()} of {len(met)} cases. {about} "
        f"{repetitions_note(rates.repetitions, 100)}"
    )
    return Table(panels, note, rates)


def yes_no_rates(logistic_rates: pd.DataFrame) -> Table:
    return _rates(logistic_rates, logistic_rates.events.map("{:.0%}".format), "Columns are shares of events.")


def survey_rates(weighted_rates: pd.DataFrame) -> Table:
    about = (
        "Weights are log-uniform between 1 and 100, and unrelated to the data. Logistic has 20% of events."
    )
    return _rates(weighted_rates, weighted_rates.family, about)


def yes_no_power(logistic_power: pd.DataFrame) -> Table:
    numbers = logistic_power[logistic_power.measure != "log_ratio"]
    leads = holding_the_rate(numbers)
    parts = {
        "False discovery rate": numbers[numbers.measure == "fdp"],
        "Power": numbers[numbers.measure == "power"],
        "The classifier's lead in power, where the peer holds the rate": leads,
    }
    panels = [
        panel_of(
            title,
            part,
            part.design + part.events.map(", {:.0%}".format),
            part.method.map(lambda method: "ours" if method == "calibrated" else _label(method)),
            2,
        )
        for title, part in parts.items()
        if len(part)
    ]
    behind = leads["mean"] < -2 * leads.se.fillna(0)
    note = (
        f"{CELLS_NOTE} Rows give the share of events. A peer that holds the rate of {RATE}, within two "
        f"errors, is ahead by two errors in {behind.sum()} of {len(leads)} cases. SuSiE treats the outcome "
        "as 0 and 1, glmnet is at lambda.1se, and ipss runs on the logistic lasso. "
        f"{repetitions_note(numbers[numbers.method != 'ipss'].repetitions, 40)}"
    )
    if "ipss" in set(numbers.method):
        note += f" ipss is slow, and has {numbers[numbers.method == 'ipss'].repetitions.max()} repetitions."
        note += " It is run again if it stops at a subsample without events."
    if absent := [_label(name) for name in ("glmnet", "susie", "ipss") if name not in set(numbers.method)]:
        note += f" Not run: {', '.join(absent)}."
    return Table(panels, note, numbers)


def _table_labels(part: pd.DataFrame) -> pd.Series:
    return (
        part.table
        + " ("
        + part.rows.astype(str)
        + " × "
        + part.candidates.astype(str)
        + "; "
        + part.half
        + ")"
    )


def yes_no_prediction(log_losses: pd.DataFrame) -> Table:
    is_excess = (log_losses.measure == "excess") & (log_losses.method == "glmnet")
    shown = log_losses[(log_losses.measure == "log_loss") | is_excess]
    columns = shown.method.map(_label).where(shown.measure == "log_loss", "difference")
    within = log_losses[is_excess]["mean"] <= _LOSS_MARGIN
    outcome = (
        f"It is within {_LOSS_MARGIN} of the lasso's, or better, on {within.sum()} of {len(within)} tables."
    )
    note = (
        "Log loss over five folds: mean (standard error over the random folds alone). The logistic lasso is "
        f"cv.glmnet at lambda.min. {outcome if len(within) else 'glmnet was not run.'} "
        f"{repetitions_note(log_losses.repetitions, 2)}"
    )
    return Table([panel_of("", shown, _table_labels(shown), columns)], note, shown)


def yes_no_time(logistic_power: pd.DataFrame, log_losses: pd.DataFrame) -> Table:
    sources = {"planted signals": logistic_power, "real tables": log_losses}
    numbers = pd.concat([summary.assign(data=name) for name, summary in sources.items()], ignore_index=True)
    numbers = numbers[(numbers.measure == "log_ratio") & (numbers.method != "calibrated")]
    if numbers.empty:
        nothing = pd.DataFrame({"geometric mean": ["not run"]}, ["peers"])
        return Table([Panel("", nothing)], "No peer was run, so there is no time to compare with.", numbers)
    cells = {}
    for (data, method), part in numbers.groupby(["data", "method"], sort=False):
        ratio = np.exp(part["mean"].mean())
        overall = with_error({"mean": ratio, "se": ratio * np.linalg.norm(part.se) / len(part)})
        slower = f"{np.sum(part['mean'] > 0)} of {len(part)}"
        cells[f"{_label(method)}, on {data}"] = [overall, f"{np.exp(part['mean'].max()):.2f}", slower]
    frame = pd.DataFrame(cells, ["geometric mean", "the worst case", "cases where ours is slower"]).T
    note = (
        "CalibratedSolarClassifier's CPU time over each method's (standard error), warm, on one thread "
        "and the same data, while other jobs may be running. glmnet's is that of cv.glmnet with ten folds. "
        f"{repetitions_note(numbers.repetitions, 2)}"
    )
    return Table([Panel("", frame)], note, numbers)
