"""For each line "n p file seed" on standard input, the seconds of one resample, with the published leak."""

import sys
import time

import numpy as np

from solar import Bolasso

for line in sys.stdin:
    n, _, file, seed = line.split()
    table = np.fromfile(file).reshape(int(n), -1)
    model = Bolasso(n_resamples=1, split_copies=True, random_state=int(seed))
    start = time.perf_counter()
    model.fit(table[:, 1:], table[:, 0])
    spent = time.perf_counter() - start
    model.selections_.tofile(f"{file}.selected")
    print(spent, flush=True)
