"""Cells and notes for measured times."""

from typing import Any

import pandas as pd

from solar.replication.catalogue import RESAMPLES


def seconds(row: Any) -> str:
    digits = max(2 - int(f"{row['mean']:e}".partition("e")[2]), 0)
    error = "" if pd.isna(row["se"]) else f" ({row['se']:.{digits}f})"
    return f"{row['mean']:.{digits}f}{error}" + "†" * (0 < row["resamples_timed"] < RESAMPLES)


def timing_note(times: pd.DataFrame) -> str:
    partial = times[times.resamples_timed.between(1, RESAMPLES - 1)].groupby("engine").resamples_timed.min()
    scaled = " and ".join(f"{count:g} ({engine})" for engine, count in partial.items())
    return (
        f"Seconds for a whole fit, warm: mean (standard error) of {times.repetitions.min()} repetitions. "
        + f"† Scaled to {RESAMPLES} resamples from {scaled}. " * bool(scaled)
        + f"BLAS on one thread; {'; '.join(times.machine.unique())}."
    )
