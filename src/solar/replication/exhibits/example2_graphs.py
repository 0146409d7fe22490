"""The graphs of Examples 2a and 2b."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.patches import Circle

from solar.replication.claims.arithmetic import confounder_moments
from solar.replication.exhibits.style import ORANGE, SKY, panels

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


def make() -> Figure:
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
