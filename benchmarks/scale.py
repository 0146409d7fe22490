"""Large data: time against one X'X and one lasso path in adelie, two threads, growth, and peak memory.

adelie is optional. It needs NumPy 1, so ADELIE_PYTHON names the Python of an environment of its own.
"""

import os
import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from timer import begin, data, peak_mb, seconds, spread, take_turns, verdict, worker

from solar import Bolasso, BSolar, CalibratedSolar, CVLasso, Solar, StabilitySelection

ROUNDS = 5
SIZES = [(10_000, 1000), (100_000, 1000), (200_000, 200), (10_000, 10_000), (500, 50_000)]
OURS = {"ebic": partial(Solar, rule="ebic"), "calibrated": CalibratedSolar}
OTHERS = {
    "Solar": Solar,
    "CVLasso": CVLasso,
    "BSolar": BSolar,
    "Bolasso": partial(Bolasso, n_resamples=2),
    "StabilitySelection": partial(StabilitySelection, n_resamples=4),
}
LAYOUTS = ["C", "Fortran", "DataFrame", "float32"]


def fitting(make: Any, X: np.ndarray, y: np.ndarray, **params: Any) -> Callable[[int], float]:
    return lambda seed: seconds(partial(make(random_state=seed, **params).fit, X, y))


def compare(n: int, p: int, adelie: Callable[[object], float] | None, folder: Path) -> None:
    X, y = data(p, n)
    file = folder / f"{n}-{p}.npz"
    contenders = {name: fitting(make, X, y) for name, make in OURS.items()}
    contenders |= {f"{name} on two threads": fitting(make, X, y, n_jobs=2) for name, make in OURS.items()}
    if n >= 10 * p:
        contenders["X'X"] = lambda _: seconds(lambda: X.T @ X)
    if adelie:
        np.savez(file, X=X, y=y)
        adelie(file)
        file.unlink()
        contenders["adelie"] = lambda _: adelie(file)
    times = take_turns(contenders, ROUNDS)
    print(f"\n{n:,} × {p:,}:", "; ".join(f"{name} {np.median(each):.2f} s" for name, each in times.items()))
    for allowance, name in enumerate(OURS, start=1):
        for peer, target in (("adelie", 1), ("X'X", 3)):
            if peer in times:
                verdict(f"  {name} / {peer}", times[name] / times[peer], "≤", allowance * target)
        if n * p > 2e7:
            verdict(f"  {name}, one thread / two", times[name] / times[f"{name} on two threads"], "≥", 1.6)


def growth(models: dict[str, Any], small: tuple[int, int], large: tuple[int, int]) -> None:
    print("\nFrom {:,} × {:,} to {:,} × {:,}:".format(*small, *large))
    samples = [data(p, n) for n, p in (small, large)]
    for name, make in models.items():
        less, more = take_turns(
            {str(i): fitting(make, *each) for i, each in enumerate(samples)}, ROUNDS
        ).values()
        verdict(f"  {name}, from {spread(np.median(less))} s, times", more / less, "≤", 12)


def fit_once(name: str, n: int, p: int, layout: str) -> None:
    """The data is drawn in place, so that the peak is the fit's."""
    rng = np.random.default_rng(0)
    kind = np.float32 if layout == "float32" else np.float64
    X = (
        rng.standard_normal((p, n), kind).T
        if layout in ("Fortran", "DataFrame")
        else rng.standard_normal((n, p), kind)
    )
    X += rng.standard_normal((n, 1), kind)
    X *= 0.5**0.5
    y = X[:, :5] @ np.arange(2.0, 7.0) + rng.standard_normal(n)
    OURS[name](random_state=0).fit(pd.DataFrame(X, copy=False) if layout == "DataFrame" else X, y)


def memory() -> None:
    print("\nPeak memory of CalibratedSolar, which runs the other, over 1.5 × data + 400 MB:")
    for n, p in SIZES[1:]:
        allowed = [1.5 * n * p * (4 if layout == "float32" else 8) / 1e6 + 400 for layout in LAYOUTS]
        peaks = [peak_mb(partial(fit_once, "calibrated", n, p, layout)) for layout in LAYOUTS]
        listed = ", ".join(f"{layout} {peak:.0f} MB" for layout, peak in zip(LAYOUTS, peaks, strict=True))
        verdict(f"  {n:,} × {p:,} ({listed}), the most", np.max(np.divide(peaks, allowed)), "≤", 1)


def main() -> None:
    begin(f"One thread, warm, the paper's design, n × p: the median [range] of {ROUNDS} rounds")
    for make in (*OURS.values(), *OTHERS.values()):
        make().fit(*data(500, 2000))
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        python = os.getenv("ADELIE_PYTHON")
        script = str(Path(__file__).with_name("adelie_worker.py"))
        adelie = stack.enter_context(worker([python, script])) if python else None
        if not adelie:
            print("adelie: not run, as ADELIE_PYTHON is not set")
        for n, p in SIZES:
            compare(n, p, adelie, folder)
    growth(OURS, (10_000, 1000), (100_000, 1000))
    growth(OURS, (10_000, 1000), (10_000, 10_000))
    growth(OTHERS, (10_000, 100), (100_000, 100))
    memory()


if __name__ == "__main__":
    main()
