"""claims.csv: every claim beside its replicated value and verdict."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from solar.replication.catalogue import RESAMPLES
from solar.replication.claims.arithmetic import amdahl_steps, confounder_moments, table_arithmetic
from solar.replication.claims.measured import houses, timing
from solar.replication.claims.published import PROTOCOLS, Published, all_claims
from solar.replication.claims.simulated import example1, example2, example3, simulation
from solar.replication.claims.verdict import (
    INCONCLUSIVE,
    NOT_RUN,
    combine,
    count_comparisons,
    estimate,
    judge,
)
from solar.replication.summaries.common import read_rows, write_csv
from solar.replication.summaries.examples import population_irc

_SOURCES = {source.__name__: source for source in (simulation, example1, example2, example3, timing, houses)}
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


def _computed(published: Published) -> dict[str, Any]:
    values = amdahl_steps(published) | table_arithmetic(published) | confounder_moments()
    for omega in ("1/4", "1/3", "1/2"):
        values[f"example3.mu-of-x5.{omega}"], values[f"example3.mu.{omega}"] = population_irc(omega)
    return {name: [value] for name, value in values.items()}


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
    comparisons, found = count_comparisons(claims), {protocol: _computed(published) for protocol in PROTOCOLS}
    for protocol, replicated in found.items():
        for experiment, results in rows.items():
            replicated.update(_SOURCES[experiment](results, protocol, published))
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


def write_claims(output: str, published: str, fits: Mapping[str, Sequence[str]], resamples: int) -> None:
    rows = {experiment: read_rows(paths) for experiment, paths in fits.items() if paths}
    write_csv(
        claims_table(yaml.safe_load(Path(published).read_text(encoding="utf-8")), rows, resamples), output
    )
