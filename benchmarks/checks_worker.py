"""For each line "file" on standard input, the seconds of one CalibratedSolar fit, with any checks it has."""

import sys
import time

import numpy as np

import solar

for line in sys.stdin:
    with np.load(line.strip()) as data:
        X, y, groups = data["X"], data["y"], data["groups"]
    start = time.perf_counter()
    model = solar.CalibratedSolar(groups=groups, random_state=0).fit(X, y)
    if hasattr(solar, "summarize"):
        solar.summarize(model, X, y)
    print(time.perf_counter() - start, flush=True)
