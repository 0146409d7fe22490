"""The repairs, and what averaging adds to one path."""

import pandas as pd

from solar.replication.studies.repairs.methods import FINE_STEP, PAPER_STEP
from solar.replication.style.tables import Table, mean_panel
from solar.replication.style.words import repetitions_note
from solar.replication.tidy import ALL_SETTINGS

_REPAIRS = {
    "finer-grid": "Solar with the authors' settings, and a finer grid of thresholds",
    "copies-together": "Bsolar-3 as described, and with a row's copies on one side of the validation split",
}
_MEASURES = {
    "selected": "selected",
    "informative": "informative",
    "redundant": "redundant",
    "exact": "exact model",
}
_STEPS = {
    "lasso": "lasso, ten folds",
    "lasso-held-out": "lasso, one held-out fifth",
    "one-path": "one path, refitted",
    "average": "three paths averaged (solar)",
    "one-path-fine": "one path, refitted, fine grid",
    "average-fine": "three paths averaged, fine grid",
}


def repairs(repairs: pd.DataFrame) -> Table:
    panels = []
    for method, title in _REPAIRS.items():
        part = repairs[
            (repairs.method == method) & repairs.measure.isin(["selected", "informative", "exact"])
        ]
        columns = part.measure.map(_MEASURES) + ", " + part.variant
        panels.append(mean_panel(title, part, part.setting, columns))
    note = (
        "Rows are p/n. Cells are the mean (Monte Carlo standard error) before and after the repair, on the "
        f"data sets of Table 1, which have five informative variables. The finer grid has a step of "
        f"{FINE_STEP} in place of {PAPER_STEP}, and that solar uses a compiled copy of the rule of "
        f"scikit-learn's Lars. Each setting: {repetitions_note(repairs.repetitions)}"
    )
    return Table(panels, note, repairs)


def averaging(averaging: pd.DataFrame) -> Table:
    overall = averaging[averaging.setting == ALL_SETTINGS]
    columns = overall.measure.map(_MEASURES | {"change": "change in redundant"})
    redundant = averaging[(averaging.measure == "redundant") & (averaging.setting != ALL_SETTINGS)]
    panels = [
        mean_panel("The mean over the settings", overall, overall.variant.map(_STEPS), columns),
        mean_panel(
            "Redundant variables, by p/n", redundant, redundant.variant.map(_STEPS), redundant.setting
        ),
    ]
    note = (
        "Cells are the mean (Monte Carlo standard error), on the data sets of Table 1. One path is a single "
        "least-angle path on all training rows, whose nested sets are refitted by least squares and judged "
        "on the held-out fifth, as in solar. The change is paired: for one path it is from the lasso on the "
        f"held-out fifth, and otherwise from the row above. The fine grid has a step of {FINE_STEP} in place "
        f"of {PAPER_STEP}. Each setting: {repetitions_note(averaging.repetitions)}"
    )
    return Table(panels, note, averaging)
