"""claims.csv: every claim beside its replicated value and verdict."""

from collections.abc import Mapping
from pkgutil import resolve_name
from typing import Any

import numpy as np
import pandas as pd

from solar.replication.planning.job import Job
from solar.replication.planning.simulation import RESAMPLES
from solar.replication.tidy import read_rows, read_yaml, write_csv
from solar.replication.verdicts.published import PROTOCOLS, Published, all_claims
from solar.replication.verdicts.rule import (
    INCONCLUSIVE,
    NOT_RUN,
    combine,
    count_comparisons,
    estimate,
    judge,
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
]
_ON_BOLASSO = r"table[12]\..*bolasso|abstract\.iv\.(?:sparsity|ranking)"


def _headlines(table: pd.DataFrame, abstract: dict[str, str]) -> pd.DataFrame:
    """The abstract's five claims, each from its parts."""
    records = []
    for number, text in abstract.items():
        for protocol, parts in table[table.id.str.startswith(f"abstract.{number}.")].groupby("protocol"):
            verdict, place = combine(parts.verdict.tolist()), f"Abstract ({number})"
            records.append(
                {
                    "id": f"abstract.{number}",
                    "protocol": protocol,
                    "verdict": verdict,
                    "place": place,
                    "text": text,
                }
            )
    return pd.DataFrame(records)


def claims_table(
    published: Published, rows: Mapping[str, pd.DataFrame], resamples: int = RESAMPLES
) -> pd.DataFrame:
    """``rows`` has each experiment's result rows. A bolasso of fewer resamples is not the paper's."""
    claims = all_claims(published)
    comparisons, found = count_comparisons(claims), {protocol: dict[str, Any]() for protocol in PROTOCOLS}
    for protocol, replicated in found.items():
        for function, results in rows.items():
            replicated.update(resolve_name(function)(results, protocol, published))
    records = []
    for claim in claims:
        for protocol in claim.protocols:
            values = np.asarray(found[protocol].get(claim.id, []), float)
            values = values[~np.isnan(values)]  # a difference lacks the repetitions that only one side ran
            mean, se = estimate(claim, values) if len(values) else (np.nan, np.nan)
            count = np.nan if claim.kind == "exact" and len(values) else len(values)
            verdict = judge(claim, values, comparisons)
            records.append(
                (
                    claim.id,
                    protocol,
                    claim.value,
                    mean,
                    se,
                    count,
                    verdict,
                    claim.relation,
                    claim.place,
                    claim.text,
                )
            )
    table = pd.DataFrame(records, columns=_COLUMNS)
    if resamples != RESAMPLES:
        table.loc[table.id.str.match(_ON_BOLASSO) & (table.verdict != NOT_RUN), "verdict"] = INCONCLUSIVE
    return pd.concat([_headlines(table, published["abstract"]), table], ignore_index=True)[_COLUMNS]


def write_claims(job: Job, sources: list[Any], resamples: int) -> None:
    rows = {function: read_rows(job.paths(name)) for function, (name,) in sources}
    write_csv(claims_table(read_yaml(job.files["published"]), rows, resamples), job.output)
