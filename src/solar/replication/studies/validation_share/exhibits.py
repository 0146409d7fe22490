"""The share held out against the number of rows."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.studies.validation_share.design import COLUMNS
from solar.replication.studies.validation_share.summaries import limit
from solar.replication.style.figures import BLUE, GREEN, GREY, PURPLE, VERMILION, line, panels, shared_legend
from solar.replication.style.tables import Table, mean_panel
from solar.replication.style.words import repetitions_note

_PANELS = {
    ("example2b", "keeps_redundant"): "Example 2b: solar keeps the redundant x3",
    ("paper", "exact"): f"The paper's design with p = {COLUMNS}: solar is exact",
}
_PAPERS_SHARE = 0.2
_COLOURS = (PURPLE, GREEN, VERMILION, BLUE)


def _note(summary: pd.DataFrame) -> str:
    return (
        "Solar as described, which holds out a fifth. The limit is 1/2 − arctan(√r / 2) / π, where r is the "
        f"number of rows held out over that of training rows. {repetitions_note(summary.repetitions)}"
    )


def _part(summary: pd.DataFrame, design: str, measure: str) -> pd.DataFrame:
    return summary[(summary.design == design) & (summary.measure == measure)]


def validation_share(validation_share: pd.DataFrame) -> Table:
    result = []
    for (design, measure), title in _PANELS.items():
        part = _part(validation_share, design, measure)
        panel = mean_panel(title, part, part.n.map("n = {:,}".format), part.share.map("{:g}".format), 3)
        if part.limit.notna().all():
            panel.cells.loc["limit"] = [f"{value:.3f}" for value in limit(part.share.unique())]
        result.append(panel)
    cells = "Columns are the share held out. Cells are shares of data sets (Monte Carlo standard error)."
    return Table(result, f"{cells} {_note(validation_share)}", validation_share)


def validation_share_plot(validation_share: pd.DataFrame) -> Figure:
    note = f"Bars are one Monte Carlo standard error. {_note(validation_share)}"
    figure, (axes,) = panels(1, 2, 3.4, note)
    for ax, ((design, measure), title) in zip(axes, _PANELS.items(), strict=True):
        for number, (n, curve) in enumerate(_part(validation_share, design, measure).groupby("n")):
            style = {"color": _COLOURS[number % 4], "marker": "v^so"[number % 4]}
            line(ax, curve.share, curve, f"n = {n:,}", **style)
        ax.axvline(_PAPERS_SHARE, color=GREY, linestyle=":")
        ax.set(title=title, xlabel="Share of the rows held out", xlim=(0, 1), ylim=(0, None))
    shares = np.linspace(0, 0.999, 300)
    axes[0].plot(shares, limit(shares), color="black", label="Limit as n grows")
    axes[0].set_ylabel("Share of data sets")
    shared_legend(figure, 5)
    return figure
