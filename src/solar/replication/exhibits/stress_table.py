"""Accuracy in the stress study."""

import pandas as pd

from solar.replication.exhibits.stress_words import MEASURES, SLICES, scale_note
from solar.replication.exhibits.tables import Panel, Table, grid
from solar.replication.exhibits.words import method_label, with_error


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
    return Panel("Where recommended solar loses", pd.DataFrame({heading: winners}))


def make(stress: pd.DataFrame) -> Table:
    shown = stress[stress.measure.isin(list(MEASURES))]
    parts = {title: shown[shown.slice == name] for name, title in SLICES.items()}
    panels = [_panel(title, part, part.measure.map(MEASURES)) for title, part in parts.items() if len(part)]
    shapes = stress[~stress.slice.isin(list(SLICES)) & (stress.measure == "f1")]
    panels.insert(1, _panel("F1 on the grid, by shape", shapes, shapes.slice))
    if len((losses := _losses(stress)).cells):
        panels.insert(2, losses)
    note = (
        "Mean (Monte Carlo standard error). The lead is paired, and negative where recommended solar loses. "
        "Test error is relative to the true model's. An outlier's noise is 20 times as large. "
        f"{scale_note(stress)}"
    )
    return Table(panels, note, stress)
