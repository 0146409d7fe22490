"""How the penalties at which variables enter become q̂."""

from fractions import Fraction

import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.style import COLOURS, GREY, panels


def _fraction(value: float) -> Fraction:
    return Fraction(value).limit_denominator(6)


def make(illustrations: pd.DataFrame) -> Figure:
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
