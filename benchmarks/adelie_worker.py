"""For each line on standard input, which names an .npz file, the seconds of one lasso path in adelie."""

import sys
import time

import adelie
import numpy as np

loaded = None
for line in sys.stdin:
    if line != loaded:
        arrays = np.load(line.strip())
        loaded = line
        X, y = np.asfortranarray(arrays["X"]), arrays["y"]  # the layout that it asks for
    start = time.perf_counter()
    adelie.grpnet(X, adelie.glm.gaussian(y), progress_bar=False)
    print(time.perf_counter() - start, flush=True)
