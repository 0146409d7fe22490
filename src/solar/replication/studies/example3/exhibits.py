"""Example 3's panels, and the same over a finer grid of ω."""

from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.fitting.case import OWN_PROTOCOL
from solar.replication.style.figures import BLUE, GREY, ORANGE, line, look, panels, series
from solar.replication.style.words import method_label, repetitions_note, with_error
from solar.replication.verdicts.published import printed_values

_OMEGAS = ["1/4", "1/3", "1/2"]
_ROWS = [("lasso-exact", "both"), ("solar", "paper"), ("solar", "solarpy")]


def example3(irrepresentable: pd.DataFrame, published: dict[str, Any]) -> Figure:
    irrepresentable = irrepresentable[
        irrepresentable.omega.isin(_OMEGAS) & (irrepresentable.method != "lasso-matched")
    ]
    note = (
        "The share of data sets that select each of the 15 most frequent redundant variables; x5 is orange, "
        "and takes the last place if it is not among them. The dashed line is the published share for x5, "
        "which for solar is an upper bound. The paper's μ is x5's own value, 2ω. Every other redundant "
        "variable has 5/6, so μ(F) is never lower. Bars and brackets are one Monte Carlo standard error. "
        f"{repetitions_note(irrepresentable.repetitions)}"
    )
    own = irrepresentable.method[irrepresentable.protocol == OWN_PROTOCOL].unique()
    rows = [*_ROWS, *((method, OWN_PROTOCOL) for method in own)]
    figure, axes = panels(len(rows), 3, 1.6 + 1.4 * len(rows), note, sharey=True)
    for column, omega in enumerate(_OMEGAS):
        here = irrepresentable[irrepresentable.omega == omega]
        mu = here[here.measure == "mu"].iloc[0]
        axes[0, column].set_title(
            f"ω = {omega}; x5's own μ = {mu.population_mu_x5:.2f}\nμ(F): population {mu.population_mu:.2f}, "
            f"sample {with_error(mu)}"
        )
        for row, (method, protocol) in enumerate(rows):
            part = here[
                (here.method == method) & (here.protocol == protocol) & here.measure.str.startswith("x")
            ]
            part = part.sort_values("mean", ascending=False, kind="stable")
            is_x5 = part.measure == "x5"
            part = part[is_x5 | ((~is_x5).cumsum() <= 14)]
            ax = axes[row, column]
            colours = np.where(part.measure == "x5", ORANGE, BLUE)
            ax.bar(
                part.measure.str[1:],
                part["mean"],
                yerr=part.se.fillna(0),
                color=colours,
                error_kw={"linewidth": 0.6},
            )
            if protocol != OWN_PROTOCOL:
                share = printed_values(published)[f"example3.{method.partition('-')[0]}.{omega}"]
                ax.axhline(share, color="black", linestyle="--", linewidth=0.8)
                relation = "under " if method == "solar" else ""
                ax.text(14.4, share + 0.025, f"Published for x5: {relation}{share:g}", ha="right")
            ax.tick_params(axis="x", labelsize=7)
            axes[row, 0].set_ylabel(method_label(method, protocol).replace(", ", ",\n"))
        axes[-1, column].set_xlabel("Variable")
    axes[0, 0].set_ylim(top=max(axes[0, 0].get_ylim()[1], 0.62))
    return figure


def example3_sweep(irrepresentable: pd.DataFrame) -> Figure:
    note = (
        "From the dotted line on, the irrepresentable condition fails in the population. The paper has "
        "ω = 1/4, 1/3 and 1/2, and claims nothing beyond. The lasso at the size of solar is stopped at as "
        "many variables as solar selects on the same data. μ(F) is the largest irrepresentable value of any "
        "redundant variable. "
        f"Bars are one Monte Carlo standard error. {repetitions_note(irrepresentable.repetitions)}"
    )
    figure, ((chance, condition),) = panels(1, 2, 4, note, sharex=True, width_ratios=[3, 2])
    table = irrepresentable.assign(omega=[float(Fraction(omega)) for omega in irrepresentable.omega])
    table = table.sort_values("omega", kind="stable")
    shares = table[
        (table.measure == "x5") & ~((table.method == "lasso-matched") & (table.protocol == "solarpy"))
    ]
    for key, curve in shares.groupby(["method", "protocol"], sort=False):
        line(chance, curve.omega, curve, method_label(*key), **look(*key))
    for number, (measure, name) in enumerate((("mu", "μ(F)"), ("mu_x5", "x5's own value"))):
        curve = table[table.measure == measure]
        line(condition, curve.omega, curve, f"{name}, sample", **series(number) | {"linestyle": "-"})
        line(
            condition,
            curve.omega,
            curve.assign(mean=curve[f"population_{measure}"], se=0),
            f"{name}, population",
            **series(number) | {"linestyle": "--", "marker": ""},
        )
    for ax, label in ((chance, "Share that select $x_5$"), (condition, "Irrepresentable value")):
        ax.axvline(0.5, color=GREY, linestyle=":")
        ax.set(xlabel="ω", ylabel=label, ylim=(0, 1.04 if ax is chance else 2))
        ax.legend(loc="upper left")
    return figure
