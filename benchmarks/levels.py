"""A category of 1,000 levels against one of 100, for each family, and how soon Ctrl-C is answered."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from outcomes import ESTIMATORS, outcome
from timer import begin, seconds, take_turns, verdict

from solar import read_table

ROWS = 10_000
ROUNDS = 3


def frame(family: str, n_levels: int, seed: int) -> pd.DataFrame:
    """Ten columns and the category. It has an effect, and so do two of those."""
    rng = np.random.default_rng(seed)
    X, levels = rng.normal(size=(ROWS, 10)), rng.integers(n_levels, size=ROWS)
    y = outcome(family, 0.3 * (X[:, 0] - X[:, 1]) + 0.7 * rng.normal(size=n_levels)[levels], rng)
    columns = {"y": y[:, 0], "status": y[:, 1]} if y.ndim == 2 else {"y": y}
    return pd.DataFrame(X).add_prefix("x").assign(shop=[f"s{level}" for level in levels], **columns)


def fit(family: str, n_levels: int, seed: int) -> float:
    table = read_table(frame(family, n_levels, seed), "y", status="status" if family == "cox" else None)
    y = table.y if table.status is None else pd.concat([table.y, table.status], axis=1)
    model = ESTIMATORS[family](groups=table.groups, random_state=0)
    spent = seconds(partial(model.fit, table.X, y))
    if "shop" not in set(model.discoveries_.variable):
        raise SystemExit(f"The category of {n_levels} levels was missed for {family}.")
    return spent


def whole_command(file: Path, family: str, n_levels: int, peaks: list[float], seed: int) -> float:
    """Its seconds. Its peak memory in MB is added to ``peaks``."""
    frame(family, n_levels, seed).to_csv(file, index=False)
    flags = ["--status", "status"] if family == "cox" else ["--family", family]
    command = [Path(sys.executable).with_name("solar"), "select", file, "--target", "y", *flags]
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, env=os.environ | {"OMP_NUM_THREADS": "1"}
    ) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"The command failed for {family}.")
    peaks.append(usage.ru_maxrss * 1024 / 1e6)
    return time.perf_counter() - start


def answer_to_ctrl_c(file: Path, after: float) -> float:
    command = [Path(sys.executable).with_name("solar"), "select", file, "--target", "y", "--held-out"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        time.sleep(after)
        process.send_signal(signal.SIGINT)
        start = time.perf_counter()
        if process.wait() != 130:
            raise SystemExit("The command ended before it was interrupted.")
    return time.perf_counter() - start


def main() -> None:
    begin(f"One thread, warm, on {ROWS:,} rows: the median [range] of {ROUNDS} rounds")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "shops.csv")
        # These come first, since a process inherits the peak memory of its parent.
        for family in ESTIMATORS:
            peaks: list[float] = []
            whole_command(file, family, 100, peaks, 0)
            few, many = take_turns(
                {str(count): partial(whole_command, file, family, count, peaks) for count in (100, 1000)},
                ROUNDS,
            ).values()
            verdict(
                f"{family}, the command at 1,000 levels ({np.median(many):.1f} s) over 100",
                many / few,
                "≤",
                3,
            )
            verdict(f"{family}, its peak memory in MB", max(peaks), "≤", 1000)
        for family in ESTIMATORS:
            fit(family, 100, 0)
            few, many = take_turns(
                {str(count): partial(fit, family, count) for count in (100, 1000)}, ROUNDS
            ).values()
            verdict(
                f"{family}, the fit at 1,000 levels ({np.median(many):.2f} s) over 100", many / few, "≤", 10
            )
        frame("logistic", 1000, 0).to_csv(file, index=False)
        verdict(
            "Seconds to answer Ctrl-C, at 1,000 levels",
            [answer_to_ctrl_c(file, after) for after in (1, 2, 3)],
            "≤",
            2,
        )


if __name__ == "__main__":
    main()
