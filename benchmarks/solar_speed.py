"""Solar against LassoCV, the recommended selector against abess, and the first compilation."""

import os
import subprocess
import sys
import tempfile
from functools import partial

import numpy as np
from abess import LinearRegression
from sklearn.linear_model import LassoCV
from timer import SETTINGS, begin, data, geometric_mean, seconds, verdict

from solar import Solar

ROUNDS = 5
FIRST_FIT = """
import time, numpy as np, solar
model, X = solar.Solar(), np.random.default_rng(0).normal(size=(50, 9))
start = time.perf_counter()
model.fit(X[:, 1:], X[:, 0])
print(time.perf_counter() - start)
"""


def first_fit(cache: str) -> float:
    environment = {**os.environ, "NUMBA_CACHE_DIR": cache}
    return float(subprocess.check_output([sys.executable, "-c", FIRST_FIT], env=environment))


def main() -> None:
    begin(f"One thread, warm, median of {ROUNDS} data sets, in milliseconds")
    models = [Solar(random_state=0), LassoCV(cv=10), Solar(rule="ebic", random_state=0), LinearRegression()]
    for model in models:
        model.fit(*data(100, 100))
    print("      p/n    Solar  LassoCV  ratio  recommended   abess  ratio")
    gains, costs = [], []
    for p, n in SETTINGS:
        samples = [data(p, n, seed) for seed in range(ROUNDS)]
        times = 1e3 * np.array(
            [[seconds(partial(model.fit, *sample)) for model in models] for sample in samples]
        )
        gains.append(np.median(times[:, 1] / times[:, 0]))
        costs.append(np.median(times[:, 2] / times[:, 3]))
        solar, lasso, ours, abess = np.median(times, axis=0)
        print(
            f"{f'{p}/{n}':>9} {solar:8.1f} {lasso:8.0f} {gains[-1]:6.1f} {ours:12.1f} {abess:7.1f} "
            f"{costs[-1]:6.2f}"
        )
    verdict("LassoCV / Solar, geometric mean", geometric_mean(gains), "≥", 50)
    verdict("LassoCV / Solar, least", min(gains), "≥", 35)
    verdict("recommended / abess, geometric mean", geometric_mean(costs), "≤", 1)
    with tempfile.TemporaryDirectory() as cache:
        verdict("First fit with compilation, seconds", first_fit(cache), "≤", 20)
        print(f"First fit from the cache: {first_fit(cache):.2f} s")


if __name__ == "__main__":
    main()
