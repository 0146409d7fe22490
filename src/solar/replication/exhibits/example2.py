"""Examples 2a and 2b, simulated."""

import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.style import line, log_ticks, panels, shared_legend
from solar.replication.exhibits.words import method_label, repetitions_note

_TITLES = {
    ("collider", "hidden_kept"): "2a: share that keep the hidden $x_1$",
    ("collider", "redundant"): "2a: redundant variables selected, of 97",
    ("confounder", "hidden_kept"): "2b: share that keep the hidden $x_2$",
    ("confounder", "redundant_rejected"): "2b: share that reject the sibling $x_3$",
}


def make(dependence: pd.DataFrame) -> Figure:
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
