"""The table and the figure of every method on every design."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from solar.replication.fitting.case import OWN_PROTOCOL
from solar.replication.studies.comparison.summaries import REFERENCES
from solar.replication.style.figures import BLUE, VERMILION, panels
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
# These get one where they differ by more than that factor.
_ON_A_LOG_SCALE, _WIDE_RANGE = ("prediction_error", "seconds"), 20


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


def _by_design(scores: pd.DataFrame, times: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Each design's means over its settings, with the user's selectors first."""
    summary = over_settings(pd.concat([scores, times]), ["design", "method", "protocol"])
    summary["label"] = method_labels(summary)
    summary = summary.sort_values("protocol", key=lambda protocol: protocol != OWN_PROTOCOL, kind="stable")
    return {design: summary[summary.design == design] for design in scores.design.unique()}


def _means_and_differences(summary: pd.DataFrame) -> pd.DataFrame:
    """The differences are those of the user's selectors. If there are none, they are solar's."""
    is_own = summary.protocol == OWN_PROTOCOL
    compared = summary[is_own] if is_own.any() else summary[summary.method == "solar"]
    parts = [summary[summary.measure.isin(_MEASURES)]]
    for name in REFERENCES:
        part = compared[compared.measure.str.endswith(f"_less_{name}")]
        measures = part.measure.str.removesuffix(f"_less_{name}")
        parts.append(part.assign(label=part.label + f" − {name}", measure=measures))
    return pd.concat(parts, ignore_index=True)


def comparison(scores: pd.DataFrame, times: pd.DataFrame) -> Table:
    result = []
    for design, summary in _by_design(scores, times).items():
        rows = _means_and_differences(summary)
        cells = [with_error(row, _MEASURES[row["measure"]][1]) for row in rows.to_dict("records")]
        spread = grid(rows, rows.label, rows.measure, cells, absent="")[list(_MEASURES)]
        settings = ", ".join(setting_labels(scores[scores.design == design]).unique())
        titles = [title for title, _ in _MEASURES.values()]
        result.append(Panel(f"Design {design}, at p/n = {settings}", spread.set_axis(titles, axis=1)))
    note = (
        "Cells are the mean over the settings (Monte Carlo standard error). Differences are paired, from "
        "solar as described and from the lasso on its exact path. The CSV has each setting, and every "
        f"method's differences. {_note(scores, times)}"
    )
    return Table(result, note, pd.concat([scores, times.drop(columns="machine")], ignore_index=True))


def _dots(ax: Axes, rows: pd.DataFrame) -> None:
    for place, row in enumerate(rows.itertuples()):
        is_own = row.protocol == OWN_PROTOCOL
        color, marker = (VERMILION, "D") if is_own else (BLUE, "o")
        ax.errorbar(row.mean, place, xerr=np.nan_to_num(row.se), color=color, marker=marker)
    ax.set_yticks(range(len(rows)), rows.label)
    ax.set_ylim(len(rows) - 0.5, -0.5)
    ax.grid(axis="y", linewidth=0.3)


def comparison_plot(scores: pd.DataFrame, times: pd.DataFrame) -> Figure:
    designs = _by_design(scores, times)
    heights = np.repeat([0.8 + 0.16 * summary.label.nunique() for summary in designs.values()], 3)
    note = (
        f"Means over each design's settings. Bars are one Monte Carlo standard error. {_note(scores, times)}"
    )
    figure, axes = panels(len(heights), 2, heights.sum() + 0.8, note, height_ratios=heights)
    for (design, summary), six_axes in zip(designs.items(), axes.reshape(-1, len(_MEASURES)), strict=True):
        for ax, (measure, (title, _)) in zip(six_axes, _MEASURES.items(), strict=True):
            rows = summary[summary.measure == measure]
            _dots(ax, rows)
            ax.set_title(f"{title}: {design}")
            if rows["mean"].max() > _WIDE_RANGE * rows["mean"].min() > 0 and measure in _ON_A_LOG_SCALE:
                ax.set_xscale("log")
            else:
                ax.update_datalim([(0, 0)])
                ax.autoscale(axis="x")
    return figure
