"""Every simulated experiment: its design, its settings and its methods.

Functions are named, not imported, so that planning a run loads no numerical library, and so that each
job depends on its own method's files alone.
"""

from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple

Setting = dict[str, Any]
Section = dict[str, Any]


class Method(NamedTuple):
    """A function under ``methods``, its fixed arguments, and the config keys that it also takes."""

    function: str
    fixed: Setting = {}  # noqa: RUF012
    keys: tuple[str, ...] = ()


class Experiment(NamedTuple):
    """``parts`` turns the config section into lists of settings. A job never spans two parts."""

    design: str
    parts: Callable[[Section], dict[str, list[Setting]]]
    methods: dict[str, Method]


def dimensions(label: str) -> Setting:
    p, n = label.split("/")
    return {"p": int(p), "n": int(n)}


def part_name(label: str) -> str:
    return "p{p}_n{n}".format(**dimensions(label))


def _by_dimensions(section: Section) -> dict[str, list[Setting]]:
    return {part_name(label): [dimensions(label)] for label in section["settings"]}


def _grid(**values: list[Any]) -> list[Setting]:
    return [dict(zip(values, cell, strict=True)) for cell in product(*values.values())]


_SOLARS = {
    "solar-paper": Method("solar:solar", {"protocol": "paper"}),
    "solar-solarpy": Method("solar:solar", {"protocol": "solarpy"}),
}

EXPERIMENTS = {
    "simulation": Experiment(
        "paper:paper_design",
        _by_dimensions,
        {
            **_SOLARS,
            "solar-cd": Method("solar:solar_cd"),
            "solar-ebic": Method("solar:solar_ebic"),
            "lasso-exact": Method("lasso:lasso"),
            "lasso-cd": Method("sklearn_lasso:lasso_cd"),
            "bolasso": Method("bolasso:bolasso", keys=("bolasso_resamples",)),
            "bsolar-paper": Method("bsolar:bsolar", {"protocol": "paper"}),
            "bsolar-solarpy": Method("bsolar:bsolar", {"protocol": "solarpy"}),
            "stability": Method("stability:stability"),
        },
    ),
}
