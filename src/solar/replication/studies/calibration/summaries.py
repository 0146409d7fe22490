"""Error rates, calibration, power and prediction."""

import numpy as np
import pandas as pd

from solar.replication.studies.calibration.methods import BINS
from solar.replication.studies.calibration.tables import DESIGNS, TABLES
from solar.replication.tidy import means

SIMULATED = "simulated"


def scored(rows: pd.DataFrame) -> pd.DataFrame:
    """With the false discovery proportion and the power of each row."""
    signals = rows.signals.where(rows.signals > 0)
    members = rows["columns"].fillna("").str.count(r"\d+")
    rows = rows.assign(
        fdp=rows["false"] / rows.discoveries.clip(lower=1),
        power=rows.found / signals,
        set_size=members / rows.discoveries.where(rows.discoveries > 0),
        anything=rows.discoveries > 0,
        any_false=rows["false"] > 0,
    )
    # The fits that version 0.1 stored have no counts by column.
    if "false_leads" in rows:
        rows = rows.assign(
            fdp_of_leads=rows.false_leads / rows.discoveries.clip(lower=1),
            fdp_by_column=(rows.columns_selected - rows.columns_found) / rows.columns_selected.clip(lower=1),
            power_by_column=rows.columns_found / signals,
        )
    if "design" in rows:
        rows = rows.assign(
            half=[DESIGNS[name].half if name in DESIGNS else SIMULATED for name in rows.design]
        )
    return rows


def rates_by(rows: pd.DataFrame, settings: list[str]) -> pd.DataFrame:
    rows = scored(rows)
    measures = [
        "fdp",
        "power",
        "exact",
        "anything",
        "fdp_of_leads",
        "fdp_by_column",
        "power_by_column",
        "converged",
    ]
    return means(
        rows, ["half", "design", *settings, "signal", "fdr"], [name for name in measures if name in rows]
    )


def error_rates(rows: pd.DataFrame) -> pd.DataFrame:
    return rates_by(rows, ["noise"])


def probability_bins(rows: pd.DataFrame) -> pd.DataFrame:
    """The share of true variables in each bin. Variables of one data set are not independent, so the error is
    that of a ratio over data sets."""
    records = []
    for half, part in scored(rows.dropna(subset="curve")).groupby("half", sort=False):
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


def ours(rows: pd.DataFrame, measure: str, by: list[str]) -> pd.Series:
    """For each row, the calibrated selector's value on the same data."""
    own = rows[measure].where(rows.method == "calibrated")
    return own.groupby([rows[name] for name in (*by, "repetition")]).transform("max")


def peer_power(rows: pd.DataFrame) -> pd.DataFrame:
    """``lead`` is CalibratedSolar's power less this method's, on the same data."""
    rows = scored(rows)
    rows = rows.assign(lead=ours(rows, "power", ["design"]) - rows.power)
    return means(rows, ["half", "design", "method"], ["fdp", "power", "lead", "set_size"])


def peer_times(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.assign(log_ratio=np.log(ours(rows, "seconds", ["design"]) / rows.seconds))
    return means(rows, ["design", "method"], ["seconds", "log_ratio"])


def held_out(rows: pd.DataFrame) -> pd.DataFrame:
    lasso = rows.r2.where(rows.method == "lasso").groupby([rows.table, rows.repetition]).transform("max")
    rows = rows.assign(half=[TABLES[name].half for name in rows.table], lead=rows.r2 - lasso)
    return means(rows, ["half", "table", "rows", "candidates", "method"], ["r2", "lead"])


def clustered(rows: pd.DataFrame) -> pd.DataFrame:
    return means(
        scored(rows), ["clusters", "sizes", "signal", "method", "named"], ["any_false", "fdp", "power"]
    )
