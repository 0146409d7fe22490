"""Accuracy and time in the stress study."""

import pandas as pd
from matplotlib.figure import Figure

from solar.replication.style.figures import line, log_ticks, look, panels, shared_legend
from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import method_label, repetitions_note, with_error

SLICES = {
    "grid": "The whole grid",
    "gaussian": "The paper's design",
    "heavy-tails": "The paper's design with t(3) noise",
    "outliers": "The paper's design with 5% outliers",
}
MEASURES = {
    "f1": "F1",
    "f1_lead": "the EBIC rule's lead in F1",
    "fdp": "false discovery proportion",
    "exact": "exact recovery",
    "test_error": "relative test error",
}
_FULL_GRID = 360


def scale_note(table: pd.DataFrame) -> str:
    cells = table.cells[table.slice == "grid"].max()
    thinned = f" Scaled down: the full grid has {_FULL_GRID} cells." if cells < _FULL_GRID else ""
    settings = table.cells[table.slice == "gaussian"]
    paper = f" The paper's design has {settings.max()} of its nine settings." if len(settings) else ""
    return (
        f"The grid is that of Hastie, Tibshirani and Tibshirani, with {cells} cells.{thinned}{paper} "
        f"Each cell: {repetitions_note(table.repetitions, 10)}"
    )


def _panel(title: str, part: pd.DataFrame, columns: pd.Series) -> Panel:
    cells = [with_error(row, 3) for row in part.to_dict("records")]
    return Panel(title, grid(part, part.method.map(method_label), columns, cells))


def _losses(stress: pd.DataFrame) -> Panel:
    leads = stress[stress.measure.str.endswith("_lead")]
    leads = leads[leads.slice.isin(list(SLICES)) | (leads.measure == "f1_lead")]
    lost = leads[leads["mean"] < -2 * leads.se].sort_values("mean", kind="stable")
    winners = {
        f"{SLICES.get(name, f'The grid at {name}')}: {label}": "; ".join(map(method_label, methods))
        for name in leads.slice.unique()
        for measure, label in MEASURES.items()
        if len(methods := lost.method[(lost.slice == name) & (lost.measure == f"{measure}_lead")])
    }
    heading = "better by more than two paired standard errors, the best first"
    return Panel("Where solar with the EBIC rule loses", pd.DataFrame({heading: winners}))


def stress_table(stress: pd.DataFrame) -> Table:
    shown = stress[stress.measure.isin(list(MEASURES))]
    parts = {title: shown[shown.slice == name] for name, title in SLICES.items()}
    panels = [_panel(title, part, part.measure.map(MEASURES)) for title, part in parts.items() if len(part)]
    shapes = stress[~stress.slice.isin(list(SLICES)) & (stress.measure == "f1")]
    panels.insert(1, _panel("F1 on the grid, by shape", shapes, shapes.slice))
    averaging = stress[stress.measure.str.endswith("_by_averaging") & stress.slice.isin(list(SLICES))]
    if len(averaging):
        cells = [with_error(row, 4) for row in averaging.to_dict("records")]
        rows = (
            averaging.method.map(method_label)
            + ": "
            + averaging.measure.str.removesuffix("_by_averaging").map(MEASURES)
        )
        panels.append(
            Panel(
                "What averaging ten paths adds to one, paired", grid(averaging, rows, averaging.slice, cells)
            )
        )
    if len((losses := _losses(stress)).cells):
        panels.insert(2, losses)
    note = (
        "Mean (Monte Carlo standard error). The lead is paired, and negative where the EBIC rule loses. One "
        "path means no averaging. "
        "CalibratedSolar is scored without its stand-ins. "
        "Test error is relative to the true model's. An outlier's noise is 20 times as large. "
        f"{scale_note(stress)}"
    )
    return Table(panels, note, stress)


_DRAWN = ["calibrated", "solar-ebic", "solar", "relaxed-lasso", "abess-gic"]
_SHOWN = ["f1", "fdp", "exact", "test_error"]


def stress_curves(stress_curves: pd.DataFrame) -> Figure:
    shapes = list(stress_curves.groupby(["n", "p"], sort=False))
    note = (
        f"Each point averages {stress_curves.cells.max()} of the 9 combinations of correlation and "
        "coefficient pattern. The table has every method. Bars are one Monte Carlo standard error. Each "
        f"combination: {repetitions_note(stress_curves.repetitions, 10)}"
    )
    figure, axes = panels(len(_SHOWN), len(shapes), 9, note, sharex=True)
    for column, ((n, p), part) in enumerate(shapes):
        for row, measure in enumerate(_SHOWN):
            ax = axes[row, column]
            for method, curve in part[(part.measure == measure) & part.method.isin(_DRAWN)].groupby(
                "method", sort=False
            ):
                line(ax, curve.snr, curve, method_label(method), **look(method))
            ax.set_ylim((1, None) if measure == "test_error" else (-0.02, 1.02))
            axes[row, 0].set_ylabel(MEASURES[measure])
        axes[0, column].set_title(f"n = {n}, p = {p}")
        axes[-1, column].set_xlabel("Signal-to-noise ratio")
    log_ticks(axes[0, 0], [round(snr, 2) for snr in sorted(set(stress_curves.snr))[::3]])
    shared_legend(figure, 5)
    return figure


def stress_time(stress_times: pd.DataFrame) -> Table:
    part = stress_times[~stress_times.slice.isin(["heavy-tails", "outliers"])]
    cells = [
        with_error({"mean": 1e3 * row["mean"], "se": 1e3 * row["se"]}, 1) for row in part.to_dict("records")
    ]
    columns = part.slice.replace({"grid": "whole grid", "gaussian": "paper's design"})
    note = (
        "CPU milliseconds for a fit with its tuning, warm, on one thread, while other jobs may be running: "
        f"mean (standard error). {scale_note(stress_times)}"
    )
    return Table([Panel("", grid(part, part.method.map(method_label), columns, cells))], note, stress_times)
