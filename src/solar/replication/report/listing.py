"""Every claim: what the paper publishes, our estimate under each protocol, and then the verdict."""

import re
from typing import Any, NamedTuple

import pandas as pd

from solar.replication.report.estimates import at_each_setting
from solar.replication.verdicts.published import PROTOCOLS, Claim, Published, all_claims
from solar.replication.verdicts.rule import CONSISTENT, NO, NOT_REPRODUCED, NOT_RUN

_ARITHMETIC = "The paper's own arithmetic"
_OURS = "Questions of ours"


class Cell(NamedTuple):
    found: str
    verdict: str
    remark: str


class Listed(NamedTuple):
    text: str
    published: str
    bound: str
    cells: list[Cell]  # for each protocol


def _rounded(value: float, digits: int) -> str:
    """To this many significant digits, but a larger number is written out in full."""
    if round(abs(value)) >= 10**digits:
        return f"{value:,.0f}"
    return f"{value:.{digits}g}"


def _number(row: Any) -> str:
    if pd.isna(row.repetitions):
        return f"{row.replicated:.5g}"
    error = "" if pd.isna(row.mc_se) else f" ({_rounded(row.mc_se, 2)})"
    return f"{_rounded(row.replicated, 3)}{error}"


def published_value(claim: Claim) -> str:
    """The paper's own number or words, and never a bound of ours."""
    if claim.origin == "ours":
        return ""
    if claim.says or pd.isna(claim.value):
        return claim.says
    return f"{claim.relation} {claim.value:.4g}".removeprefix("= ")


def bound(claim: Claim) -> str:
    """What is tested, with any margin counted in. A dagger marks a bound that is ours."""
    mark = "†" if claim.our_bound else ""
    if pd.isna(claim.value):
        return ""
    if claim.relation == "=":
        return f"≈ {claim.value:.4g}{mark}" if mark else ""
    limit = claim.value + (claim.margin if claim.relation == "<" else -claim.margin)
    return f"{claim.relation} {limit:.3g}{mark}"


def _cell(claim: Claim, rows: pd.DataFrame, by_id: dict[str, Any]) -> Cell:
    """``rows`` are those of one protocol. A claim about several settings shows its lowest and its highest."""
    if claim.id not in by_id:
        return Cell("", "", "")
    row = by_id[claim.id]
    settings = [by_id[name] for name in at_each_setting(rows, claim.id).id] if claim.parts else []
    shown = [each for each in settings or [row] if pd.notna(each.replicated)]
    found = ""
    if shown:
        shown.sort(key=lambda each: each.replicated)
        found = " to ".join(dict.fromkeys(map(_number, (shown[0], shown[-1]))))
        repetitions = [each.repetitions for each in shown]
        if pd.notna(repetitions).all():
            found += f" [{min(repetitions):.0f}]"
    details = [row.remark]
    failing = [each.id.rpartition(".")[2] for each in settings if each.verdict in (NOT_REPRODUCED, NO)]
    if 0 < len(failing) < len(settings):
        details.append(f"it fails at {', '.join(failing)}")
    if not claim.parts or claim.kind == "readings":
        details.append(row.reason.removeprefix(f"{CONSISTENT}: "))
    if pd.notna(row.percentile):
        details.append(f"the published value is at percentile {row.percentile:.0f}")
    return Cell(found, row.shown, "; ".join(filter(None, details)))


def _heading(claim: Claim) -> str:
    if claim.origin == "ours":
        return _OURS
    if claim.kind in ("exact", "note") and not claim.data:
        return _ARITHMETIC
    part = re.match(r"Abstract \(\w+\)|Abstract, proved|Table \d|Example \d|Section \d", claim.place)
    return part[0] if part else claim.place


def listing(claims: pd.DataFrame, published: Published) -> dict[str, list[Listed]]:
    """By the part of the paper. Single settings, and claims that were not run, are left to claims.csv."""
    by_protocol = [claims[claims.protocol == each] for each in PROTOCOLS]
    by_id = [{row.id: row for row in rows.itertuples()} for rows in by_protocol]
    known = {claim.id: claim for claim in all_claims(published)}
    was_run = set(claims.id[(claims.verdict != NOT_RUN) | (claims.kind == "note")])
    parts: dict[str, list[Listed]] = {}
    for claim in known.values():
        whole = claim.id.replace("table1.selected.", "table1.row.").removesuffix(f".{claim.setting}")
        is_one_setting = claim.id.endswith(f".{claim.setting}") and whole in known
        if claim.id in was_run and not is_one_setting:
            cells = [_cell(claim, *rows) for rows in zip(by_protocol, by_id, strict=True)]
            text = claim.text[0].upper() + claim.text[1:]
            parts.setdefault(_heading(claim), []).append(
                Listed(text, published_value(claim), bound(claim), cells)
            )
    order = sorted(parts, key=lambda heading: (heading == _OURS, heading == _ARITHMETIC, heading))
    return {heading: parts[heading] for heading in order}
