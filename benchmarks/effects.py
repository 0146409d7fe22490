"""How often the 95% interval of a true discovery, or of a kept treatment, covers the true effect."""

import sys
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from scipy import special
from timer import begin

import solar
from solar.analysis.fitting import ESTIMATORS

# The intervals were developed on the seeds below this.
FIRST_SEED = 1000
REPETITIONS = 150
ROWS, COLUMNS = 400, 20
LEAST_COVERAGE = 0.9
# Each family's effects are multiplied by this, so that their z runs from about 3 to about 10.
SIZES = {"linear": 1.0, "logistic": 2.4, "poisson": 0.9, "cox": 1.25}
STRAIGHT = [lambda x, slope=slope: slope * x for slope in (0.17, -0.22, 0.3, -0.5)]
CURVED = [
    lambda x: 0.2 * x,
    lambda x: -0.45 * np.tanh(2 * x),
    lambda x: 0.25 * np.exp(0.8 * x),
    lambda x: 0.5 * x,
]
CASES = [
    *product(ESTIMATORS, ["linear", "flexible"], ["independent"]),
    ("linear", "flexible", "lognormal"),
    *product(["linear", "logistic"], ["flexible"], ["skewed columns"]),
    ("linear", "linear", "heavy tails"),
    *product(["linear", "poisson"], ["linear"], ["clusters"]),
]


def outcome(family: str, predictor: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    n = len(predictor)
    if family == "linear":
        return predictor + rng.normal(size=n)
    if family == "logistic":
        return (rng.random(n) < special.expit(predictor)).astype(float)
    if family == "poisson":
        return rng.poisson(np.exp(1 + predictor) * rng.gamma(2, 0.5, n)).astype(float)
    death, end = rng.exponential(np.exp(-predictor)), rng.uniform(0, 4, n)
    return np.column_stack([np.minimum(death, end), death <= end])


def summary_of(
    family: str, X: np.ndarray, y: np.ndarray, rows: dict[str, Any], **params: Any
) -> pd.DataFrame:
    """On the scale of the link."""
    model = ESTIMATORS[family](random_state=0, **params)
    model._prolongs = False
    table = solar.summarize(model.fit(X, y, **rows), X, y, **rows).table.set_index("term")
    table["has_stand_ins"] = [int(term[1:]) in model.stand_ins_ for term in table.index]
    if family != "linear":
        shown = ["estimate", "effect_low", "effect_high"]
        table[shown] = np.log(table[shown])
    return table


def discoveries(family: str, shape: str, noise: str, seed: int) -> Iterator[dict[str, float]]:
    rng = np.random.default_rng(seed)
    X = 0.84 * rng.normal(size=(ROWS, COLUMNS)) + 0.55 * rng.normal(size=(ROWS, 1))
    clusters = np.arange(ROWS) // 10
    if noise == "clusters":
        X = 0.7 * (X + rng.normal(size=(ROWS, COLUMNS))[clusters])
    curves = STRAIGHT if shape == "linear" else CURVED
    if noise == "skewed columns":
        X = np.exp(0.7 * X) - 1
        curves = [STRAIGHT[0], lambda x: -0.3 * np.log1p(x), lambda x: 0.8 * np.sqrt(1 + x) - 1, STRAIGHT[3]]

    def predictor(X: np.ndarray) -> np.ndarray:
        return SIZES[family] * sum(curve(X[:, column]) for column, curve in enumerate(curves))

    def truth(X: np.ndarray) -> float:
        return np.mean(np.exp(predictor(X) / 2 + 1 / 8) if noise == "lognormal" else predictor(X))

    shared = 0.6 * rng.normal(size=ROWS)[clusters] if noise == "clusters" else 0
    y = outcome(family, predictor(X) + shared, rng)
    if noise == "lognormal":
        y = np.exp(y / 2)
    if noise == "heavy tails":
        y = predictor(X) + 0.8 * rng.standard_t(2.5, ROWS)
    table = summary_of(family, X, y, {"clusters": clusters} if noise == "clusters" else {}, shape=shape)
    for column in range(len(curves)):
        if (term := f"x{column}") in table.index:
            low, high = np.quantile(X[:, column], [0.25, 0.75])
            at_low, at_high = (
                truth(np.where(np.arange(COLUMNS) == column, value, X)) for value in (low, high)
            )
            yield scores(table.loc[term], (at_high - at_low) / (high - low), seed)


def treatment(family: str, shape: str, seed: int) -> Iterator[dict[str, float]]:
    """Three confounders decide who is treated, and move the outcome too little to be discovered."""
    rng = np.random.default_rng(seed)
    X = rng.normal(size=(ROWS, COLUMNS))
    confounding = X[:, 1:4].sum(axis=1)
    X[:, 0] = confounding + rng.normal(size=ROWS) > 0
    effect = 0.3 * SIZES[family]
    y = outcome(family, effect * X[:, 0] + SIZES[family] * (0.1 * confounding + 0.5 * X[:, 4]), rng)
    yield scores(summary_of(family, X, y, {}, shape=shape, keep=[0]).loc["x0"], effect, seed)


def scores(row: pd.Series, truth: float, seed: int) -> dict[str, float]:
    is_sure = row.probability >= 0.99 and not row.kept and not row.has_stand_ins
    return {
        "seed": seed,
        "covers": row.effect_low <= truth <= row.effect_high,
        "width": (row.effect_high - row.effect_low) / (2 * 1.96 * row.std_error),
        "sure_but_has_zero": is_sure and row.effect_low <= 0 <= row.effect_high,
    }


def report(name: str, draws: list[list[dict[str, float]]]) -> None:
    rows = pd.DataFrame([row for draw in draws for row in draw]).astype(float)
    coverage = rows.covers.mean()
    # The discoveries of one data set are not independent.
    error = np.linalg.norm((rows.covers - coverage).groupby(rows.seed).sum()) / len(rows)
    outcome = "met" if coverage >= LEAST_COVERAGE else "MISSED"
    print(
        f"{name:36}{coverage:.3f} ({error:.3f}){len(rows):7}{rows.width.median():7.2f}"
        f"{rows.sure_but_has_zero.sum():6.0f}   {outcome}",
        flush=True,
    )


def as_list(function: Any, *arguments: Any) -> list[dict[str, float]]:
    return list(function(*arguments))


def main(first_seed: int = FIRST_SEED, repetitions: int = REPETITIONS) -> None:
    begin(f"{repetitions} data sets of {ROWS} rows and {COLUMNS} columns for each line.")
    print(f"Columns: coverage (Monte Carlo standard error), whose target is {LEAST_COVERAGE}; intervals;")
    print("median width, over that of the ordinary refit's naive interval; and intervals that include zero")
    print("at a probability of 0.99 or more.")
    seeds = range(first_seed, first_seed + repetitions)
    with Parallel(2) as parallel:
        print("\nTrue discoveries")
        for case in CASES:
            report(", ".join(case), parallel(delayed(as_list)(discoveries, *case, seed) for seed in seeds))
        print("\nA kept treatment with weak confounders")
        for pair in product(ESTIMATORS, ["linear", "flexible"]):
            report(", ".join(pair), parallel(delayed(as_list)(treatment, *pair, seed) for seed in seeds))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
