"""The few sentences that lead the report, the page of findings, the article and the README."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import pandas as pd

from solar.replication.tidy import ALL_SETTINGS
from solar.replication.verdicts.rule import FEWEST, NO, NOT_REPRODUCED, REPRODUCED

Verdicts = dict[tuple[str, str], str]
Tables = Mapping[str, pd.DataFrame]
_CLEAR = 4  # standard errors


class Headline(NamedTuple):
    """A run shows it only if it has these verdicts, by claim and protocol, and its tables bear it out."""

    text: str
    verdicts: Verdicts
    is_borne_out: Callable[[Tables], bool] = lambda tables: True


def _both(verdict: str, *claims: str) -> Verdicts:
    return {(claim, protocol): verdict for claim in claims for protocol in ("paper", "solarpy")}


def _exceeds(table: pd.DataFrame, larger: str, smaller: str) -> bool:
    """Whether one cell's mean over the settings is clearly larger in size than another's."""
    if "setting" not in table:  # the study was not run
        return False
    overall = table[(table.setting == ALL_SETTINGS) & (table.repetitions >= FEWEST["mean"])]
    first, second = overall.query(larger), overall.query(smaller)
    if first.empty or second.empty:
        return False
    gap = first["mean"].abs().min() - second["mean"].abs().max()
    return bool(gap > _CLEAR * (first.se.max() ** 2 + second.se.max() ** 2) ** 0.5)


def _refit_matters_most(tables: Tables) -> bool:
    change = "measure == 'change' and variant == "
    return _exceeds(tables["averaging"], f"{change}'one-path'", f"{change}'average'")


def _peers_are_exact_more_often(tables: Tables) -> bool:
    exact = "measure == 'exact' and method == "
    peers = ("mcp", "relaxed-lasso")
    return all(_exceeds(tables["sparser_peers"], f"{exact}'{peer}'", f"{exact}'solar'") for peer in peers)


def _repairs_work(tables: Tables) -> bool:
    cells = [
        f"measure == 'redundant' and method == '{repair}'" for repair in ("finer-grid", "copies-together")
    ]
    return all(
        _exceeds(tables["repairs"], f"{cell} and variant == 'before'", f"{cell} and variant == 'after'")
        for cell in cells
    )


HEADLINES = [
    Headline(
        "The published counts for solar follow from the authors' code. The algorithm as the paper describes "
        "it behaves differently, and selects fewer variables.",
        {("table1.row.solar", "solarpy"): REPRODUCED, ("table1.row.solar", "paper"): NOT_REPRODUCED},
    ),
    Headline(
        "On the paper's design, solar is sparser than the lasso, more often exact, and more stable.",
        _both(REPRODUCED, "section4.sparser", "abstract.i.accuracy", "section4.stability"),
    ),
    Headline(
        "Most of that lead comes from refitting by least squares. Averaging the paths adds a smaller part.",
        {},
        _refit_matters_most,
    ),
    Headline(
        "MCP and the relaxed lasso, which the paper does not try, find the exact model there more often than "
        "solar does.",
        {},
        _peers_are_exact_more_often,
    ),
    Headline(
        "Bsolar with five or ten resamples is sparser than bolasso-S. With three, it is so only with the "
        "authors' settings.",
        _both(REPRODUCED, *(f"section4.bolasso-S.bsolar-{kind}" for kind in ("5H", "10S", "10H")))
        | {
            ("abstract.iv.sparsity", "solarpy"): REPRODUCED,
            ("abstract.iv.sparsity", "paper"): NOT_REPRODUCED,
        },
    ),
    Headline(
        "Solar picks a redundant proxy less often than the lasso, as claimed, but no less often than a lasso "
        "that is stopped at as many variables.",
        _both(REPRODUCED, "abstract.ii.irc") | _both(NO, "example3.matched-size"),
    ),
    Headline(
        "In the paper's confounding example, solar omits more signals than the lasso, and often keeps the "
        "redundant variable.",
        _both(NOT_REPRODUCED, "abstract.ii.confounder.strong-rule.omissions", "example2b.solar-keeps-x3"),
    ),
    Headline(
        "With the stopping rule of the proofs, selection becomes exact as the rows grow in number. With the "
        "rule of the algorithm in use, it does not.",
        {("theory.consistency", "paper"): NO, ("theory.consistency.theorem-1", "paper"): REPRODUCED},
    ),
    Headline(
        "Two one-line repairs make the method sparser: a finer grid of thresholds, and keeping a bootstrap's "
        "copies of a row together.",
        {},
        _repairs_work,
    ),
    Headline(
        "On Ames log house prices, which stand in for the paper's data, solar is not much sparser than the "
        "lasso.",
        _both(NO, "ames.sparsity.log"),
    ),
]
# The tables that the headlines read.
TABLES = ("averaging", "sparser_peers", "repairs")


def headlines(claims: pd.DataFrame, tables: Tables) -> list[str]:
    found = claims.set_index(["id", "protocol"]).verdict.to_dict()
    return [
        each.text
        for each in HEADLINES
        if each.verdicts.items() <= found.items() and each.is_borne_out(tables)
    ]
