"""Table 2."""

import pandas as pd

from solar.replication.exhibits.tables import Panel, Table, grid
from solar.replication.exhibits.words import (
    counted_cells,
    method_label,
    repetitions_note,
    resamples_note,
    setting_labels,
)

_LISTED = 12


def _names(table: pd.DataFrame) -> pd.Series:
    labels = [
        method_label(method.removesuffix("H").rstrip("-"), protocol)
        for method, protocol in zip(table.method, table.protocol, strict=True)
    ]
    return pd.Series(labels, table.index, dtype=str)


def make(frequency_lists: pd.DataFrame, selection: pd.DataFrame, resamples: int) -> Table:
    lists = frequency_lists.groupby(["method", "protocol"]).head(_LISTED)
    gaps = selection[(selection.measure == "gap") & selection.method.isin(["bolasso-H", "bsolar-10H"])]
    panels, note = [], "Not run: bolasso and bsolar are not among the methods."
    if len(lists):
        ranks = "rank " + (lists.groupby(["method", "protocol"]).cumcount() + 1).astype(str)
        cells = [
            f"x{column}: {frequency:.2f}"
            for column, frequency in zip(lists.column, lists.frequency, strict=True)
        ]
        panels.append(
            Panel(
                "The first repetition at p/n = 100/200",
                grid(lists, ranks, _names(lists), cells, "the rest: 0"),
            )
        )
    if len(gaps):
        cells = counted_cells(gaps)
        title = "Gap between the last informative and the first redundant variable"
        panels.append(Panel(title, grid(gaps, setting_labels(gaps), _names(gaps), cells)))
        note = (
            "x0 to x4 are informative. Gaps are mean (Monte Carlo standard error) [repetitions], by p/n. "
            f"{repetitions_note(gaps.repetitions)}{resamples_note(resamples)}"
        )
    return Table(panels, note, pd.concat([frequency_lists, gaps]).convert_dtypes())
