"""The stress study by shape and signal-to-noise ratio."""

import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.stress_words import MEASURES
from solar.replication.exhibits.style import line, log_ticks, panels, shared_legend
from solar.replication.exhibits.words import method_label, repetitions_note

_SHOWN = ["f1", "fdp", "exact", "test_error"]


def make(stress_curves: pd.DataFrame) -> Figure:
    shapes = list(stress_curves.groupby(["n", "p"], sort=False))
    note = (
        f"Each point averages {stress_curves.cells.max()} of the 9 combinations of correlation and "
        "coefficient pattern. Bars are one Monte Carlo standard error. Each combination: "
        f"{repetitions_note(stress_curves.repetitions, 10)}"
    )
    figure, axes = panels(len(_SHOWN), len(shapes), 9, note, sharex=True)
    for column, ((n, p), part) in enumerate(shapes):
        for row, measure in enumerate(_SHOWN):
            ax = axes[row, column]
            for number, (method, curve) in enumerate(
                part[part.measure == measure].groupby("method", sort=False)
            ):
                weight = (
                    {"linewidth": 2.2, "zorder": 5}
                    if method == "solar-ebic"
                    else {"linewidth": 0.8, "markersize": 2.5}
                )
                line(ax, curve.snr, curve, number, method_label(method), **weight)
            ax.set_ylim((1, None) if measure == "test_error" else (-0.02, 1.02))
            axes[row, 0].set_ylabel(MEASURES[measure])
        axes[0, column].set_title(f"n = {n}, p = {p}")
        axes[-1, column].set_xlabel("Signal-to-noise ratio")
    log_ticks(axes[0, 0], [round(snr, 2) for snr in sorted(set(stress_curves.snr))[::3]])
    shared_legend(figure, 5)
    return figure
