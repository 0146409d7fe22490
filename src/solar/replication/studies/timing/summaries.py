"""Times, growth exponents and the serial share."""

import numpy as np
import pandas as pd

from solar.replication.tidy import means


def growth_fits(rows: pd.DataFrame) -> pd.DataFrame:
    """For each repetition: the power of n p that time follows, and how a straight line in n p fits log time.

    ``misfit_ratio`` is the exponential's residual sum of squares over the power law's.
    """
    records = []
    for key, curve in rows[rows.study == "growth"].groupby(["engine", "method", "repetition"], sort=False):
        size, time = (curve.p * curve.n).to_numpy(float), np.log(curve.wall.to_numpy())
        power, exponential = (np.polyfit(x, time, 1, full=True) for x in (np.log(size), size / size.max()))
        misfit = exponential[1][0] / power[1][0] if len(size) > 2 else np.nan
        beyond_linear = np.exp((power[0][0] - 1) * np.ptp(np.log(size)))
        records.append((*key, power[0][0], misfit, beyond_linear))
    return pd.DataFrame(
        records, columns=["engine", "method", "repetition", "exponent", "misfit_ratio", "beyond_linear"]
    )


def speed_ups(rows: pd.DataFrame) -> pd.DataFrame:
    """The serial share solves Amdahl's law for the measured speed-up. One thread cannot tell it."""
    keys = ["engine", "p", "n", "threads", "repetition"]
    wall = rows[rows.study == "amdahl"].pivot(index=keys, columns="method", values="wall").reset_index()
    threads = wall.threads.where(wall.threads > 1)
    speed_up = (wall.serial / wall.parallel).where(wall.threads > 1)
    return wall.assign(speed_up=speed_up, serial_share=(threads / speed_up - 1) / (threads - 1))


def times(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.fillna({"resamples_timed": 0})
    return means(
        rows,
        ["study", "engine", "method", "p", "n", "resamples_timed", "threads", "machine"],
        ["wall", "cpu"],
    )


def growth(rows: pd.DataFrame) -> pd.DataFrame:
    return means(growth_fits(rows), ["engine", "method"], ["exponent"])


def parallel(rows: pd.DataFrame) -> pd.DataFrame:
    return means(
        speed_ups(rows), ["engine", "p", "n", "threads"], ["serial", "parallel", "speed_up", "serial_share"]
    )
