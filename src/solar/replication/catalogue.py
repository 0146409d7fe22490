"""Every simulated experiment: its design, its settings and its methods.

Functions are named, not imported, so that planning a run loads no numerical library, and so that each
job depends on its own method's files alone.
"""

from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple

Setting = dict[str, Any]
Section = dict[str, Any]

# The resamples of the paper's bolasso.
RESAMPLES = 256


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


def _stress_settings(section: Section) -> dict[str, list[Setting]]:
    low, high, count = (section["snr"][key] for key in ("low", "high", "count"))
    snrs = [round(low * (high / low) ** (i / max(count - 1, 1)), 4) for i in range(count)]
    cells = _grid(rho=section["correlations"], pattern=section["patterns"], snr=snrs)
    hastie = [{"design": "hastie", **shape, **cell} for shape in section["shapes"] for cell in cells]
    paper = [
        {"design": noise, **dimensions(label), "s": 5, "rho": 0.5}
        for noise in ("gaussian", "heavy-tails", "outliers")
        for label in section["paper_settings"]
    ]
    return {"all": hastie + paper}


def _contender(name: str, selector: str) -> Method:
    return Method("stress:contend", {"name": name, "selector": f"solar.replication.methods.{selector}"})


_CONTENDERS = {
    "solar-ebic": "contenders:solar_ebic",
    "solar": "contenders:solar",
    "bsolar-3": "contenders:bsolar",
    "lasso-min": "contenders:lasso_min",
    "lasso-1se": "contenders:lasso_1se",
    "relaxed-lasso": "relaxed:relaxed_lasso",
    "stability": "contenders:stability",
    "abess": "best_subset:abess_default",
    "abess-ebic": "best_subset:abess_same_criterion",
    "mcp": "mcp:mcp",
}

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
    "ablation": Experiment(
        "paper:paper_design",
        _by_dimensions,
        {"solar": Method("ablation:solar_steps"), "bsolar": Method("ablation:bsolar_steps")},
    ),
    "example1": Experiment(
        "examples:weak_signal",
        lambda _: {
            "all": [{"protocol": "paper", "p": 100, "n": 100}, {"protocol": "solarpy", "p": 140, "n": 120}]
        },
        {name: Method("split_tests:split_tests", {"selector": name}) for name in ("solar", "lasso")},
    ),
    "example2": Experiment(
        "examples:dependence",
        lambda section: {"all": _grid(graph=["collider", "confounder"], n=section["sizes"])},
        {**_SOLARS, "lasso": Method("lasso_rules:lasso_rules"), "screening": Method("screening:screening")},
    ),
    "example3": Experiment(
        "examples:irrepresentable",
        lambda section: {"all": _grid(omega=["1/4", "1/3", "1/2", *map(str, section["more_omegas"])])},
        {**_SOLARS, "lasso": Method("irc_lasso:lasso_with_irc")},
    ),
    "theory": Experiment(
        "examples:appendix",
        lambda section: {"all": _grid(n=section["sizes"], weak=[0, *section["weak_signals"]])},
        {"solar": Method("theory:theory")},
    ),
    "variants": Experiment(
        "variants:suited_design",
        lambda _: {"all": _grid(variant=["enet", "fused", "adaptive", "grouped"])},
        {"solar": Method("variants:variant_and_plain")},
    ),
    "stress": Experiment(
        "stress:stress_design",
        _stress_settings,
        {name: _contender(name, selector) for name, selector in _CONTENDERS.items()},
    ),
}
