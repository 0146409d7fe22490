"""How orders of entry become q̂."""

from fractions import Fraction

import pandas as pd
from matplotlib.figure import Figure

from solar.replication.style.figures import BLUE, GREEN, GREY, VERMILION, panels

COLOURS = [BLUE, VERMILION, GREEN]


def q_hat_lar(illustrations: pd.DataFrame) -> Figure:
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


def _fraction(value: float) -> Fraction:
    return Fraction(value).limit_denominator(6)


def q_hat_cd(illustrations: pd.DataFrame) -> Figure:
    paths = illustrations[illustrations.path == "cd"]
    means = ", ".join(
        f"x{column} has {_fraction(q)}" for column, q in paths.groupby("column").q_hat.first().items()
    )
    note = (
        "The library's output on a made-up example. The s-th variable to enter scores (3 + 1 − s) / 3. "
        f"On average, {means}."
    )
    figure, axes = panels(1, 2, 3.2, note, sharey=True)
    for ax, (number, part) in zip(axes[0], paths.groupby("subsample"), strict=True):
        for column, curve in part.groupby("column", sort=False):
            label = f"$x_{column}$ scores {_fraction(curve.score.iloc[0])}"
            ax.plot(
                curve.alpha,
                curve.coefficient,
                color=COLOURS[column - 1],
                marker="os^"[column - 1],
                label=label,
            )
            ax.axvline(curve.alpha[curve.coefficient == 0].min(), color=GREY, linestyle=":", linewidth=0.8)
        ax.set(title=f"Subsample {number}", xlabel="Penalty λ, falling")
        ax.invert_xaxis()
        ax.legend()
    axes[0, 0].set_ylabel("Lasso coefficient")
    return figure
