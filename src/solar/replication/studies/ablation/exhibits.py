"""The table of steps."""

import pandas as pd

from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import repetitions_note, setting_labels, with_error

_STEPS = {
    "paper": "as described",
    "validation": "+ validate on the last rows",
    "subsampling": "+ draw 90% subsamples",
    "path": "+ scikit-learn's Lars",
    "score": "+ q̂ falls by 1/p a stage",
    "grid": "+ thresholds from max q̂ to 0.1",
    "oversize": "+ minimum norm for large sets",
    "resampling": "+ 90% subsamples, not a bootstrap",
    "solar": "+ the authors' solar, K = 3",
}


def text_to_code(ablation: pd.DataFrame) -> Table:
    panels = []
    for method, part in ablation.groupby("method", sort=False):
        columns = setting_labels(part) + part.measure.map(
            {"selected": ": selected", "difference": ": change"}
        )
        cells = grid(
            part, part.change.map(_STEPS), columns, list(map(with_error, part.to_dict("records"))), ""
        )
        panels.append(Panel(str(method), cells))
    note = (
        "Each row keeps the changes above it. Cells are mean (Monte Carlo standard error); a change is from "
        f"the row above, on the same data. {repetitions_note(ablation.repetitions, 100)} Lars is the "
        "compiled copy of its rule. Table 1's bsolar rows with the authors' settings also raise K to 10."
    )
    return Table(panels, note, ablation)
