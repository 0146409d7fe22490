"""How two orders of entry become q̂."""

from fractions import Fraction

import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.style import COLOURS, panels


def make(illustrations: pd.DataFrame) -> Figure:
    note = "The library's output on a made-up example with three variables. Stage l scores (3 + 1 − l) / 3."
    figure, axes = panels(1, 3, 3, note, sharey=True)
    scores = illustrations[illustrations.path == "lar"].drop_duplicates(["subsample", "column"])
    parts = [(f"Subsample {number}", part, "score") for number, part in scores.groupby("subsample")]
    parts.append(("Their mean", scores[scores.subsample == 1].sort_values("q_hat", ascending=False), "q_hat"))
    for ax, (title, part, value) in zip(axes[0], parts, strict=True):
        bars = ax.bar(
            [f"$x_{column}$" for column in part.column],
            part[value],
            color=[COLOURS[column - 1] for column in part.column],
        )
        ax.bar_label(bars, [str(Fraction(score).limit_denominator(6)) for score in part[value]])
        ax.set(
            title=title,
            xlabel="Order of entry" if value == "score" else "The average $L_0$ path",
            ylim=(0, 1.12),
        )
    axes[0, 0].set_ylabel(r"$\hat q$")
    return figure
