"""The stress study. Averages weigh every cell of the grid alike."""

import numpy as np
import pandas as pd

from solar.replication.fitting.case import COUNTS
from solar.replication.tidy import means

_CELL = ["design", "n", "p", "rho", "pattern", "snr"]
_ACCURACY = ["f1", "f1_lead", "fdp", "exact", "test_error"]
# 1 where more is better.
_DIRECTIONS = {"f1": 1, "fdp": -1, "exact": 1, "test_error": -1}


def _scored(rows: pd.DataFrame) -> pd.DataFrame:
    """A lead is by how much the EBIC rule does better than this method, on the same data."""
    rows = rows.assign(
        f1=2 * rows.informative / (rows.selected + rows.s),
        fdp=rows.redundant / rows.selected.clip(lower=1),
        cell=rows.groupby(_CELL, dropna=False).ngroup(),
    )
    scores = rows[list(_DIRECTIONS)] * pd.Series(_DIRECTIONS)
    ours = scores.where(rows.method == "solar-ebic").groupby([rows.cell, rows.repetition]).transform("max")
    same_data = [rows.cell, rows.repetition, rows.method.str.removesuffix("-single")]
    single = (
        rows[list(_DIRECTIONS)].where(rows.method.str.endswith("-single")).groupby(same_data).transform("max")
    )
    added = (rows[list(_DIRECTIONS)] - single).mask(rows.method.str.endswith("-single"))
    return pd.concat([rows, (ours - scores).add_suffix("_lead"), added.add_suffix("_by_averaging")], axis=1)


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
    leads = ["fdp_lead", "exact_lead", "test_error_lead", *(f"{each}_by_averaging" for each in _DIRECTIONS)]
    return _stratified(_slices(_scored(rows)), ["slice", "method"], _ACCURACY + leads)


def stress_times(rows: pd.DataFrame) -> pd.DataFrame:
    return _stratified(_slices(_scored(rows)), ["slice", "method"], ["seconds"])


def stress_curves(rows: pd.DataFrame) -> pd.DataFrame:
    rows = _scored(rows)
    return _stratified(rows[rows.design == "hastie"], ["n", "p", "snr", "method"], _ACCURACY)


def peer_selection(rows: pd.DataFrame) -> pd.DataFrame:
    """The peers on the paper's design, in the form of Table 1's summary."""
    return means(rows, ["method", "protocol", "p", "n"], COUNTS)
