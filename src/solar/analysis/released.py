"""An analysis of format 1, as version 0.3 saved or pickled it. Its effects stay the ordinary refit's."""

from collections import namedtuple
from typing import Any

import numpy as np

from solar.analysis import predicting
from solar.analysis.result import Result, effect_columns

# Pickles name these.
Findings = namedtuple(
    "Findings",
    "target modelled question prediction text table cells effect steps intervals warnings rate_promised "
    "held_out remedies verdict legend rows columns notes scale curves checks methods command versions",
)
Predictor = namedtuple("Predictor", "coding coef intercept link terms mean transform exposure strata")
Strata = namedtuple("Strata", "column labels effects")
Transform = namedtuple("Transform", "name residuals factor")


def plain_from_pickle(state: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    return state["_findings"]._asdict(), predicting.as_plain(state["_predictor"])


def _result(findings: dict[str, Any]) -> Result:
    table = findings["table"]
    ratio = "" if findings["effect"] == "coefficient" else findings["effect"].replace("_", " ")
    (coefficient,) = {"coefficient", "log_odds", "log_rate", "log_hazard"} & table.keys()
    ends = [findings["intervals"].get(term, [None, None]) for term in table["term"]]
    effects = [
        {"label": term, "estimate": estimate, "low": low, "high": high, "step": step, "is_kept": False}
        for term, estimate, (low, high), step in zip(
            table["term"], table[coefficient], ends, findings["steps"], strict=True
        )
    ]
    if findings["intervals"]:
        table = table | {"low": [low for low, _ in ends], "high": [high for _, high in ends]}
    numbers = np.array([[each[key] for key in ("estimate", "low", "high")] for each in effects], float)
    heading = findings["text"].split("\n\n")[1 if findings["warnings"] else 0].split("\n")[:2]
    return Result(
        **{name: findings[name] for name in Result._fields if name in findings and name != "table"},
        table=table | effect_columns(numbers, [False] * len(effects), ratio),
        heading=heading,
        ratio=ratio,
        effects=effects,
        exports={},
    )


def from_format_1(findings: dict[str, Any], predictor: dict[str, Any]) -> tuple[Result, predicting.Predictor]:
    strata = predictor["strata"] or {"column": None, "labels": (), "effects": None}
    model = {name: predictor[name] for name in ("coef", "intercept", "link", "terms", "mean", "transform")}
    model |= {"strata": strata["labels"], "stratum_effects": strata["effects"]}
    return _result(findings), predicting.Predictor.from_plain(
        predictor | {"model": model, "strata": strata["column"]}
    )
