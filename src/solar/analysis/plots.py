"""The plots of an analysis. They are drawn from its result, so a loaded one has them too."""

import math
import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullLocator

from solar.analysis.result import Result
from solar.data.alerts import listed
from solar.writing.escaping import plot_text

_BLUE, _GREY = "#0072B2", "#777777"
MOST_EFFECTS = 40
_PANEL = 3.2, 2.7
_ABREAST = 3
# The characters in a line of a panel's title, and of a label in a wide and in a narrow forest plot.
_TITLE_WIDTH, _LABEL_WIDTH, _NARROW_LABEL_WIDTH = 34, 42, 20
_MOST_LINES = 4
_MOST_TICKS = 7
_MOST_PARTNERS = 3


def _wrapped(words: str, width: int) -> str:
    """What is too long loses its middle, since names mostly differ at their ends."""
    lines = textwrap.wrap(words, width)
    if len(lines) > _MOST_LINES:
        lines = [lines[0], lines[1] + "…", *lines[-2:]]
    return "\n".join(map(plot_text, lines))


def _labels(shown: list[dict[str, Any]], width: int) -> list[str]:
    """If two would be the same, all get their row's number in the table."""
    steps = ["" if each["step"] == 1 else f" (+{each['step']:,.9g})" for each in shown]
    labels = [_wrapped(each["label"] + step, width) for each, step in zip(shown, steps, strict=True)]
    if len(set(labels)) == len(labels):
        return labels
    return [f"{number}. {label}" for number, label in enumerate(labels, start=1)]


def _sized(figure: Figure | None, width: float, height: float) -> Figure:
    if figure is None:
        import matplotlib.pyplot as plt  # only now: it picks a backend

        figure = plt.figure()
    figure.set_size_inches(width, height)
    figure.set_layout_engine("constrained")
    return figure


def _panels(figure: Figure | None, count: int) -> tuple[Figure, list[Axes]]:
    abreast = min(count, _ABREAST)
    rows = -(-count // abreast)
    figure = _sized(figure, abreast * _PANEL[0], rows * _PANEL[1])
    axes = [figure.add_subplot(rows, abreast, place + 1) for place in range(count)]
    for ax in axes:
        ax.spines[["top", "right"]].set_visible(False)
        ax.xaxis.set_major_locator(MaxNLocator(4))
    return figure, axes


def _ratio_ticks(low: float, high: float) -> list[float]:
    """Round numbers for a logarithmic axis, as finely spaced as there is room for."""
    if high / low < 3:
        return [tick for tick in MaxNLocator(4).tick_values(low, high) if low <= tick <= high]
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for multiples in ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3)):
        ticks = [each * 10.0**power for power in powers for each in multiples]
        ticks = [tick for tick in ticks if low <= tick <= high]
        if len(ticks) <= _MOST_TICKS:
            return ticks
    stride = math.ceil(math.log10(high / low) / (_MOST_TICKS - 2))
    return [10.0**power for power in powers if power % stride == 0 and low <= 10.0**power <= high]


def forest(result: Result, figure: Figure | None, is_narrow: bool = False) -> Axes:
    """On a figure of the size that it needs. A phone would shrink the wide one until nothing can be read."""
    labels = _labels(result.effects[:MOST_EFFECTS], _NARROW_LABEL_WIDTH if is_narrow else _LABEL_WIDTH)
    lines = max((label.count("\n") + 1 for label in labels), default=1)
    figure = _sized(figure, 3.8 if is_narrow else 7, 1.2 + (0.11 + 0.17 * lines) * len(labels))
    return effects(result, figure.add_subplot(), is_narrow)


