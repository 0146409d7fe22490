"""The paper's use of Amdahl's law, redone from its own inputs."""

from typing import Any

from solar.replication.verdicts.published import printed_values


def amdahl_limit(serial_share: float, cores: Any) -> Any:
    return 1 / (serial_share + (1 - serial_share) / cores)


def parallel_gain(published: dict[str, Any], serial_share: float) -> float:
    """How much more bolasso gains from the authors' cores than bsolar-3, which can use only three."""
    bolasso = amdahl_limit(serial_share, published["amdahl_inputs"]["cores"])
    return float(bolasso / amdahl_limit(serial_share, published["table3"]["parallel"]["bsolar"]))


def amdahl_steps(published: dict[str, Any]) -> dict[str, float]:
    """The later steps take the published seconds for a path, so that one truncated digit counts once.

    The last does without that rounding.
    """
    given = published["amdahl_inputs"]
    printed = printed_values(published)
    paths = given["resamples"] * given["paths_per_lasso"]
    speed_up = given["glmnet_seconds"] / printed["amdahl.seconds-per-path"]
    limit = amdahl_limit(given["serial_share"], given["core_multiple"])
    adjusted = limit * given["gigahertz"][0] / given["gigahertz"][1]
    return {
        "amdahl.paths": paths,
        "amdahl.seconds-per-path": given["bolasso_seconds"] / paths,
        "amdahl.speed-up": speed_up,
        "amdahl.limit": limit,
        "amdahl.adjusted-limit": adjusted,
        "amdahl.efficiency": speed_up / printed["amdahl.adjusted-limit"],
        "amdahl.efficiency-unrounded": given["glmnet_seconds"]
        / (given["bolasso_seconds"] / paths)
        / adjusted,
    }
