"""Time and peak memory on large data, each fit in a process of its own.

A peer is stopped at a time limit, or when it asks for more than half of the machine's memory.
"""

import argparse
import multiprocessing
import os
import resource
import time
from multiprocessing.connection import Connection
from pkgutil import resolve_name

import numpy as np
from timer import begin, data, verdict

SIZES = [(500, 50_000), (200_000, 200), (10_000, 10_000)]
GROWTH = {"base": (1000, 1000), "ten times n": (10_000, 1000), "ten times p": (1000, 10_000)}
MODELS = {
    "recommended": ("solar:Solar", {"rule": "ebic", "random_state": 0}),
    "abess": ("abess:LinearRegression", {}),
    "LassoCV": ("sklearn.linear_model:LassoCV", {"cv": 10}),
}


def fit_alone(name: str, n: int, p: int, pipe: Connection) -> None:
    model = resolve_name(MODELS[name][0])(**MODELS[name][1]).fit(*data(20, 50))
    half = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2
    resource.setrlimit(resource.RLIMIT_AS, (half, half))
    X, y = data(p, n)
    pipe.send("ready")
    start = time.perf_counter()
    try:
        model.fit(X, y)
    except MemoryError:
        pipe.send((np.inf, np.nan, "out of memory"))
        return
    spent, peak = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    pipe.send((spent, peak, f"{spent:.2f} s, {peak:.0f} MB, {np.count_nonzero(model.coef_)} selected"))


def measure(name: str, n: int, p: int, limit: float) -> tuple[float, float]:
    """Seconds, which are a lower bound if the fit was stopped, and peak megabytes."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=fit_alone, args=(name, n, p, theirs))
    process.start()
    theirs.close()
    ours.recv()
    try:
        spent, peak, text = ours.recv() if ours.poll(limit) else (limit, np.nan, f"stopped after {limit:g} s")
    except EOFError:
        spent, peak, text = np.inf, np.nan, "crashed"
    process.kill()
    print(f"{n:>7,} × {p:<6,} {name:<12} {text}", flush=True)
    return spent, peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=30, help="seconds for each peer's fit")
    limit = parser.parse_args().limit
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", PYTHONWARNINGS="ignore")
    begin("One thread, warm, the paper's design, n × p")
    for n, p in SIZES:
        spent, peak = measure("recommended", n, p, 3600)
        abess = measure("abess", n, p, limit)[0]
        measure("LassoCV", n, p, limit)
        if np.isfinite(abess):
            verdict("  time / abess" + (", at most" if abess == limit else ""), spent / abess, "≤", 1)
        verdict("  peak / (3 × data + 400 MB)", peak / (3 * 8 * n * p / 1e6 + 400), "≤", 1)
    results = {name: measure("recommended", n, p, 3600) for name, (n, p) in GROWTH.items()}
    for name in list(GROWTH)[1:]:
        print(
            "{}: time × {:.1f}, peak memory × {:.1f}".format(name, *np.divide(results[name], results["base"]))
        )


if __name__ == "__main__":
    main()
