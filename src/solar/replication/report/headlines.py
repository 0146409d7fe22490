"""The few sentences that lead the report, the page of findings, the article and the README."""

from typing import NamedTuple

import pandas as pd

from solar.replication.verdicts.rule import NOT_REPRODUCED, REPRODUCED


class Headline(NamedTuple):
    """A run shows it only if it has these verdicts, by claim and protocol."""

    text: str
    verdicts: dict[tuple[str, str], str]


def _both(verdict: str, *claims: str) -> dict[tuple[str, str], str]:
    return {(claim, protocol): verdict for claim in claims for protocol in ("paper", "solarpy")}


HEADLINES = [
    Headline(
        "Solar's published counts follow from the authors' code. The algorithm as printed behaves "
        "differently, and selects fewer variables.",
        {("table1.row.solar", "solarpy"): REPRODUCED, ("table1.row.solar", "paper"): NOT_REPRODUCED},
    ),
    Headline(
        "On the paper's design, solar is sparser than the lasso, more often exact, and more stable.",
        _both(REPRODUCED, "abstract.i.reduction", "abstract.i.accuracy", "section4.stability"),
    ),
    Headline(
        "Solar as used does not become exact as the rows grow in number. With the stopping rule of the "
        "proofs, it does.",
        {
            ("theory.consistency", "paper"): NOT_REPRODUCED,
            ("theory.consistency.theorem-1", "paper"): REPRODUCED,
        },
    ),
    Headline(
        "Solar resists a proxy variable better than the lasso at the edge of the irrepresentable condition, "
        "and on the whole worse beyond it.",
        _both(REPRODUCED, "abstract.ii.irc") | _both(NOT_REPRODUCED, "example3.beyond-irc"),
    ),
    Headline(
        "Bsolar is sparser than bolasso with the authors' settings, but not as printed.",
        {("abstract.iv.sparsity", "solarpy"): REPRODUCED, ("abstract.iv.sparsity", "paper"): NOT_REPRODUCED},
    ),
    Headline(
        "On Ames log house prices, solar is not much sparser than the lasso.",
        _both(NOT_REPRODUCED, "ames.sparsity.log"),
    ),
]


def headlines(claims: pd.DataFrame) -> list[str]:
    found = claims.set_index(["id", "protocol"]).verdict.to_dict()
    return [each.text for each in HEADLINES if each.verdicts.items() <= found.items()]
