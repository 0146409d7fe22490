"""Example 1 under its three readings."""

from collections.abc import Iterator

import numpy as np

from solar.data.arrays import Indices, Mask
from solar.estimators.cv_lasso import CVLasso
from solar.estimators.solar import Solar
from solar.inference.ols_tests import t_tests
from solar.inference.selective import Conditioning, estimate_noise
from solar.replication.fitting.case import Case, Row


def _row(case: Case, method: str, reading: str, tests: list[tuple[Indices, Mask]]) -> Row:
    """Average over (test rows, tested model). An untested variable has p = 1; an undefined p stays NaN."""
    p_values, dfs = np.ones((2, len(case.beta))), np.zeros(2)
    for half, (rows, model) in enumerate(tests):
        p_values[half, model], dfs[half] = t_tests(case.X[rows][:, model], case.y[rows])
    average = p_values.mean(axis=0)
    return {
        "method": method,
        "reading": reading,
        "residual_df": dfs.mean(),
        "false_rejections": np.mean(average[case.beta == 0] <= 0.05),
        **{f"p{column}": f"{average[column]:.8g}" for column in range(5)},
    }


def split_tests(case: Case, rng: np.random.Generator, selector: str) -> Iterator[Row]:
    first, second = np.split(rng.permutation(len(case.y)), 2)
    as_printed = case.setting["protocol"] == "paper"
    solar = Solar() if as_printed else Solar(protocol="solarpy", n_subsamples=10, grid_step=0.01)
    model = (solar if selector == "solar" else CVLasso()).set_params(random_state=rng)
    on_first, on_second = (model.fit(case.X[rows], case.y[rows]).support_ for rows in (first, second))
    if as_printed:
        signal = case.beta != 0
        yield _row(case, selector, "unselected-is-1", [(second, on_first), (first, on_second)])
        yield _row(
            case, selector, "signals-forced", [(second, on_first | signal), (first, on_second | signal)]
        )
    else:
        union = on_first | on_second | (np.arange(len(case.beta)) < 7)
        yield _row(case, selector, "solarpy", [(first, union), (second, union)])


def selective_tests(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """A row for x0, and for up to two selected redundant variables if the model has every signal.

    Only then is a redundant variable's coefficient zero in the selected model.
    """
    given = Conditioning(Solar(), case.X, case.y, int(rng.integers(2**31)))
    support, signal = given.support, case.beta != 0
    nulls = rng.permutation(np.flatnonzero(support & ~signal))[: 2 * support[signal].all()]
    noises, plain = [(1.0, np.inf), estimate_noise(case.X, case.y)[:2]], np.ones(len(signal))
    plain[support] = t_tests(case.X[:, support], case.y).p_values
    for column in (0, *nulls.tolist()):
        known, estimated = given.p_values(column, noises) if support[column] else (1.0, 1.0)
        yield {"column": column, "known": known, "estimated": estimated, "plain": plain[column]}
