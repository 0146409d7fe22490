"""Error rates, calibration, power and prediction."""

import numpy as np
import pandas as pd

from solar.replication.studies.calibration.methods import BINS
from solar.replication.studies.calibration.tables import DESIGNS, TABLES
from solar.replication.tidy import means

SIMULATED = "simulated"


def _scored(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.assign(
        fdp=rows["false"] / rows.discoveries.clip(lower=1),
        power=rows.found / rows.signals.where(rows.signals > 0),
        anything=rows.discoveries > 0,
        any_false=rows["false"] > 0,
    )
    return (
        rows.assign(half=[DESIGNS[name].half if name in DESIGNS else SIMULATED for name in rows.design])
        if "design" in rows
        else rows
    )


def error_rates(rows: pd.DataFrame) -> pd.DataFrame:
    return means(
        _scored(rows), ["half", "design", "noise", "signal", "fdr"], ["fdp", "power", "exact", "anything"]
    )


def probability_bins(rows: pd.DataFrame) -> pd.DataFrame:
    """The share of true variables in each bin. Variables of one data set are not independent, so the error is
    that of a ratio over data sets."""
    records = []
    for half, part in _scored(rows.dropna(subset="curve")).groupby("half", sort=False):
        totals = np.array([text.split() for text in part.curve], float).reshape(len(part), 3, len(BINS))
        for count, stated, true in totals.transpose(2, 1, 0):
            if variables := count.sum():
                share = true.sum() / variables
                records.append(
                    (
                        half,
                        stated.sum() / variables,
                        share,
                        np.linalg.norm(true - share * count) / variables,
                        int(variables),
                        len(part),
                    )
                )
    return pd.DataFrame(records, columns=["half", "stated", "mean", "se", "variables", "repetitions"])


def _ours(rows: pd.DataFrame, measure: str, by: str) -> pd.Series:
    return (
        rows[measure].where(rows.method == "calibrated").groupby([rows[by], rows.repetition]).transform("max")
    )


def peer_power(rows: pd.DataFrame) -> pd.DataFrame:
    """``lead`` is CalibratedSolar's power less this method's, on the same data."""
    rows = _scored(rows)
    return means(
        rows.assign(lead=_ours(rows, "power", "design") - rows.power),
        ["half", "design", "method"],
        ["fdp", "power", "lead"],
    )


def peer_times(rows: pd.DataFrame) -> pd.DataFrame:
    return means(
        rows.assign(log_ratio=np.log(_ours(rows, "seconds", "design") / rows.seconds)),
        ["design", "method"],
        ["seconds", "log_ratio"],
    )


def held_out(rows: pd.DataFrame) -> pd.DataFrame:
    lasso = rows.r2.where(rows.method == "lasso").groupby([rows.table, rows.repetition]).transform("max")
    rows = rows.assign(half=[TABLES[name].half for name in rows.table], lead=rows.r2 - lasso)
    return means(rows, ["half", "table", "rows", "candidates", "method"], ["r2", "lead"])


def clustered(rows: pd.DataFrame) -> pd.DataFrame:
    return means(
        _scored(rows), ["clusters", "sizes", "signal", "method", "named"], ["any_false", "fdp", "power"]
    )
