"""Tables 1 and 2, and the histograms behind Table 1."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.studies.sparsity.as_published import BOTH_THRESHOLDS
from solar.replication.style.figures import look, panels, shared_legend
from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import (
    counted_cells,
    counted_note,
    method_label,
    method_labels,
    repetitions_note,
    resamples_note,
    setting_labels,
)

_PANELS = {
    "selected": "Mean number of selected variables",
    "informative": "Mean number of informative variables selected",
    "redundant": "Mean number of redundant variables selected",
    "exact": "Share of repetitions with exactly the true variables",
}
_ORDER = [
    "lasso",
    "lasso-exact",
    "lasso-cd",
    "solar",
    "solar-cd",
    "solar-k10",
    "solar-ebic",
    "calibrated",
    "bolasso-S",
    "bolasso-H",
    "bsolar-3H",
    "bsolar-k3-3H",
    "bsolar-5H",
    "bsolar-10S",
    "bsolar-10H",
    "stability",
]


def table1(
    selection: pd.DataFrame,
    published: dict[str, Any],
    resamples: int,
    own_selection: pd.DataFrame | None = None,
) -> Table:
    order = _ORDER if own_selection is None else [*_ORDER, *own_selection.method.unique()]
    selection = pd.concat([selection, own_selection], ignore_index=True)
    ours = selection[selection.measure.isin(list(_PANELS))].assign(setting=setting_labels(selection))
    cells = ours.assign(cell=counted_cells(ours))
    theirs = [
        {
            "method": method,
            "protocol": "published",
            "measure": "selected",
            "setting": setting,
            "cell": f"{value:.1f}",
        }
        for method, values in published["table1"]["selected"].items()
        for setting, value in zip(published["settings"], values, strict=True)
        if setting in set(ours.setting)
    ]
    cells = pd.concat([pd.DataFrame(theirs), cells], ignore_index=True)
    cells = cells[cells.method.isin(order)].sort_values(
        "method", key=lambda names: names.map(order.index), kind="stable"
    )
    cells["label"] = method_labels(cells.replace({"method": BOTH_THRESHOLDS}))
    parts = {title: cells[cells.measure == measure] for measure, title in _PANELS.items()}
    note = (
        "Columns are p/n. "
        f"{counted_note(ours.repetitions)}{resamples_note(resamples)} Lasso and bolasso are the same "
        "under both protocols. With the authors' settings, bsolar averages K = 10 paths unless the row says "
        "otherwise. Those settings run on a compiled copy of the rule of scikit-learn's Lars. Rows that name "
        "K, solar-cd, stability selection and this project's own selectors are not in the paper's table."
    )
    panels = [Panel(title, grid(part, part.label, part.setting, part.cell)) for title, part in parts.items()]
    return Table(panels, note, ours.drop(columns="setting"))


def _histograms(counts: pd.DataFrame, edges: Any, label: str, note: str) -> Figure:
    settings = list(counts.groupby(setting_labels(counts), sort=False))
    totals = counts.groupby(["method", "protocol", "p", "n"])["count"].sum() if settings else pd.Series([0])
    note += f" Bars are one Monte Carlo standard error. {repetitions_note(totals)}"
    columns = min(max(len(settings), 1), 3)
    rows = max(math.ceil(len(settings) / columns), 1)
    figure, axes = panels(rows, columns, 1.2 + 1.9 * rows, note, sharex=True, sharey=True)
    for ax, (setting, part) in zip(axes.flat, settings, strict=False):
        series = part.groupby(["method", "protocol"]).apply(
            lambda each: each[["value", "count"]].to_numpy().T
        )
        for key, (values, weights) in series.items():
            colour = look(*key)["color"]
            share = np.histogram(values.clip(edges[0], edges[-1]), edges, weights=weights)[0] / weights.sum()
            ax.stairs(share, edges, color=colour, label=method_label(*key), linewidth=1.2)
            error = np.sqrt(share * (1 - share) / weights.sum())
            ax.errorbar((edges[1:] + edges[:-1]) / 2, share, error, fmt="none", ecolor=colour, elinewidth=0.5)
        ax.set_title(f"p/n = {setting}")
    for ax in axes[-1]:
        ax.set_xlabel(label)
    for ax in axes[:, 0]:
        ax.set_ylabel("Share of repetitions")
    if settings:
        shared_legend(figure, 4)
    return figure


def histogram_selected(distributions: pd.DataFrame) -> Figure:
    counts = distributions[distributions.measure == "selected"]
    note = "Five variables are informative. The last bin holds all larger selections."
    return _histograms(counts, np.arange(1.5, 71, 3), "Variables selected", note)


def histogram_threshold(distributions: pd.DataFrame) -> Figure:
    counts = distributions[distributions.measure == "threshold"]
    note = "The protocols put the average path on different scales, so their thresholds differ."
    return _histograms(counts, np.linspace(-0.03, 1.01, 27), "Threshold c*", note)


_LISTED = 12


def _names(table: pd.DataFrame) -> pd.Series:
    labels = [
        method_label(method.removesuffix("H").rstrip("-"), protocol)
        for method, protocol in zip(table.method, table.protocol, strict=True)
    ]
    return pd.Series(labels, table.index, dtype=str)


def table2(frequency_lists: pd.DataFrame, selection: pd.DataFrame, resamples: int) -> Table:
    lists = frequency_lists.groupby(["method", "protocol"]).head(_LISTED)
    gaps = selection[(selection.measure == "gap") & selection.method.isin(["bolasso-H", "bsolar-10H"])]
    panels, note = [], "Not run: bolasso and bsolar are not among the methods."
    if len(lists):
        ranks = "rank " + (lists.groupby(["method", "protocol"]).cumcount() + 1).astype(str)
        cells = [
            f"x{column}: {frequency:.2f}"
            for column, frequency in zip(lists.column, lists.frequency, strict=True)
        ]
        panels.append(
            Panel(
                "The first repetition at p/n = 100/200",
                grid(lists, ranks, _names(lists), cells, "the rest: 0"),
            )
        )
    if len(gaps):
        cells = counted_cells(gaps)
        title = "Gap between the last informative and the first redundant variable"
        panels.append(Panel(title, grid(gaps, setting_labels(gaps), _names(gaps), cells)))
        note = (
            "x0 to x4 are informative. Gaps are by p/n. "
            f"{counted_note(gaps.repetitions)}{resamples_note(resamples)}"
        )
    return Table(panels, note, pd.concat([frequency_lists, gaps]).convert_dtypes())
