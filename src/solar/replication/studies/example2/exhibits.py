"""The graphs of Examples 2a and 2b, and their simulation."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from solar.replication.studies.example2.design import ROWS, confounder_moments
from solar.replication.style.figures import GREY, ORANGE, SKY, line, log_ticks, look, panels, shared_legend
from solar.replication.style.tables import Table, mean_panel
from solar.replication.style.words import method_label, method_labels, repetitions_note

# Each node's place and colour, and each arrow's weight.
_GRAPHS: dict[str, Any] = {
    "2a: a collider": (
        {"x_1": (0, 1, SKY), "Y": (2, 1, "white"), "x_2": (1, 0, SKY), "x_{3…99}": (2.2, 0, ORANGE)},
        {("x_1", "x_2"): "−1", ("Y", "x_2"): "1"},
    ),
    "2b: confounders": (
        {"x_1": (1, 1.1, SKY), "x_2": (1, -0.1, SKY), "Y": (-0.1, 0.5, "white"), "x_3": (2.1, 0.5, ORANGE)},
        {("x_1", "Y"): "0.7", ("x_2", "Y"): "0.2", ("x_1", "x_3"): "1/3", ("x_2", "x_3"): "1/3"},
    ),
}


def example2_graphs() -> Figure:
    moments = confounder_moments()
    note = (
        "Blue variables are informative for Y, orange ones redundant. The paper leaves the weights of 2a "
        "open. In 2b, given x1, Y's partial covariances with x2 and x3 are {:.4f} and {:.4f}; its partial "
        "correlations are {:.4f} and {:.4f}."
    ).format(
        *(
            moments[f"example2b.partial-{kind}.{x}"]
            for kind in ("covariance", "correlation")
            for x in ("x2", "x3")
        )
    )
    figure, axes = panels(1, 2, 3.4, note)
    for ax, (title, (nodes, arrows)) in zip(axes[0], _GRAPHS.items(), strict=True):
        circles = {}
        for name, (x, y, colour) in nodes.items():
            circles[name] = ax.add_patch(Circle((x, y), 0.22, facecolor=colour, edgecolor="black"))
            ax.text(x, y, f"${name}$", ha="center", va="center", fontsize=11)
        for (cause, effect), weight in arrows.items():
            (x0, y0, _), (x1, y1, _) = nodes[cause], nodes[effect]
            ends = {
                "arrowstyle": "-|>",
                "color": "black",
                "patchA": circles[cause],
                "patchB": circles[effect],
            }
            ax.annotate("", (x1, y1), (x0, y0), arrowprops=ends)
            ax.text((x0 + x1) / 2, (y0 + y1) / 2, weight, ha="center", va="center", backgroundcolor="white")
        ax.set(title=title, xlim=(-0.5, 2.6), ylim=(-0.4, 1.4), aspect="equal")
        ax.set_axis_off()
    return figure


_TITLES = {
    ("collider", "hidden_kept"): "2a: share that keep the hidden $x_1$",
    ("collider", "redundant"): "2a: redundant variables selected, of 97",
    ("confounder", "hidden_kept"): "2b: share that keep the hidden $x_2$",
    ("confounder", "redundant_rejected"): "2b: share that reject the sibling $x_3$",
}


def example2(dependence: pd.DataFrame) -> Figure:
    note = (
        "Each rule is applied at the lasso's cross-validated penalty; where it discards nothing that the "
        "lasso keeps, their lines coincide, and are shifted sideways to be seen. SIS is sure independence "
        "screening, sized by BIC. Bars are one Monte Carlo standard error. "
        f"{repetitions_note(dependence.repetitions)}"
    )
    figure, axes = panels(2, 2, 6.4, note, sharex=True)
    for ax, ((graph, measure), title) in zip(axes.flat, _TITLES.items(), strict=True):
        part = dependence[(dependence.graph == graph) & (dependence.measure == measure)].sort_values(
            "n", kind="stable"
        )
        for number, (key, curve) in enumerate(part.groupby(["method", "protocol"], sort=False)):
            line(ax, curve.n * 1.02 ** (number - 3.5), curve, method_label(*key), **look(*key))
        log_ticks(ax, part.n)
        ax.set(title=title, ylim=(0, None if measure == "redundant" else 1.04))
    for ax in axes[-1]:
        ax.set_xlabel("Rows n")
    shared_legend(figure, 4)
    return figure


_SWEPT = {
    "discarded": "variables discarded",
    "hidden_kept": "share that keep the hidden signal",
    "redundant": "redundant variables selected",
}


def example2_rules(rules: pd.DataFrame, dependence: pd.DataFrame) -> Figure:
    note = (
        f"At n = {ROWS}. The dotted line is the mean cross-validated penalty. The level lines are solar, "
        "which has no penalty. "
        "The rules' lines are shifted sideways to be seen. The hidden signal is x1 in 2a and x2 in 2b. Bars "
        "are one Monte Carlo standard error. "
        f"{repetitions_note(rules.repetitions)}"
    )
    figure, axes = panels(2, 3, 5.6, note, sharex=True)
    for row, (graph, name) in zip(axes, {"collider": "2a", "confounder": "2b"}.items(), strict=True):
        tuned = dependence[(dependence.graph == graph) & (dependence.n == ROWS)]
        for ax, (measure, title) in zip(row, _SWEPT.items(), strict=True):
            for number, (method, curve) in enumerate(
                rules[(rules.graph == graph) & (rules.measure == measure)].groupby("method")
            ):
                line(ax, curve.share + 0.008 * number, curve, method_label(method), **look(method))
            for each in tuned[(tuned.method == "solar") & (tuned.measure == measure)].itertuples():
                ax.axhline(
                    each.mean,
                    color=look("solar", each.protocol)["color"],
                    label=method_label("solar", each.protocol),
                )
            for share in tuned["mean"][tuned.measure == "share"]:
                ax.axvline(share, color=GREY, linestyle=":")
            ax.set_title(f"{name}: {title}")
    for ax in axes[-1]:
        ax.set_xlabel("Penalty, as a share of the largest")
    shared_legend(figure, 5)
    return figure


_RATES = {
    ("collider", "hidden_kept"): "2a: keeps the hidden x1",
    ("collider", "redundant"): "2a: redundant, of 97",
    ("confounder", "hidden_kept"): "2b: keeps the hidden x2",
    ("confounder", "redundant"): "2b: keeps the redundant x3",
}


def example2_rates(dependence: pd.DataFrame) -> Table:
    n = ROWS if ROWS in set(dependence.n) else dependence.n.max()
    columns = pd.Series(
        map(_RATES.get, zip(dependence.graph, dependence.measure, strict=True)), dependence.index
    )
    shown = dependence[(dependence.n == n) & columns.notna()].sort_values("graph", kind="stable")
    note = (
        f"At n = {n}. Cells are the mean (Monte Carlo standard error), and all but the second column are "
        "shares of the data sets. The lasso's rules are applied at its cross-validated penalty. SIS is sure "
        f"independence screening, sized by BIC. {repetitions_note(shown.repetitions)}"
    )
    return Table([mean_panel("", shown, method_labels(shown), columns[shown.index])], note, shown)
