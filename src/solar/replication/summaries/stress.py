"""The stress study. Averages weigh every cell of the grid alike."""

import numpy as np
import pandas as pd

_CELL = ["design", "n", "p", "rho", "pattern", "snr"]
_ACCURACY = ["f1", "f1_lead", "fdp", "exact", "test_error"]


def _scored(rows: pd.DataFrame) -> pd.DataFrame:
    """``f1_lead`` is the recommended selector's F1 less this method's, on the same data."""
    rows = rows.assign(
        f1=2 * rows.informative / (rows.selected + rows.s),
        fdp=rows.redundant / rows.selected.clip(lower=1),
        cell=rows.groupby(_CELL, dropna=False).ngroup(),
    )
    ours = rows.f1.where(rows.method == "solar-ebic").groupby([rows.cell, rows.repetition]).transform("max")
    return rows.assign(f1_lead=ours - rows.f1)


def _stratified(rows: pd.DataFrame, by: list[str], measures: list[str]) -> pd.DataFrame:
    """The cells are fixed by design, so the standard error comes from the variance within them."""
    long = rows.melt([*by, "cell"], measures, "measure").dropna(subset="value")
    cells = long.groupby([*by, "measure", "cell"], sort=False).value.agg(["mean", "sem", "count"])
    groups = cells.assign(variance=cells["sem"] ** 2).groupby([*by, "measure"], sort=False)
    table = groups.agg(
        mean=("mean", "mean"), se=("variance", "mean"), cells=("mean", "size"), repetitions=("count", "min")
    )
    return table.assign(se=np.sqrt(table.se / table.cells)).reset_index()


def _slices(rows: pd.DataFrame) -> pd.DataFrame:
    grid = rows[rows.design == "hastie"]
    return pd.concat(
        [
            rows.assign(slice=rows.design.replace("hastie", "grid")),
            grid.assign(slice="n = " + grid.n.astype(str) + ", p = " + grid.p.astype(str)),
        ]
    )


def stress(rows: pd.DataFrame) -> pd.DataFrame:
    return _stratified(_slices(_scored(rows)), ["slice", "method"], _ACCURACY)


def stress_times(rows: pd.DataFrame) -> pd.DataFrame:
    return _stratified(_slices(_scored(rows)), ["slice", "method"], ["seconds"])


def stress_curves(rows: pd.DataFrame) -> pd.DataFrame:
    rows = _scored(rows)
    return _stratified(rows[rows.design == "hastie"], ["n", "p", "snr", "method"], _ACCURACY)
