"""The graphs of Examples 2a and 2b, and their simulation."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from solar.replication.studies.example2.design import confounder_moments
from solar.replication.style.figures import ORANGE, SKY, line, log_ticks, panels, shared_legend
from solar.replication.style.words import method_label, repetitions_note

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
        part = dependence[(dependence.graph == graph) & (dependence.measure == measure)]
        for number, (key, curve) in enumerate(part.groupby(["method", "protocol"], sort=False)):
            line(ax, curve.n * 1.02 ** (number - 3.5), curve, number, method_label(*key))
        log_ticks(ax, part.n)
        ax.set(title=title, ylim=(0, None if measure == "redundant" else 1.04))
    for ax in axes[-1]:
        ax.set_xlabel("Rows n")
    shared_legend(figure, 4)
    return figure
