"""The one style of the figures. Colours are Okabe and Ito's, and markers differ too."""

import textwrap
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, GREY = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#56B4E9",
    "#888888",
)
COLOURS = [BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, "black", GREY]
_MARKERS = "os^Dv<>PX*"

RC: Any = {
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "lines.linewidth": 1.2,
    "lines.markersize": 3.5,
    "pdf.fonttype": 42,
    "savefig.dpi": 130,
}


def panels(rows: int, columns: int, height: float, note: str, **sharing: Any) -> tuple[Figure, Any]:
    """A figure as wide as a page, with its note beneath, and a two-dimensional array of axes."""
    figure = Figure(figsize=(9, height), layout="constrained")
    figure.supxlabel(textwrap.fill(note, 145), x=0.01, ha="left", fontsize=8, parse_math=False)
    return figure, figure.subplots(rows, columns, squeeze=False, **sharing)


def line(ax: Axes, x: Any, summary: pd.DataFrame, number: int, label: str, **style: Any) -> None:
    """Means with bars of one standard error, as series ``number`` of the palette."""
    look: dict[str, Any] = {
        "color": COLOURS[number % len(COLOURS)],
        "marker": _MARKERS[number],
        "linestyle": "-" if number < 8 else "--",
    }
    ax.errorbar(x, summary["mean"], summary["se"].fillna(0), label=label, elinewidth=0.7, **look | style)


def log_ticks(ax: Axes, values: Any) -> None:
    ticks = sorted(set(values))
    ax.set_xscale("log")
    ax.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    ax.set_xticks([], minor=True)


def shared_legend(figure: Figure, columns: int) -> None:
    entries = {
        label: handle
        for ax in figure.axes
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries.keys(), loc="outside upper center", ncols=columns)
