"""The paper's arithmetic, redone from its own inputs without rounding on the way."""

from typing import Any

import numpy as np


def amdahl_limit(serial_share: float, cores: Any) -> Any:
    return 1 / (serial_share + (1 - serial_share) / cores)


def amdahl_steps(published: dict[str, Any]) -> dict[str, float]:
    given = published["amdahl_inputs"]
    paths = given["resamples"] * given["paths_per_lasso"]
    speed_up = given["glmnet_seconds"] / (given["bolasso_seconds"] / paths)
    limit = amdahl_limit(given["serial_share"], given["core_multiple"])
    adjusted = limit * given["gigahertz"][0] / given["gigahertz"][1]
    return {
        "amdahl.paths": paths,
        "amdahl.seconds-per-path": given["bolasso_seconds"] / paths,
        "amdahl.speed-up": speed_up,
        "amdahl.limit": limit,
        "amdahl.adjusted-limit": adjusted,
        "amdahl.efficiency": speed_up / adjusted,
    }


def table_arithmetic(published: dict[str, Any]) -> dict[str, float]:
    table, given = published["table1"], published["amdahl_inputs"]
    solar, lasso = (
        np.subtract(table["selected"][name], table["informative"][name]) for name in ("solar", "lasso")
    )
    cuts = 100 * (1 - solar / lasso)
    return {
        "table1.arithmetic.least-cut": cuts.min(),
        "table1.arithmetic.greatest-cut": cuts.max(),
        "table1.arithmetic.stored-runs": table["stored"]["runs_of_200"],
        **{
            f"table1.arithmetic.stored-mean.{setting}": mean
            for setting, mean in table["stored"]["bolasso-S"].items()
        },
        "table4.arithmetic.marks": sum(marks[1] for marks in published["table4"]["marks"].values()),
        "table3.arithmetic.paths": given["paths_per_solar"] / given["paths_per_lasso"],
    }


def confounder_moments() -> dict[str, float]:
    """Example 2b's population values. The rows are x1, x2, x3 and Y in terms of x1, x2, u and e."""
    loadings = np.array(
        [[1, 0, 0, 0], [0, 1, 0, 0], [1 / 3, 1 / 3, 7**0.5 / 3, 0], [0.7, 0.2, 0, 47**0.5 / 10]]
    )
    total, given_x1 = loadings @ loadings.T, loadings[:, 1:] @ loadings[:, 1:].T
    moments = {
        f"example2b.correlation.x{i + 1}": total[i, 3] / np.sqrt(total[i, i] * total[3, 3]) for i in range(3)
    }
    for i in (1, 2):
        moments[f"example2b.partial-covariance.x{i + 1}"] = given_x1[i, 3]
        moments[f"example2b.partial-correlation.x{i + 1}"] = given_x1[i, 3] / np.sqrt(
            given_x1[i, i] * given_x1[3, 3]
        )
    return moments
