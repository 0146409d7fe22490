"""Counts and survival times against one cv.glmnet of the same family, and their growth with the rows."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from outcomes import ESTIMATORS, outcome
from timer import begin, data, glmnet, peak_mb, seconds, spread, take_turns, verdict

# Rows, columns and rounds. One cv.glmnet of the larger takes a minute or more.
SIZES = [(1000, 100, 9), (5000, 2000, 1)]
PEERS_MOST_SECONDS = 150


def table(family: str, n: int, p: int, seed: int) -> tuple[np.ndarray, np.ndarray]:
    """The paper's correlated columns, with five effects."""
    X, _ = data(p, n, seed)
    return X, outcome(family, X[:, :5] @ [0.3, -0.3, 0.25, 0.2, -0.15], np.random.default_rng(seed))


def ours(family: str, n: int, p: int, seed: int) -> float:
    return seconds(partial(ESTIMATORS[family](random_state=0).fit, *table(family, n, p, seed)))


def in_r(ask: Callable[[object], float], file: Path, family: str, n: int, p: int, seed: int) -> float:
    X, y = table(family, n, p, seed)
    np.column_stack([y, X]).tofile(file)
    return ask(f"{n} {p + y.ndim - 1} {file} {family} {PEERS_MOST_SECONDS}")


def main() -> None:
    begin("One thread, warm: the median [range] of the rounds")
    with tempfile.TemporaryDirectory() as folder, glmnet() as ask:
        for family in ("poisson", "cox"):
            ours(family, 500, 400, 0)
            for n, p, rounds in SIZES if ask else ():
                contenders = {
                    "ours": partial(ours, family, n, p),
                    "R": partial(in_r, ask, Path(folder, "data"), family, n, p),
                }
                own, peer = take_turns(contenders, rounds).values()
                name = f"{family} at {n:,} × {p:,}, {spread(own)} s, over cv.glmnet"
                verdict(f"{name}, in the median", np.median(own / peer), "≤", 1)
                if rounds > 1:
                    verdict("  at worst", np.max(own / peer), "≤", 3)
                if np.max(peer) >= PEERS_MOST_SECONDS:
                    print(f"  cv.glmnet was stopped after {np.max(peer):.0f} s, so the real ratio is lower")
            small, large = take_turns(
                {str(n): partial(ours, family, n, 100) for n in (10_000, 100_000)}, 3
            ).values()
            verdict(f"{family}, 100,000 rows ({np.median(large):.1f} s) over 10,000", large / small, "≤", 15)
            idle, small, large = (peak_mb(partial(ours, family, n, 100, 0)) for n in (200, 10_000, 100_000))
            verdict(
                f"{family}, the same for memory above idle ({large:.0f} MB in all)",
                (large - idle) / (small - idle),
                "≤",
                15,
            )


if __name__ == "__main__":
    main()
