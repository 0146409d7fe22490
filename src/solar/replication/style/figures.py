"""The one style of the figures. Colours are Okabe and Ito's, and Tol's, and markers differ too."""

import textwrap
import zlib
from collections.abc import Iterable
from typing import Any

import pandas as pd
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from solar.replication.style.words import OUR_METHODS

BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, GREY = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#56B4E9",
    "#888888",
)
RUST, _WINE, _OLIVE, _INDIGO = "#8C3B00", "#882255", "#999933", "#332288"
_LOOKS = {
    **dict.fromkeys(("solar", "solar-paper", "bsolar-3", "bsolar-paper"), (BLUE, "o")),
    **dict.fromkeys(("solar-solarpy", "bsolar-solarpy"), (GREEN, "s")),
    **dict.fromkeys(("lasso", "lasso-exact", "lasso-min", "bolasso", "bolasso-lars"), (VERMILION, "^")),
    **dict.fromkeys(("lasso-cd", "lasso-solarpy", "bolasso-cd"), (RUST, "v")),
    **dict.fromkeys(("sis", "elastic-net", "stability-0.6"), (_OLIVE, "P")),
    **dict.fromkeys(("iterated-sis", "elastic-net-solarpy", "abess-gic"), (_WINE, "X")),
    **dict.fromkeys(("safe-rule", "relaxed-lasso"), (ORANGE, "<")),
    **dict.fromkeys(("strong-rule", "solar-ebic"), (PURPLE, "D")),
    "calibrated": (_INDIGO, "h"),
    "lasso-matched": (RUST, "x"),
    "lar-matched": ("black", "*"),
    "lasso-1se": (_OLIVE, "v"),
    "mcp": (PURPLE, ">"),
    "published": ("black", "_"),
}

RC: Any = {
    "axes.titlesize": "medium",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "lines.linewidth": 1.2,
    "lines.markersize": 3.5,
    "pdf.fonttype": 42,
    "svg.hashsalt": "solar",
}


# A figure is designed at this width, in inches.
_PAGE_WIDTH = 9
_PIXELS_ACROSS = 1170
_LARGEST_NOTE_SIZE = 8
# The mean width of a character, as a share of the font's size
_CHARACTER_WIDTH = 0.558
_CHARACTERS_OF_A_HANDLE = 8


def rc_of(style: dict[str, Any]) -> Any:
    """Matplotlib's settings for the config's ``style``."""
    return RC | {
        "figure.figsize": (style["width"], 1),
        "font.size": style["font_size"],
        "font.family": style["font"],
        "mathtext.fontset": "dejavuserif" if style["font"] == "serif" else "dejavusans",
        "savefig.dpi": min(_PIXELS_ACROSS / style["width"], 200),
    }


def characters_in(inches: float, font_size: float | None = None) -> int:
    return int(72 * inches / (_CHARACTER_WIDTH * (font_size or rcParams["font.size"])))


def set_note(figure: Figure, note: str) -> Text:
    size = min(_LARGEST_NOTE_SIZE, rcParams["font.size"])
    lines = textwrap.fill(note, characters_in(figure.get_figwidth(), size), break_on_hyphens=False)
    return figure.supxlabel(lines, x=0.01, ha="left", fontsize=size, parse_math=False)


def panels(rows: int, columns: int, height: float, note: str, **sharing: Any) -> tuple[Figure, Any]:
    """A figure of the style's width, with its note beneath, and a two-dimensional array of axes."""
    figure = Figure(figsize=(rcParams["figure.figsize"][0], height), layout="constrained")
    set_note(figure, note)
    return figure, figure.subplots(rows, columns, squeeze=False, **sharing)


def _own_look(name: str) -> dict[str, Any]:
    """A selector of the user's is marked with its initial."""
    colours = ("black", SKY, GREY)
    return {
        "color": colours[zlib.crc32(name.encode()) % len(colours)],
        "marker": rf"$\mathbf{{{name[0].upper()}}}$",
    }


def look(method: str, protocol: str = "") -> dict[str, Any]:
    """A method has one colour and marker in every figure, and a protocol another where it matters."""
    if method not in OUR_METHODS:
        return _own_look(method)
    colour, marker = _LOOKS.get(f"{method}-{protocol}") or _LOOKS.get(method) or (GREY, "x")
    return {"color": colour, "marker": marker}


def series(number: int) -> dict[str, Any]:
    """For lines that are no methods."""
    return {
        "color": ("black", GREY)[number % 2],
        "marker": "os^Dv"[number % 5],
        "linestyle": ("-", "--", ":")[number % 3],
    }


def line(ax: Axes, x: Any, summary: pd.DataFrame, label: str, **style: Any) -> None:
    """Means with bars of one standard error."""
    ax.errorbar(x, summary["mean"], summary["se"].fillna(0), label=label, elinewidth=0.7, **style)


def log_ticks(ax: Axes, values: Any) -> None:
    ticks = sorted(set(values))
    ax.set_xscale("log")
    ax.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    ax.set_xticks([], minor=True)


def legend_columns(labels: Iterable[str], most: int) -> int:
    """On less than a page, only as many as fit."""
    width = rcParams["figure.figsize"][0]
    if width >= _PAGE_WIDTH:
        return most
    entry = max(map(len, labels), default=0) + _CHARACTERS_OF_A_HANDLE
    return max(min(characters_in(width) // entry, most), 1)


def shared_legend(figure: Figure, columns: int) -> None:
    entries = {
        label: handle
        for ax in figure.axes
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)
    }
    figure.legend(
        entries.values(), entries.keys(), loc="outside upper center", ncols=legend_columns(entries, columns)
    )
