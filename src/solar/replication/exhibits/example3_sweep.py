"""Example 3 over a finer grid of ω."""

from fractions import Fraction

import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.style import GREY, line, panels
from solar.replication.exhibits.words import method_label, repetitions_note


def make(irrepresentable: pd.DataFrame) -> Figure:
    note = (
        "Right of the dotted line, the irrepresentable condition fails in the population. "
        f"Bars are one Monte Carlo standard error. {repetitions_note(irrepresentable.repetitions)}"
    )
    figure, ((chance, condition),) = panels(1, 2, 3.6, note, sharex=True)
    table = irrepresentable.assign(omega=[float(Fraction(omega)) for omega in irrepresentable.omega])
    table = table.sort_values("omega", kind="stable")
    for number, (key, curve) in enumerate(
        table[table.measure == "x5"].groupby(["method", "protocol"], sort=False)
    ):
        line(chance, curve.omega, curve, number, method_label(*key))
    for number, (measure, name) in enumerate((("mu", "μ(F)"), ("mu_x5", "x5's own value")), start=3):
        curve = table[table.measure == measure]
        line(condition, curve.omega, curve, number, f"{name}, sample")
        line(
            condition,
            curve.omega,
            curve.assign(mean=curve[f"population_{measure}"], se=0),
            number,
            f"{name}, population",
            linestyle="--",
            marker="",
        )
    for ax, label in ((chance, "Share that select $x_5$"), (condition, "Irrepresentable value")):
        ax.axvline(0.5, color=GREY, linestyle=":")
        ax.set(xlabel="ω", ylabel=label, ylim=(0, 1.04 if ax is chance else 2))
        ax.legend(loc="upper left")
    return figure
