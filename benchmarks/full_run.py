"""What the full run costs, from the records of the stored fits."""

import subprocess
import sys
import time
from pathlib import Path

import pandas as pd
from timer import verdict

from solar.replication.jobs.records import read_record

ROOT = Path(__file__).resolve().parents[1]
STORE = ROOT / "stored"
CORES = 16
# Their CPU time is spent in another process, so the wall time stands for it.
PEERS_IN_R = ("susie", "glmnet", "mgcv")


def recorded_seconds() -> pd.Series:
    """By fit. Those that measure parallel speed hold the whole machine, so their wall time counts."""
    seconds = {}
    for file in STORE.rglob("*.csv.gz"):
        name = file.relative_to(STORE).as_posix().removesuffix(".csv.gz")
        method = name.split("/")[1]
        by_the_clock = method in (*PEERS_IN_R, "amdahl")
        seconds[name] = read_record(file)["seconds" if by_the_clock else "cpu_seconds"]
    return pd.Series(seconds)


def seconds_after_the_fits() -> float:
    """Of every summary, verdict, exhibit and report, one after another. No chain of them can take longer."""
    options = ["--forceall", "--cores", "1", "--configfile", "config/paper.yaml"]
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "snakemake", *options], cwd=ROOT, check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    seconds = recorded_seconds()
    is_timing = seconds.index.str.startswith("timing/")
    holds_the_machine = seconds.index.str.startswith("timing/amdahl/")
    one_core = seconds[~holds_the_machine]
    reserved = seconds[holds_the_machine].sum()
    after = seconds_after_the_fits()

    print(f"The full run without Sydney, from the records of its {len(seconds)} fits\n")
    print(f"Fits on one core: {one_core.sum() / 3600:.1f} core-hours")
    print(f"Reserved for timing parallel speed: the whole machine for {reserved / 60:.1f} minutes")
    print(f"  with timing.alone: for {seconds[is_timing].sum() / 60:.0f} minutes")
    print(f"All that follows the fits, measured on one core: {after / 60:.1f} minutes")
    total = one_core.sum() + CORES * reserved + after
    verdict(f"Core-hours in all, where the machine has {CORES} cores", total / 3600, "≤", 15)
    print("\nNo fit waits for another, so the longest chain of jobs is one fit and what follows it.")
    print(f"The longest fit, {seconds.idxmax()}: {seconds.max() / 60:.1f} minutes")
    print(f"The longest chain: at most {(seconds.max() + after) / 60:.1f} minutes")


if __name__ == "__main__":
    main()
