"""claims.csv: every claim beside its replicated value and verdict."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from solar.replication.jobs.calls import Inputs, Outputs, resolve
from solar.replication.jobs.simulation import RESAMPLES
from solar.replication.tidy import read_fits, read_yaml, write_csv
from solar.replication.verdicts.evidence import Evidence, stratified
from solar.replication.verdicts.published import PROTOCOLS, Claim, Published, all_claims, parts_of, tests_of
from solar.replication.verdicts.rule import (
    ON_THE_LOG_SCALE,
    Verdict,
    count_comparisons,
    estimate,
    judge,
    over_readings,
    over_settings,
    percentile,
    shown_word,
    word_for,
)

COLUMNS = [
    "id",
    "protocol",
    "published",
    "replicated",
    "mc_se",
    "repetitions",
    "verdict",
    "relation",
    "place",
    "text",
    "reason",
    "percentile",
    "origin",
    "margin",
    "kind",
    "data",
    "remark",
    "shown",
]
_ON_BOLASSO = (
    r"(table[12]|section4)\..*bolasso|table2\.wider-gap"
    r"|(abstract\.iv|bsolar\.as-timed|bsolar-5)\.(sparsity|ranking|near-bolasso)"
)


def _figures(claim: Claim, evidence: Evidence) -> dict[str, Any]:
    """For a claim about several settings, they describe the mean over those, and decide nothing."""
    if not evidence.strata:
        return {"repetitions": np.nan if claim.parts else 0}
    mean, se, _, count = estimate(claim, evidence)
    if claim.kind in ("exact", "value"):
        return {"replicated": mean, "mc_se": 0.0}
    if claim.kind in ON_THE_LOG_SCALE:
        mean, se = np.exp(mean), np.exp(mean) * se
    rank = percentile(claim, evidence) if claim.kind == "draw" else np.nan
    return {"replicated": mean, "mc_se": se, "repetitions": count, "percentile": rank}


def _evidence_for(claim: Claim, found: Mapping[str, Any], resamples: int) -> Evidence:
    evidence = found.get(claim.id, ())
    if not isinstance(evidence, Evidence):
        evidence = stratified([evidence])
    if resamples != RESAMPLES and evidence.strata and re.match(_ON_BOLASSO, claim.id):
        return evidence._replace(not_judged=f"bolasso had {resamples} resamples, not {RESAMPLES}")
    return evidence


def _as_run(claim: Claim, evidence: Evidence) -> Claim:
    return claim if evidence.published is None else claim._replace(value=evidence.published)


def _row(claim: Claim, evidence: Evidence, verdict: Verdict, caveats: Sequence[str]) -> dict[str, Any]:
    remark = "; ".join(filter(None, [verdict.tally, *caveats, evidence.remark]))
    text = f"{claim.text}; the bound is ours" if claim.our_bound else claim.text
    row: dict[str, Any] = {
        "id": claim.id,
        "verdict": word_for(claim, verdict),
        "place": claim.place,
        "text": f"{text} ({remark})" if remark else text,
        "reason": verdict.reason,
        "origin": claim.origin,
        "kind": claim.kind,
        "data": claim.data,
        "remark": remark,
        "shown": shown_word(claim, verdict),
    }
    if claim.kind not in ("all", "readings"):
        row |= {"published": claim.value, "relation": claim.relation, "margin": claim.margin or np.nan}
    return row | _figures(claim, evidence)


def judge_under(
    protocol: str, claims: list[Claim], found: Mapping[str, Any], resamples: int, comparisons: int
) -> list[dict[str, Any]]:
    """A row of the table for each claim that applies to the protocol. ``found`` is the evidence, by id."""
    evidence = {claim.id: _evidence_for(claim, found, resamples) for claim in claims}
    claims = [_as_run(claim, evidence[claim.id]) for claim in claims if protocol in claim.protocols]
    tested = {claim.id: judge(claim, evidence[claim.id], comparisons) for claim in claims if not claim.parts}

    def verdict_on(claim: Claim) -> Verdict:
        if claim.kind == "readings":
            return over_readings({reading.id: verdict_on(reading) for reading in parts_of(claim, claims)})
        if claim.parts:
            return over_settings((test.setting, tested[test.id]) for test in tests_of(claim, claims))
        return tested[claim.id]

    def caveats_of(claim: Claim) -> list[str]:
        """One that applies to every reading applies to the whole."""
        if claim.kind == "readings":
            caveats = {reading.caveat for reading in parts_of(claim, claims)}
            return list(caveats) if len(caveats) == 1 else []
        return [claim.caveat]

    return [
        {"protocol": protocol} | _row(claim, evidence[claim.id], verdict_on(claim), caveats_of(claim))
        for claim in claims
    ]


def evidence_from(
    function: str, results: Sequence[pd.DataFrame], protocol: str, published: Published
) -> dict[str, Any]:
    """What one study's function offers, by id. It offers nothing unless each of its experiments was run."""
    if any(frame.empty for frame in results):
        return {}
    return dict(resolve(function)(*results, protocol, published))


def claims_table(
    published: Published, rows: Mapping[str, Sequence[pd.DataFrame]], resamples: int = RESAMPLES
) -> pd.DataFrame:
    """``rows`` has, for each study's function, the result rows of its experiments."""
    claims = all_claims(published)
    records = []
    for protocol in PROTOCOLS:
        found: dict[str, Any] = {}
        for function, results in rows.items():
            found |= evidence_from(function, results, protocol, published)
        records += judge_under(protocol, claims, found, resamples, count_comparisons(claims))
    places = {claim.id: place for place, claim in enumerate(claims)}
    return pd.DataFrame(sorted(records, key=lambda record: places[record["id"]]), columns=COLUMNS)


def write_claims(inputs: Inputs, outputs: Outputs, sources: list[list[str]], resamples: int) -> None:
    """Each source is a study's function, followed by the names of the inputs that it reads."""
    rows = {function: [read_fits(inputs.get(name, [])) for name in names] for function, *names in sources}
    published = read_yaml(inputs["published"][0])
    write_csv(claims_table(published, rows, resamples), outputs["claims"])
