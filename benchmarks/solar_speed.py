"""Solar against LassoCV, this project's selectors against abess, and the first compilation."""

import os
import subprocess
import sys
import tempfile
from functools import partial

import numpy as np
from abess import LinearRegression
from scipy.stats import gmean
from sklearn.linear_model import LassoCV
from timer import SETTINGS, begin, data, seconds, take_turns, verdict

from solar import CalibratedSolar, Solar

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
    begin(f"One thread, warm, in milliseconds: the median [range] of {ROUNDS} rounds, each on new data")
    models = {
        "Solar": Solar(random_state=0),
        "LassoCV": LassoCV(cv=10),
        "ebic": Solar(rule="ebic", random_state=0),
        "abess": LinearRegression(),
        "calibrated": CalibratedSolar(random_state=0),
    }
    for model in models.values():
        model.fit(*data(100, 100))
    print(f"{'p/n':>9}", *(f"{name:>10}" for name in models))
    table = []
    for p, n in SETTINGS:
        samples = [data(p, n, seed) for seed in range(ROUNDS)]
        fits = {
            name: lambda i, model=model, on=samples: seconds(partial(model.fit, *on[i]))
            for name, model in models.items()
        }
        table.append(list(take_turns(fits, ROUNDS).values()))
        print(f"{f'{p}/{n}':>9}", *(f"{1e3 * each:10.1f}" for each in np.median(table[-1], axis=1)))
    solar, lasso, ebic, abess, calibrated = np.transpose(table, (1, 0, 2))
    verdict("LassoCV / Solar, geometric mean", gmean(lasso / solar), "≥", 50)
    verdict("LassoCV / Solar, least", np.min(lasso / solar, axis=0), "≥", 35)
    verdict("ebic / abess, geometric mean", gmean(ebic / abess), "≤", 1)
    verdict("calibrated / ebic, geometric mean", gmean(calibrated / ebic), "≤", 5)
    with tempfile.TemporaryDirectory() as cache:
        verdict("First fit with compilation, seconds", first_fit(cache), "≤", 20)
        print(f"First fit from the cache: {first_fit(cache):.2f} s")


if __name__ == "__main__":
    main()
