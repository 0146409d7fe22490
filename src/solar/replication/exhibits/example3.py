"""Example 3's six panels, and three more for the second protocol."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.style import BLUE, ORANGE, panels
from solar.replication.exhibits.words import method_label, repetitions_note, with_error

_ROWS = [("lasso-exact", "both"), ("solar", "paper"), ("solar", "solarpy")]


def make(irrepresentable: pd.DataFrame) -> Figure:
    note = (
        "The 15 redundant variables selected most often; x5 is orange, and takes the last place if it is "
        "not among them. The paper's μ is x5's own value, 2ω. Every other redundant variable has 5/6, so "
        "μ(F) is never lower. Bars and brackets are one Monte Carlo standard error. "
        f"{repetitions_note(irrepresentable.repetitions)}"
    )
    figure, axes = panels(3, 3, 7, note, sharey=True)
    for column, omega in enumerate(["1/4", "1/3", "1/2"]):
        here = irrepresentable[irrepresentable.omega == omega]
        mu = here[here.measure == "mu"].iloc[0]
        axes[0, column].set_title(
            f"ω = {omega}; x5's own μ = {mu.population_mu_x5:.2f}\nμ(F): population {mu.population_mu:.2f}, "
            f"sample {with_error(mu)}"
        )
        for row, (method, protocol) in enumerate(_ROWS):
            part = here[
                (here.method == method) & (here.protocol == protocol) & here.measure.str.startswith("x")
            ]
            part = part.sort_values("mean", ascending=False, kind="stable")
            is_x5 = part.measure == "x5"
            part = part[is_x5 | ((~is_x5).cumsum() <= 14)]
            ax, colours = axes[row, column], np.where(part.measure == "x5", ORANGE, BLUE)
            ax.bar(
                part.measure.str[1:],
                part["mean"],
                yerr=part.se.fillna(0),
                color=colours,
                error_kw={"linewidth": 0.6},
            )
            ax.tick_params(axis="x", labelsize=7)
            axes[row, 0].set_ylabel(f"{method_label(method, protocol)}\nShare selected")
        axes[-1, column].set_xlabel("Variable")
    return figure
