"""One bolasso resample, with the published leak, against LassoLarsCV and R's cv.glmnet; and two threads.

glmnet is optional. It stops its path at 1% of the largest penalty where p > n, or once the fit stops
improving, so it solves less of the problem than the other two, which follow the path to its end.
"""

import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from timer import SETTINGS, begin, data, seconds, verdict

from solar import Bolasso

ROUNDS = 3


def has_glmnet() -> bool:
    command = ["Rscript", "-e", "library(glmnet)"]
    return bool(shutil.which("Rscript")) and subprocess.run(command, capture_output=True).returncode == 0


def glmnet_seconds(X: np.ndarray, y: np.ndarray, seed: int) -> float:
    rows = np.random.default_rng(seed).spawn(1)[0].integers(len(y), size=len(y))  # those that Bolasso draws
    with tempfile.NamedTemporaryFile() as file:
        np.column_stack([y, X])[rows].tofile(file.name)
        script = Path(__file__).with_name("glmnet.R")
        return float(subprocess.check_output(["Rscript", script, *map(str, X.shape), file.name]))


def resample_seconds(X: np.ndarray, y: np.ndarray, seed: int, solver: str) -> float:
    return seconds(
        partial(Bolasso(n_resamples=1, split_copies=True, solver=solver, random_state=seed).fit, X, y)
    )


def main() -> None:
    begin(f"One thread, warm, mean of {ROUNDS} resamples, in milliseconds")
    glmnet = has_glmnet()
    for solver in ("exact", "sklearn-lars"):
        resample_seconds(*data(20, 50), 0, solver)
    print("      p/n     ours  LassoLarsCV  cv.glmnet")
    table = []
    for p, n in SETTINGS:
        times = []
        for seed in range(ROUNDS):
            X, y = data(p, n, seed)
            theirs, ours = (resample_seconds(X, y, seed, solver) for solver in ("sklearn-lars", "exact"))
            times.append([ours, theirs, glmnet_seconds(X, y, seed) if glmnet else np.nan])
        table.append(1e3 * np.mean(times, axis=0))
        print("{:>9} {:8.1f} {:12.0f} {:10.0f}".format(f"{p}/{n}", *table[-1]))
    ours, theirs, in_r = np.transpose(table)
    verdict("LassoLarsCV / ours, summed", theirs.sum() / ours.sum(), "≥", 20)
    if glmnet:
        verdict("cv.glmnet / ours, least", min(in_r / ours), "≥", 1)
    else:
        print("cv.glmnet: not run, as R's glmnet is not installed")

    fits = [
        partial(Bolasso(n_resamples=12, split_copies=True, random_state=0, n_jobs=jobs).fit, *data(800, 400))
        for jobs in (1, 2)
    ]
    gains = [seconds(fits[0]) / seconds(fits[1]) for _ in range(ROUNDS)]
    verdict("One thread / two threads, at 800/400", float(np.median(gains)), "≥", 1.7)


if __name__ == "__main__":
    main()
