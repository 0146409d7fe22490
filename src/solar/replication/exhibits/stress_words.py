"""What the stress study's exhibits share."""

import pandas as pd

from solar.replication.exhibits.words import repetitions_note

SLICES = {
    "grid": "The whole grid",
    "gaussian": "The paper's design",
    "heavy-tails": "The paper's design with t(3) noise",
    "outliers": "The paper's design with 5% outliers",
}
MEASURES = {
    "f1": "F1",
    "f1_lead": "recommended solar's lead in F1",
    "fdp": "false discovery proportion",
    "exact": "exact recovery",
    "test_error": "relative test error",
}
_FULL_GRID = 360


def scale_note(table: pd.DataFrame) -> str:
    cells = table.cells[table.slice == "grid"].max()
    thinned = f" Scaled down: the full grid has {_FULL_GRID} cells." * bool(cells < _FULL_GRID)
    settings = table.cells[table.slice == "gaussian"]
    paper = f" The paper's design has {settings.max()} of its nine settings." if len(settings) else ""
    return (
        f"The grid is that of Hastie, Tibshirani and Tibshirani, with {cells} cells.{thinned}{paper} "
        f"Each cell: {repetitions_note(table.repetitions, 10)}"
    )
