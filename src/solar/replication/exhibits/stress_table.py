"""Accuracy in the stress study."""

import pandas as pd

from solar.replication.exhibits.stress_words import MEASURES, SLICES, scale_note
from solar.replication.exhibits.tables import Panel, Table, grid
from solar.replication.exhibits.words import method_label, with_error


def _panel(title: str, part: pd.DataFrame, columns: pd.Series) -> Panel:
    cells = [with_error(row, 3) for row in part.to_dict("records")]
    return Panel(title, grid(part, part.method.map(method_label), columns, cells))


def make(stress: pd.DataFrame) -> Table:
    parts = {title: stress[stress.slice == name] for name, title in SLICES.items()}
    panels = [_panel(title, part, part.measure.map(MEASURES)) for title, part in parts.items() if len(part)]
    shapes = stress[~stress.slice.isin(list(SLICES)) & (stress.measure == "f1")]
    panels.insert(1, _panel("F1 on the grid, by shape", shapes, shapes.slice))
    note = (
        "Mean (Monte Carlo standard error). The lead is paired, and negative where recommended solar loses. "
        "Test error is relative to the true model's. An outlier's noise is 20 times as large. "
        f"{scale_note(stress)}"
    )
    return Table(panels, note, stress)
