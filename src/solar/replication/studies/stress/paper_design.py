"""Solar beside sparser peers, on the data sets of Table 1."""

import pandas as pd

from solar.replication.style.tables import Table, mean_panel
from solar.replication.style.words import method_labels, repetitions_note, setting_labels
from solar.replication.tidy import ALL_SETTINGS, over_settings

_FROM_TABLE_1 = ["lasso-exact", "solar", "solar-ebic", "calibrated"]
_MEASURES = {"exact": "exact model", "informative": "informative", "redundant": "redundant"}


def sparser_peers(peer_selection: pd.DataFrame, selection: pd.DataFrame) -> Table:
    cells = pd.concat([selection[selection.method.isin(_FROM_TABLE_1)], peer_selection])
    cells = cells.assign(setting=setting_labels(cells))
    cells = cells[cells.measure.isin(list(_MEASURES)) & cells.setting.isin(setting_labels(peer_selection))]
    overall = over_settings(cells, ["method", "protocol"])
    exact = cells[cells.measure == "exact"]
    panels = [
        mean_panel(
            "The mean over the settings", overall, method_labels(overall), overall.measure.map(_MEASURES)
        ),
        mean_panel(
            "Share of data sets with the exact model, by p/n", exact, method_labels(exact), exact.setting
        ),
    ]
    note = (
        "Cells are the mean (Monte Carlo standard error). Five variables are informative. MCP, the relaxed "
        "lasso and the lasso are tuned by cross-validation. The EBIC rule and CalibratedSolar are this "
        f"project's, and were developed on this design. Each setting: {repetitions_note(cells.repetitions)}"
    )
    numbers = pd.concat([overall.assign(setting=ALL_SETTINGS), cells.drop(columns=["p", "n"])])
    return Table(panels, note, numbers)