def effects(result: Result, ax: Axes | None, is_narrow: bool = False) -> Axes:
    """Each quantity is shown for a step of its own, so that columns in different units share an axis."""
    shown = result.effects[:MOST_EFFECTS]
    if not shown:
        raise ValueError("Nothing was selected, so there is no effect to plot.")
    if ax is None:
        return forest(result, None)
    is_ratio = bool(result.ratio)
    values = np.array([[each[key] for key in ("estimate", "low", "high")] for each in shown], float)
    values *= np.array([[each["step"]] for each in shown])
    estimates, lows, highs = (np.exp(np.clip(values, -50, 50)) if is_ratio else values).T
    places = np.arange(len(shown))
    ax.axvline(float(is_ratio), color=_GREY, linewidth=0.8)
    ax.hlines(places, lows, highs, color=_BLUE)
    ax.plot(estimates, places, "o", color=_BLUE)
    ax.set_yticks(places, _labels(shown, _NARROW_LABEL_WIDTH if is_narrow else _LABEL_WIDTH))
    ax.set_ylim(len(shown) - 0.5, -0.5)
    ax.tick_params("x", labelsize="small" if is_narrow else "medium")
    ax.spines[["top", "right"]].set_visible(False)
    if is_ratio:
        ax.set_xscale("log")
        ticks = _ratio_ticks(*ax.get_xlim())
        ax.set_xticks(ticks, [f"{tick:,.7g}" for tick in ticks])
        ax.xaxis.set_minor_locator(NullLocator())
    elif is_narrow:
        ax.xaxis.set_major_locator(MaxNLocator(3))
    label = result.ratio.capitalize() or f"Change in {result.modelled}"
    if not np.isnan(lows).all():
        label += ", with a 95% interval"
    if len(result.effects) > MOST_EFFECTS:
        label += f"; the first {MOST_EFFECTS} terms"
    ax.set_xlabel(_wrapped(label, _NARROW_LABEL_WIDTH + 4 if is_narrow else _LABEL_WIDTH + 8))
    return ax


def curves(result: Result, figure: Figure | None, only: dict[str, Any] | None = None) -> Figure:
    """All have one vertical scale, even if ``only`` one of them is drawn."""
    if not result.curves:
        raise ValueError("There is no curve to plot: the shape is linear, or no quantity was selected.")
    effect, error = (np.concatenate([curve[key] for curve in result.curves]) for key in ("effect", "error"))
    low, high = np.min(effect - 2 * error), np.max(effect + 2 * error)
    shown = result.curves if only is None else [only]
    figure, axes = _panels(figure, len(shown))
    for ax, curve in zip(axes, shown, strict=True):
        effect, margin = np.array(curve["effect"]), 1.96 * np.array(curve["error"])
        ax.axhline(0, color=_GREY, linewidth=0.8)
        band = effect - margin, effect + margin
        ax.fill_between(curve["x"], *band, where=margin > 0, color=_BLUE, alpha=0.2, linewidth=0)
        ax.plot(curve["x"], effect, color=_BLUE)
        ax.plot(
            curve["rug"], [0.02] * len(curve["rug"]), "|", color=_GREY, transform=ax.get_xaxis_transform()
        )
        ax.set_xlabel(_wrapped(curve["term"], _TITLE_WIDTH))
        # A column that acts only through an interaction has a flat curve, which needs explaining.
        if partners := curve.get("partners"):
            title = f"Interacts with {listed(partners, _MOST_PARTNERS)}. This is the mean over the rows."
            ax.set_title(_wrapped(title, _TITLE_WIDTH), fontsize="small")
        if low < high:
            ax.set_ylim(low - 0.08 * (high - low), high)
    for ax in axes[::_ABREAST]:
        ax.set_ylabel(_wrapped(f"Effect on {result.scale}", _TITLE_WIDTH - 8))
    return figure


def residuals(result: Result, figure: Figure | None) -> Figure:
    figure, axes = _panels(figure, len(result.checks))
    for ax, check in zip(axes, result.checks, strict=True):
        ax.plot(check["x"], check["expected"], color=_GREY, linewidth=0.8)
        bars = 1.96 * np.array(check["error"]) if check["error"] else None
        ax.errorbar(check["x"], check["y"], bars, fmt="o", markersize=3, color=_BLUE, linewidth=1)
        ax.set(xlabel=check["x_label"], ylabel=check["y_label"])
        ax.set_title(_wrapped(check["title"], _TITLE_WIDTH - 4), fontsize="medium")
    return figure
