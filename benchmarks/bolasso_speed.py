"""One bolasso resample against that of commit dfc2b82, LassoLarsCV and R's cv.glmnet; and two threads.

glmnet is optional. It stops its path at 1% of the largest penalty where p > n, or once the fit stops
improving, so it solves less of the problem than the others, which follow the path to its end.
"""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import numpy as np
from timer import SETTINGS, begin, data, seconds, take_turns, verdict, worker

from solar import Bolasso

RELEASE = "dfc2b82"
ROUNDS = 5
RESAMPLES = 4
HERE = Path(__file__).resolve().parent
Workers = dict[str, Callable[[object], float]]


def start_workers(stack: ExitStack, folder: Path) -> Workers:
    python = [sys.executable, str(HERE / "bolasso_worker.py")]
    source = subprocess.check_output(["git", "-C", HERE.parent, "archive", RELEASE, "src"])
    subprocess.run(["tar", "-x", "-C", folder], input=source, check=True)
    workers = {"ours": worker(python), "release": worker(python, PYTHONPATH=str(folder / "src"))}
    if (
        shutil.which("Rscript")
        and not subprocess.run(["Rscript", "-e", "library(glmnet)"], capture_output=True).returncode
    ):
        workers["cv.glmnet"] = worker(["Rscript", str(HERE / "glmnet.R")])
    return {name: stack.enter_context(each) for name, each in workers.items()}


def one_round(workers: Workers, file: Path, p: int, n: int, number: int) -> list[float]:
    """Mean seconds for each worker. The two versions must select the same columns."""
    times = dict.fromkeys(workers, 0.0)
    for seed in range(number * RESAMPLES, (number + 1) * RESAMPLES):
        X, y = data(p, n, seed)
        drawn = np.random.default_rng(seed).spawn(1)[0].integers(n, size=n)  # the rows that Bolasso draws
        selections = set()
        for name in list(workers)[:: -1 if seed % 2 else 1]:
            np.column_stack([y, X])[drawn if name == "cv.glmnet" else slice(None)].tofile(file)
            times[name] += workers[name](f"{n} {p} {file} {seed}") / RESAMPLES
            if name != "cv.glmnet":
                selections.add(Path(f"{file}.selected").read_bytes())
        if len(selections) > 1:
            raise SystemExit(f"The selections differ from the release's at {p}/{n}, seed {seed}.")
    return list(times.values())


def main() -> None:
    begin(f"One thread, warm, in milliseconds: {ROUNDS} rounds of {RESAMPLES} resamples")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        workers = start_workers(stack, folder)
        run = partial(one_round, workers, folder / "data")
        run(400, 50, 0)
        times = 1e3 * np.array([[run(p, n, number) for number in range(ROUNDS)] for p, n in SETTINGS])
    sklearn = Bolasso(n_resamples=1, split_copies=True, solver="sklearn-lars", random_state=0)
    lars = [1e3 * seconds(partial(sklearn.fit, *data(p, n))) for p, n in SETTINGS]
    print(f"{'p/n':>9}", *(f"{name:>10}" for name in workers), " LassoLarsCV (once)")
    for (p, n), row, once in zip(SETTINGS, np.median(times, axis=1), lars, strict=True):
        print(f"{f'{p}/{n}':>9}", *(f"{value:10.1f}" for value in row), f"{once:12.0f}")
    ours, release, *glmnet = times.transpose(2, 0, 1)
    print(f"All {ours.size * RESAMPLES} selections are the release's.")
    verdict("release / ours, summed", release.sum(axis=0) / ours.sum(axis=0), "≥", 1.4)
    verdict("LassoLarsCV / ours, summed", sum(lars) / ours.sum(axis=0), "≥", 20)
    for (p, n), ratios in zip(SETTINGS, glmnet[0] / ours if glmnet else [], strict=False):
        verdict(f"cv.glmnet / ours at {p}/{n}", ratios, "≥", 1.3)
    if not glmnet:
        print("cv.glmnet: not run, as R's glmnet is not installed")

    def threaded(jobs: int, seed: int) -> float:
        model = Bolasso(n_resamples=12, split_copies=True, random_state=seed, n_jobs=jobs)
        return seconds(partial(model.fit, *data(800, 400)))

    one, two = take_turns({str(jobs): partial(threaded, jobs) for jobs in (1, 2)}, ROUNDS).values()
    verdict("One thread / two threads, at 800/400", one / two, "≥", 1.7)


if __name__ == "__main__":
    main()
