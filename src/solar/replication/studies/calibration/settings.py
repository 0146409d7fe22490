"""The settings of the calibration study, by design. A rule file imports this, so it is light."""

import re
from importlib.metadata import PackageNotFoundError, version

from solar.replication.jobs.experiment import Setting
from solar.replication.jobs.simulation import grid


def part_name(design: str) -> str:
    return re.sub(r"\W+", "_", design)


def normal_noise_parts(designs: list[str]) -> dict[str, list[Setting]]:
    return {part_name(design): grid(design=[design], noise=["gaussian"], signal=[True]) for design in designs}


def rate_parts(designs: list[str]) -> dict[str, list[Setting]]:
    """Each design with and without signals. The grid has a range of signals, so it needs fewer noises."""
    parts = {}
    for design in designs:
        if design.startswith(("block", "full")):
            cases = [("gaussian", True)]
        elif design.startswith("grid"):
            cases = [("gaussian", True), ("gaussian", False), ("t3", False)]
        else:
            cases = [("gaussian", True), ("gaussian", False), ("t3", True), ("t3", False)]
            cases += [("outliers", True), ("unequal", True)]
        parts[part_name(design)] = [
            {"design": design, "noise": noise, "signal": signal} for noise, signal in cases
        ]
    return parts


def yes_no_parts(
    designs: list[str], with_signals: list[float], without: list[float]
) -> dict[str, list[Setting]]:
    """Each design at those shares of events."""
    return {
        part_name(design): [
            *grid(design=[design], events=with_signals, signal=[True]),
            *grid(design=[design], events=without, signal=[False]),
        ]
        for design in designs
    }


def survey_parts(designs: list[str]) -> dict[str, list[Setting]]:
    return {
        part_name(design): grid(design=[design], family=["linear", "logistic"], signal=[True, False])
        for design in designs
    }


def _installed_version(package: str) -> str:
    """Empty if it is not installed."""
    try:
        return version(package)
    except PackageNotFoundError:
        return ""


def ipss_version() -> str:
    """It is left out of the lock file, since it brings in a GPU library."""
    return _installed_version("ipss")


def knockpy_version() -> str:
    """It is left out of the lock file, since it needs a C compiler."""
    return _installed_version("knockpy")


def outcome_parts(designs: list[str], outcomes: list[str], signals: list[bool]) -> dict[str, list[Setting]]:
    return {
        part_name(f"{design} {outcome}"): grid(design=[design], outcome=[outcome], signal=signals)
        for design in designs
        for outcome in outcomes
    }


def plasmode_parts(tables: list[str]) -> dict[str, list[Setting]]:
    return {name: grid(table=[name], generator=["trees", "smooth"]) for name in tables}
