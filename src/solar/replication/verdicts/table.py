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
from solar.replication.verdicts.published import PROTOCOLS, Claim, Published, all_claims
from solar.replication.verdicts.rule import (
    INCONCLUSIVE,
    NOT_REPRODUCED,
    REPRODUCED,
    Verdict,
    combine,
    count_comparisons,
    estimate,
    judge,
    percentile,
)

_COLUMNS = [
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
]
_ON_BOLASSO = r"table[12]\..*bolasso|abstract\.iv\.(?:sparsity|ranking)"


def _figures(claim: Claim, evidence: Evidence) -> dict[str, Any]:
    text = claim.text + f" ({evidence.remark})" * bool(evidence.remark)
    if not evidence.strata:
        return {"text": text, "repetitions": np.nan if claim.parts else 0}
    mean, se, _, count = estimate(claim, evidence)
    if claim.kind in ("exact", "value"):
        return {"text": text, "replicated": mean, "mc_se": 0.0}
    mean, se = (np.exp(mean), np.exp(mean) * se) if claim.kind == "timing" else (mean, se)
    rank = percentile(claim, evidence) if claim.kind == "draw" else np.nan
    return {"text": text, "replicated": mean, "mc_se": se, "repetitions": count, "percentile": rank}


def _under(
    protocol: str, claims: list[Claim], found: Mapping[str, Any], resamples: int
) -> list[dict[str, Any]]:
    verdicts, records, comparisons = {}, {}, count_comparisons(claims)
    claims = [claim for claim in claims if protocol in claim.protocols]
    for claim in claims:
        evidence = found.get(claim.id, ())
        evidence = evidence if isinstance(evidence, Evidence) else stratified([evidence])
        if resamples != RESAMPLES and evidence.strata and re.match(_ON_BOLASSO, claim.id):
            evidence = evidence._replace(not_judged=f"bolasso had {resamples} resamples, not {RESAMPLES}")
        claim = claim if evidence.published is None else claim._replace(value=evidence.published)
        verdicts[claim.id] = judge(claim, evidence, comparisons)
        records[claim.id] = {
            "id": claim.id,
            "protocol": protocol,
            "published": claim.value,
            "place": claim.place,
        }
        records[claim.id] |= _figures(claim, evidence) | ({} if claim.parts else {"relation": claim.relation})

    def matching(pattern: str) -> dict[str, Verdict]:
        return {name: verdict for name, verdict in verdicts.items() if re.fullmatch(pattern, name)}

    for name, verdict in matching(r"table1\.row\..*").items():
        cells = matching(re.escape(name.replace(".row.", ".selected.")) + r"\..*").values()
        if verdict.word == REPRODUCED and Verdict(NOT_REPRODUCED) in cells:
            verdicts[name] = Verdict(INCONCLUSIVE, "its mean agrees, but some of its cells differ")
    # A part comes after its whole.
    for claim in (claim for claim in reversed(claims) if claim.parts):
        verdicts[claim.id] = combine(matching(claim.parts), claim.kind)
    return [
        record | {"verdict": verdicts[name].word, "reason": verdicts[name].reason}
        for name, record in records.items()
    ]


def claims_table(
    published: Published, rows: Mapping[str, Sequence[pd.DataFrame]], resamples: int = RESAMPLES
) -> pd.DataFrame:
    """``rows`` has, for each study's function, the result rows of its experiments."""
    claims, records = all_claims(published), []
    for protocol in PROTOCOLS:
        found = {
            name: evidence
            for function, results in rows.items()
            if not any(frame.empty for frame in results)
            for name, evidence in resolve(function)(*results, protocol, published)
        }
        records += _under(protocol, claims, found, resamples)
    places = {claim.id: place for place, claim in enumerate(claims)}
    return pd.DataFrame(sorted(records, key=lambda record: places[record["id"]]), columns=_COLUMNS)


def write_claims(inputs: Inputs, outputs: Outputs, sources: list[list[str]], resamples: int) -> None:
    """Each source is a study's function, followed by the names of the inputs that it reads."""
    rows = {function: [read_fits(inputs.get(name, [])) for name in names] for function, *names in sources}
    published = read_yaml(inputs["published"][0])
    write_csv(claims_table(published, rows, resamples), outputs["claims"])
