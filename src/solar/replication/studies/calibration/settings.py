"""The settings of the calibration study, by design. A rule file imports this, so it is light."""

import re

from solar.replication.jobs.experiment import Setting
from solar.replication.jobs.simulation import grid


def _part_name(design: str) -> str:
    return re.sub(r"\W+", "_", design)


def normal_noise_parts(designs: list[str]) -> dict[str, list[Setting]]:
    return {
        _part_name(design): grid(design=[design], noise=["gaussian"], signal=[True]) for design in designs
    }


def rate_parts(designs: list[str]) -> dict[str, list[Setting]]:
    """Each design with and without signals. The grid has a range of signals, so it needs fewer noises."""
    parts = {}
    for design in designs:
        if design.startswith("grid"):
            cases = [("gaussian", True), ("gaussian", False), ("t3", False)]
        else:
            cases = [("gaussian", True), ("gaussian", False), ("t3", True), ("t3", False)]
            cases += [("outliers", True), ("unequal", True)]
        parts[_part_name(design)] = [
            {"design": design, "noise": noise, "signal": signal} for noise, signal in cases
        ]
    return parts
