"""Table 1, with the published rows among the replicated ones."""

from typing import Any

import pandas as pd

from solar.replication.exhibits.tables import Panel, Table, grid
from solar.replication.exhibits.words import (
    counted_cells,
    method_label,
    repetitions_note,
    resamples_note,
    setting_labels,
)

_PANELS = {
    "selected": "Mean number of selected variables",
    "informative": "Mean number of informative variables selected",
    "redundant": "Mean number of redundant variables selected",
    "exact": "Share of repetitions with exactly the true variables",
}
_ORDER = ["lasso", "lasso-exact", "lasso-cd", "solar", "solar-cd", "solar-ebic", "bolasso-S", "bolasso-H"]
_ORDER += ["bsolar-3H", "bsolar-5H", "bsolar-10S", "bsolar-10H", "stability"]
# With 3 or 5 resamples, a frequency of 0.9 takes all of them, so S is H.
_BOTH_THRESHOLDS = {"bsolar-3H": "bsolar-3S/3H", "bsolar-5H": "bsolar-5S/5H"}


def make(selection: pd.DataFrame, published: dict[str, Any], resamples: int) -> Table:
    ours = selection[selection.measure.isin(list(_PANELS))].assign(setting=setting_labels(selection))
    cells = ours.assign(cell=counted_cells(ours))
    theirs = [
        {
            "method": method,
            "protocol": "published",
            "measure": "selected",
            "setting": setting,
            "cell": f"{value:.1f}",
        }
        for method, values in published["table1"]["selected"].items()
        for setting, value in zip(published["settings"], values, strict=True)
        if setting in set(ours.setting)
    ]
    cells = pd.concat([pd.DataFrame(theirs), cells], ignore_index=True)
    cells = cells[cells.method.isin(_ORDER)].sort_values(
        "method", key=lambda names: names.map(_ORDER.index), kind="stable"
    )
    cells["label"] = [
        method_label(_BOTH_THRESHOLDS.get(method, method), protocol)
        + ", published" * (protocol == "published")
        for method, protocol in zip(cells.method, cells.protocol, strict=True)
    ]
    parts = {title: cells[cells.measure == measure] for measure, title in _PANELS.items()}
    note = (
        "Columns are p/n. Cells are mean (Monte Carlo standard error) [repetitions]. "
        f"{repetitions_note(ours.repetitions)}{resamples_note(resamples)} Lasso and bolasso are the same "
        "under both protocols. Under solarpy, bsolar uses a compiled copy of the rule of scikit-learn's "
        "Lars. The rows for solar-cd and stability selection, and this project's recommended solar, are not "
        "in the paper's table."
    )
    panels = [Panel(title, grid(part, part.label, part.setting, part.cell)) for title, part in parts.items()]
    return Table(panels, note, ours.drop(columns="setting"))
