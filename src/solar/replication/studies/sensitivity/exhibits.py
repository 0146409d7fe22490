"""Which headline verdicts stand under other choices."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from solar.replication.studies.sensitivity.changes import FAILS, HOLDS, OPEN, PARTLY, USUAL, with_changes
from solar.replication.studies.sensitivity.gaps import not_tried
from solar.replication.style.figures import BLUE, GREY, ORANGE, VERMILION, legend_columns, panels
from solar.replication.style.tables import Panel, Table
from solar.replication.style.words import PROTOCOL_LABELS, PROTOCOL_TITLES
from solar.replication.verdicts.rule import NOT_RUN

_MARKS: dict[str, dict[str, Any]] = {
    HOLDS: {"marker": "o", "color": BLUE},
    PARTLY: {"marker": "^", "color": ORANGE},
    FAILS: {"marker": "X", "color": VERMILION},
    OPEN: {"marker": "d", "color": GREY},
    NOT_RUN: {"marker": "_", "color": GREY},
}
_CHANGED: dict[str, Any] = {
    "marker": "s",
    "markersize": 10.5,
    "fillstyle": "none",
    "color": "black",
    "markeredgewidth": 0.9,
}
_BEYOND = _CHANGED | {"marker": "o", "markersize": 11.5}
_METHOD = (
    "Each choice is changed alone, and the verdict judged again by the same rule. K is swapped between 3 "
    "and 10, and the threshold step between 0.02 and 0.01. Stricter margins are half of ours, and laxer ones "
    "twice. A star marks a question of ours."
)


def _labelled(verdicts: pd.DataFrame) -> pd.DataFrame:
    verdicts = with_changes(verdicts)
    return verdicts.assign(label=verdicts.label.mask(verdicts.origin == "ours", verdicts.label + "*"))


def _verdict(row: Any) -> str:
    if pd.isna(row.replicated):
        return str(row.shown)
    error = "" if pd.isna(row.mc_se) else f" ({row.mc_se:.2g})"
    return f"{row.replicated:.3g}{error} [{row.repetitions:.0f}]: {row.shown}"


def sensitivity(verdicts: pd.DataFrame) -> Table:
    verdicts = _labelled(verdicts)
    result = []
    for protocol, title in PROTOCOL_TITLES.items():
        own = verdicts[verdicts.protocol == protocol]
        overview, changes = {}, {}
        for label, part in own.groupby("label", sort=False):
            usual, *varied = part.itertuples()
            changed = [row for row in varied if row.turns or row.opens]
            stands = f"{len(varied) - len(changed)} of {len(varied)}"
            overview[label] = {"usual verdict": _verdict(usual), "variations in which it stands": stands}
            for row in changed:
                beyond = ", beyond the paper's claim" if row.is_beyond else ""
                changes[f"{label}: {row.variation}{beyond}"] = {
                    "usual verdict": _verdict(usual),
                    "then": _verdict(row),
                }
        result.append(Panel(title, pd.DataFrame(overview).T))
        result.append(
            Panel(f"The verdicts that change, {PROTOCOL_LABELS[protocol]}", pd.DataFrame(changes).T)
        )
    note = (
        f"{_METHOD} A figure is the estimate (Monte Carlo standard error) [repetitions]. A claim with "
        "several parts has none of its own. One about each setting shows their mean, but is judged at each."
    )
    return Table(result, note, verdicts)


def _draw(ax: Axes, verdicts: pd.DataFrame, labels: list[str], variations: list[str]) -> None:
    x, y = verdicts.variation.map(variations.index), verdicts.label.map(labels.index)
    for name, style in _MARKS.items():
        ax.plot(x[verdicts.outcome == name], y[verdicts.outcome == name], linestyle="", markersize=6, **style)
    changed = verdicts.turns | verdicts.opens
    for style, boxed in ((_CHANGED, changed & ~verdicts.is_beyond), (_BEYOND, changed & verdicts.is_beyond)):
        ax.plot(x[boxed], y[boxed], linestyle="", **style)
    for place in range(0, len(labels), 2):
        ax.axhspan(place - 0.5, place + 0.5, color="#f1f1f1", linewidth=0, zorder=0)
    ax.axvline(0.5, color=GREY, linewidth=0.6)
    ax.set_xticks(range(len(variations)), variations, rotation=50, ha="right", rotation_mode="anchor")
    ax.set_yticks(range(len(labels)), labels)
    ax.set(xlim=(-0.6, len(variations) - 0.4), ylim=(len(labels) - 0.5, -0.5))
    ax.tick_params(axis="y", length=0)


def sensitivity_plot(verdicts: pd.DataFrame) -> Figure:
    verdicts = _labelled(verdicts)
    counts = verdicts.repetitions[verdicts.repetitions > 0]
    note = (
        f"{_METHOD} The two panels are the choice of protocol. A dash is a choice that could matter and was "
        "not run. A blank is one that does not apply, or leaves the estimate and its bound exactly as they "
        f"are. The verdicts rest on {counts.min():,.0f} to "
        f"{counts.max():,.0f} repetitions; the table sensitivity has the estimates and their errors."
    )
    labels = verdicts.label[verdicts.variation == USUAL].unique().tolist()
    variations = verdicts.variation.unique().tolist()
    gaps = not_tried(verdicts[verdicts.shown != NOT_RUN])
    gaps = gaps[gaps.variation.isin(variations)]
    gaps = gaps.assign(outcome=NOT_RUN, turns=False, opens=False, is_beyond=False)
    verdicts = pd.concat([verdicts, gaps], ignore_index=True)
    figure, axes = panels(1, 2, 8.9, note, sharey=True)
    for ax, (protocol, title) in zip(axes[0], PROTOCOL_TITLES.items(), strict=True):
        _draw(ax, verdicts[verdicts.protocol == protocol], labels, variations)
        ax.set_title(title)
    shown: dict[str, dict[str, Any]] = {
        name: style | {"markersize": 6} for name, style in _MARKS.items() if name in set(verdicts.outcome)
    }
    shown["differs from usual"] = _CHANGED
    shown["differs, where the paper claims nothing"] = _BEYOND
    handles = [Line2D([], [], linestyle="", label=name, **style) for name, style in shown.items()]
    columns = legend_columns((str(handle.get_label()) for handle in handles), len(handles))
    figure.legend(handles=handles, loc="outside upper right", ncols=columns, columnspacing=1)
    return figure
