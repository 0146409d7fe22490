"""Error rates, power and prediction for yes/no outcomes, and error rates under weights."""

import numpy as np
import pandas as pd

from solar.replication.studies.calibration.summaries import ours, rates_by, scored
from solar.replication.studies.calibration.tables import YES_NO_TABLES
from solar.replication.tidy import means


def logistic_rates(rows: pd.DataFrame) -> pd.DataFrame:
    return rates_by(rows, ["events"])


def weighted_rates(rows: pd.DataFrame) -> pd.DataFrame:
    return rates_by(rows, ["family"])


def logistic_power(rows: pd.DataFrame) -> pd.DataFrame:
    """``lead`` is the calibrated classifier's power less this method's, on the same data."""
    rows = scored(rows)
    setting = ["design", "events"]
    rows = rows.assign(
        lead=ours(rows, "power", setting) - rows.power,
        log_ratio=np.log(ours(rows, "seconds", setting) / rows.seconds),
    )
    return means(rows, ["half", *setting, "method"], ["fdp", "power", "lead", "log_ratio"])


def log_losses(rows: pd.DataFrame) -> pd.DataFrame:
    """``excess`` is the calibrated classifier's log loss less this method's, on the same folds."""
    rows = rows.assign(
        half=[YES_NO_TABLES[name].half for name in rows.table],
        excess=ours(rows, "log_loss", ["table"]) - rows.log_loss,
        log_ratio=np.log(ours(rows, "seconds", ["table"]) / rows.seconds),
    )
    return means(rows, ["half", "table", "rows", "candidates", "method"], ["log_loss", "excess", "log_ratio"])
