"""A finished figure, laid out again for a narrow column, or without colour."""

import math
import textwrap
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.collections import Collection
from matplotlib.colors import to_hex, to_rgba
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, StepPatch

from solar.replication.style.figures import (
    BLUE,
    GREEN,
    ORANGE,
    RUST,
    SKY,
    VERMILION,
    characters_in,
    legend_columns,
    shared_legend,
)

# In inches
_ROOMY_PANEL = 2.1
_NARROWEST_PANEL = 1.6
_PANEL_HEIGHT = 1.9
_AXIS_LABELS = 0.6
_MOST_ROOMY_TICKS = 10

# Lightness alone would make these alike.
_GREYS = {BLUE: 0.15, GREEN: 0.45, VERMILION: 0.6, SKY: 0.65, ORANGE: 0.85}
# For lines without markers
_DASHES: dict[str, Any] = {GREEN: "--", VERMILION: ":", RUST: "-."}
_WORDS_FOR_COLOURS = {"Blue": "Darker", "orange": "lighter", "coloured": "grey"}


def _wrapped(text: str, inches: float) -> str:
    width = characters_in(inches)
    return "\n".join(textwrap.fill(line, width, break_long_words=False) for line in text.split("\n"))


def _row_names(ax: Axes) -> list[str]:
    """The labels of a vertical axis that lists things, and none if it is a scale."""
    names = ax.yaxis.get_major_formatter().format_ticks(list(ax.get_yticks()))
    return names if any(name[:1].isalpha() for name in names) else []


def _label_each_panel(grid: np.ndarray) -> None:
    """Apart from its neighbours, a panel needs the labels that it shared with them."""
    for (row, column), ax in np.ndenumerate(grid):
        ax.set_title(ax.get_title() or grid[0, column].get_title())
        ax.set_xlabel(ax.get_xlabel() or grid[-1, column].get_xlabel())
        ax.set_ylabel(ax.get_ylabel() or grid[row, 0].get_ylabel())
        ax.tick_params(labelleft=True, labelbottom=True)


def _fit_into(ax: Axes, width: float) -> float:
    """Wrap the panel's words, and return the height that it needs."""
    height = _PANEL_HEIGHT
    line_height = 1.25 * rcParams["font.size"] / 72
    room = width - _AXIS_LABELS
    if ax.images:
        height, room = width + 2 * _AXIS_LABELS, 0.4 * width
    elif names := _row_names(ax):
        has_many_columns = len(ax.get_xticks()) > _MOST_ROOMY_TICKS
        share = 0.37 if has_many_columns else 0.55
        names = [_wrapped(name, share * width) for name in names]
        ax.set_yticks(ax.get_yticks(), names)
        most_lines = max(name.count("\n") + 1 for name in names)
        height = 0.8 + len(names) * most_lines * line_height
        room = (1 - share) * width
    ax.set_title(_wrapped(ax.get_title(), room))
    ax.set_xlabel(_wrapped(ax.get_xlabel(), room))
    ax.set_ylabel(_wrapped(ax.get_ylabel(), height - _AXIS_LABELS))
    tick_labels = [label.get_text() for label in ax.get_xticklabels()]
    if len(" ".join(tick_labels)) > characters_in(room):
        ax.tick_params(axis="x", labelrotation=90)
    return height + ax.get_title().count("\n") * line_height


def fit_to_width(figure: Figure) -> None:
    """If its panels have too little room side by side, stack them. The text keeps its size."""
    panels = [ax for ax in figure.axes if ax.get_subplotspec()]
    rows, columns = panels[0].get_gridspec().get_geometry()  # type: ignore[union-attr]
    width = figure.get_figwidth()
    if width >= max(columns, 3) * _ROOMY_PANEL:
        return
    _label_each_panel(np.array(panels).reshape(rows, columns))

    across = min(int(width // _NARROWEST_PANEL), columns)
    if len(panels) < 4 or any(_row_names(ax) or ax.texts for ax in panels):
        across = max(min(int(width // (2 * _NARROWEST_PANEL)), columns), 1)
    down = math.ceil(len(panels) / across)
    needed = [_fit_into(ax, width / across) for ax in panels]
    heights = [max(needed[start : start + across]) for start in range(0, len(panels), across)]
    if columns > across:
        layout = figure.add_gridspec(down, across, height_ratios=heights)
        for place, ax in enumerate(panels):
            ax.set_subplotspec(layout[place])

    inner_legends = [legend for ax in panels if (legend := ax.get_legend())]
    if across == 1 and len(inner_legends) > 1:
        figure.set_layout_engine("constrained", h_pad=0.12)
        for legend in inner_legends:
            legend.set_loc("upper center")
            legend.set_bbox_to_anchor((0.4, -0.3))
    elif inner_legends:
        for legend in inner_legends:
            legend.remove()
        shared_legend(figure, 3)
    labels = [text.get_text() for legend in figure.legends for text in legend.get_texts()]
    legend_lines = math.ceil(len(labels) / legend_columns(labels, 3))
    legend_lines += sum(len(legend.get_texts()) for ax in panels if (legend := ax.get_legend()))
    note_lines = figure.get_supxlabel().count("\n") + 1
    figure.set_figheight(sum(heights) + (1.6 * legend_lines + 1.2 * note_lines) * rcParams["font.size"] / 72)


def _grey(colour: Any) -> tuple[float, float, float, float]:
    red, green, blue, alpha = to_rgba(colour)
    level = _GREYS.get(to_hex(colour).upper(), 0.3 * red + 0.59 * green + 0.11 * blue)
    level = min(level, 1)
    return level, level, level, alpha


def _dash(line: Line2D | StepPatch) -> None:
    if isinstance(line, Line2D) and (line.get_marker() not in ("", "None") or line.get_linestyle() != "-"):
        return
    colour = line.get_color() if isinstance(line, Line2D) else line.get_edgecolor()
    line.set_linestyle(_DASHES.get(to_hex(colour).upper(), "-"))


def make_grey(figure: Figure) -> None:
    """Methods differ in their markers or their dashes, so they can still be told apart."""
    for artist in set(figure.findobj()):
        if isinstance(artist, Line2D | StepPatch):
            _dash(artist)
        if isinstance(artist, Line2D):
            face, edge = artist.get_markerfacecolor(), artist.get_markeredgecolor()
            artist.set(
                color=_grey(artist.get_color()), markerfacecolor=_grey(face), markeredgecolor=_grey(edge)
            )
        elif isinstance(artist, Patch):
            artist.set(facecolor=_grey(artist.get_facecolor()), edgecolor=_grey(artist.get_edgecolor()))
        elif isinstance(artist, Collection):
            artist.set(
                facecolor=list(map(_grey, artist.get_facecolor())),
                edgecolor=list(map(_grey, artist.get_edgecolor())),
            )
        elif isinstance(artist, AxesImage):
            artist.set_cmap("Greys")


def without_colour_words(note: str) -> str:
    for colour, word in _WORDS_FOR_COLOURS.items():
        note = note.replace(colour, word)
    return note
