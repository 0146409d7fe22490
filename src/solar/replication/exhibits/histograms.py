"""Histograms with a panel for each p/n."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.style import COLOURS, panels, shared_legend
from solar.replication.exhibits.words import method_label, repetitions_note, setting_labels


def _solar_first(item: tuple[Any, Any]) -> tuple[bool, str, bool]:
    """The order that gives each method the colour it has in other figures."""
    method, protocol = item[0]
    return method != "solar", protocol, method == "lasso-cd"


def histograms(counts: pd.DataFrame, edges: Any, label: str, note: str) -> Figure:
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
        for colour, (key, (values, weights)) in zip(
            COLOURS, sorted(series.items(), key=_solar_first), strict=False
        ):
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
