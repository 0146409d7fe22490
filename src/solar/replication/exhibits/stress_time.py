"""Time in the stress study."""

import pandas as pd

from solar.replication.exhibits.stress_words import scale_note
from solar.replication.exhibits.tables import Panel, Table, grid
from solar.replication.exhibits.words import method_label, with_error


def make(stress_times: pd.DataFrame) -> Table:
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
