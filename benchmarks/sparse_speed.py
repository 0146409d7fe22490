"""CalibratedSolar on a large sparse matrix: time against one glmnet path, growth and peak memory."""

import shutil
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from scipy import sparse
from timer import begin, peak_mb, seconds, take_turns, verdict, worker

from solar import CalibratedSolar

ROUNDS = 3
SHAPE = (50_000, 100_000)
ENTRIES = 10_000_000
SIGNALS = 20


def data(entries: int) -> tuple[sparse.csc_array, np.ndarray]:
    """Uniform entries at random places. The effects are ten standard errors each."""
    rng = np.random.default_rng(0)
    places = tuple(rng.integers(size, size=entries, dtype=np.int32) for size in SHAPE)
    X = sparse.csc_array((rng.random(entries), places), shape=SHAPE)
    effect = 10 / np.sqrt(entries / SHAPE[1] / 3)
    return X, X[:, :SIGNALS] @ np.full(SIGNALS, effect) + rng.normal(size=SHAPE[0])


def fit(X: sparse.csc_array, y: np.ndarray) -> np.ndarray:
    return CalibratedSolar(random_state=0).fit(X, y).get_support(indices=True)


def draw_and_fit() -> None:
    fit(*data(ENTRIES))


def main() -> None:
    begin(f"One thread, warm, {SHAPE[0]:,} × {SHAPE[1]:,}: the median [range] of {ROUNDS} rounds")
    X, y = data(ENTRIES)
    tenth = data(ENTRIES // 10)
    selected = fit(X, y)
    print(f"It selects {len(selected)} columns, with {np.sum(selected < SIGNALS)} of the {SIGNALS} signals.")
    contenders = {
        "ours": lambda _: seconds(partial(fit, X, y)),
        "a tenth": lambda _: seconds(partial(fit, *tenth)),
    }
    if shutil.which("Rscript"):
        script = str(Path(__file__).with_name("glmnet_sparse.R"))
        with tempfile.TemporaryDirectory() as folder, worker(["Rscript", script]) as glmnet:
            for name, array in {"y": y, "data": X.data, "indices": X.indices, "indptr": X.indptr}.items():
                array.tofile(Path(folder) / name)
            times = take_turns(contenders | {"glmnet": lambda _: glmnet(folder)}, ROUNDS)
        verdict("ours / one glmnet path", times["ours"] / times["glmnet"], "≤", 1)
    else:
        print("glmnet: not run, as R is not installed")
        times = take_turns(contenders, ROUNDS)
    print("; ".join(f"{name} {np.median(each):.2f} s" for name, each in times.items()))
    verdict("ten times the entries, times", times["ours"] / times["a tenth"], "≤", 12)
    matrix = (X.data.nbytes + X.indices.nbytes) / 1e6
    peak = peak_mb(draw_and_fit)
    verdict(f"peak of {peak:.0f} MB / (3 × {matrix:.0f} MB + 1 GB)", peak / (3 * matrix + 1000), "≤", 1)


if __name__ == "__main__":
    main()
