"""The table and the figure of every method on every design."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.fitting.case import OWN_PROTOCOL
from solar.replication.studies.comparison.summaries import REFERENCES
from solar.replication.style.figures import look, panels
from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import (
    method_labels,
    own_times_note,
    repetitions_note,
    setting_labels,
    with_error,
)
from solar.replication.tidy import over_settings

# The title and the decimals of each.
_MEASURES = {
    "selected": ("Variables selected", 2),
    "informative": ("Signals found", 2),
    "redundant": ("Redundant variables", 2),
    "exact": ("Exact recovery", 2),
    "prediction_error": ("Prediction error", 3),
    "seconds": ("Seconds for a fit", 4),
}


def _note(scores: pd.DataFrame, times: pd.DataFrame) -> str:
    counts = " ".join(
        f"Design {design}: {repetitions_note(part.repetitions, 200 if design == 'paper' else 1)}"
        for design, part in scores.groupby("design", sort=False)
    )
    return (
        "Exact recovery is the share of data sets with just the true variables. Prediction error is the "
        "mean squared distance from the true mean on new rows, of least squares on the selected columns. "
        f"{counts} {own_times_note(times)}"
    )


def _rows_of(summary: pd.DataFrame, measure: str) -> pd.DataFrame:
    """The means, and the differences of the user's selectors. If there are none, those of solar."""
    summary = summary.assign(label=method_labels(summary))
    is_own = summary.protocol == OWN_PROTOCOL
    compared = summary[is_own] if is_own.any() else summary[summary.method == "solar"]
    parts = [summary[summary.measure == measure]]
    for name in REFERENCES:
        part = compared[compared.measure == f"{measure}_less_{name}"]
        parts.append(part.assign(label=part.label + f" − {name}"))
    return pd.concat(parts)


def comparison(scores: pd.DataFrame, times: pd.DataFrame) -> Table:
    summary = pd.concat([scores, times.drop(columns="machine")], ignore_index=True)
    result = []
    for design, of_design in summary.groupby("design", sort=False):
        for measure, (title, digits) in _MEASURES.items():
            rows = _rows_of(of_design, measure)
            cells = [with_error(row, digits) for row in rows.to_dict("records")]
            result.append(
                Panel(f"{title}, design {design}", grid(rows, rows.label, setting_labels(rows), cells))
            )
    note = (
        "Columns are p/n, and cells are mean (Monte Carlo standard error). Differences are paired, from "
        "solar as described and from the lasso on its exact path. The CSV has them for every method. "
        f"{_note(scores, times)}"
    )
    return Table(result, note, summary)


def comparison_plot(scores: pd.DataFrame, times: pd.DataFrame) -> Figure:
    summary = over_settings(pd.concat([scores, times]), ["design", "method", "protocol"])
    summary["label"] = method_labels(summary)
    designs = list(summary.groupby("design", sort=False))
    heights = np.repeat([0.8 + 0.16 * part.label.nunique() for _, part in designs], 2)
    note = (
        f"Means over each design's settings. Bars are one Monte Carlo standard error. {_note(scores, times)}"
    )
    figure, axes = panels(len(heights), 3, heights.sum() + 0.8, note, sharey="row", height_ratios=heights)
    for (design, of_design), six_axes in zip(designs, axes.reshape(-1, len(_MEASURES)), strict=True):
        labels = list(of_design.label.unique())
        for ax, (measure, (title, _)) in zip(six_axes, _MEASURES.items(), strict=True):
            for row in of_design[of_design.measure == measure].itertuples():
                place = labels.index(row.label)
                ax.errorbar(row.mean, place, xerr=np.nan_to_num(row.se), **look(row.method, row.protocol))
            ax.set_yticks(range(len(labels)), labels)
            ax.set(title=f"{title}: {design}", ylim=(len(labels) - 0.5, -0.5))
            ax.set_xlim(left=0)
            ax.grid(axis="y", linewidth=0.3)
    return figure
