"""Judge the headline verdicts again under each variation, by the code and the rule that give claims.csv."""

import copy
from typing import Any

import pandas as pd
from snakemake.utils import update_config

from solar.replication.jobs.calls import Inputs, Outputs
from solar.replication.studies.sensitivity.changes import USUAL
from solar.replication.studies.sensitivity.fits import Rows, changed_rows, read_varied_fits
from solar.replication.tidy import read_fits, read_yaml, write_csv
from solar.replication.verdicts.published import (
    PROTOCOLS,
    Claim,
    Published,
    all_claims,
    tests_of,
    with_each_setting,
)
from solar.replication.verdicts.rule import count_comparisons
from solar.replication.verdicts.table import COLUMNS, evidence_from, judge_under

Plan = dict[str, Any]
Variation = dict[str, Any]


def _with_our_bounds(claim: Claim, variation: Variation) -> Claim:
    """Only an equality has a tolerance."""
    factor = variation.get("margins", 1)
    name = claim.id.removesuffix(f".{claim.setting}")
    return claim._replace(
        value=variation.get("bounds", {}).get(name, claim.value),
        margin=factor * claim.margin,
        tolerance=factor * claim.tolerance if claim.relation == "=" and not claim.parts else 0.0,
    )


class Judge:
    """``sources`` are as for claims.csv: each study's function, and the experiments that it reads."""

    def __init__(
        self,
        published: Published,
        plan: Plan,
        sources: list[list[str]],
        rows: Rows,
        varied_rows: Rows,
        resamples: int,
    ) -> None:
        self.published = published
        self.sources = sources
        self.rows = rows
        self.varied_rows = varied_rows
        self.resamples = resamples
        claims = all_claims(published)
        self.comparisons = count_comparisons(claims)
        for statement in plan["statements"]:
            claims += with_each_setting(
                {"place": "Our studies", "origin": "ours"} | statement, published["settings"]
            )
        by_id = {claim.id: claim for claim in claims}
        self.tests = {name: [test.id for test in tests_of(by_id[name], claims)] for name in plan["verdicts"]}
        needed = set(self.tests).union(*self.tests.values())
        self.claims = [claim for claim in claims if claim.parts or claim.id in needed]
        self._usual_evidence: dict[tuple[str, str], dict[str, Any]] = {}

    def _evidence(self, protocol: str, variation: Variation, changed: Rows) -> dict[str, Any]:
        published = copy.deepcopy(self.published)
        update_config(published, variation.get("published", {}))
        found: dict[str, Any] = {}
        for function, *experiments in self.sources:
            key = function, protocol
            is_changed = any(name in changed or name in variation.get("read_by", []) for name in experiments)
            if is_changed or key not in self._usual_evidence:
                results = [changed.get(name, self.rows[name]) for name in experiments]
                evidence = evidence_from(function, results, protocol, published)
                if not is_changed:
                    self._usual_evidence[key] = evidence
            else:
                evidence = self._usual_evidence[key]
            found |= evidence
        return found

    def table(self, variation: Variation) -> pd.DataFrame:
        """The verdicts on the headlines and their parts, by id and protocol."""
        changed = changed_rows(self.rows, self.varied_rows, variation.get("fits", ""))
        claims = [_with_our_bounds(claim, variation) for claim in self.claims]
        records = []
        for protocol in PROTOCOLS:
            found = self._evidence(protocol, variation, changed)
            records += judge_under(protocol, claims, found, self.resamples, self.comparisons)
        table = pd.DataFrame(records, columns=COLUMNS)
        tolerances = {claim.id: claim.tolerance for claim in claims}
        return table.assign(tolerance=table.id.map(tolerances)).set_index(["id", "protocol"])


def _differing(usual: pd.DataFrame, varied: pd.DataFrame) -> set[tuple[str, str]]:
    """The claims whose estimate or whose bound the variation moves."""
    figures = ["replicated", "published", "margin", "tolerance"]
    return set(usual[figures].astype(float).compare(varied[figures].astype(float)).index)


def verdicts(judge: Judge, plan: Plan) -> pd.DataFrame:
    """For each headline and protocol: the usual verdict, and one for each variation that bears on it."""
    usual = judge.table({})
    headlines = [(name, protocol) for name in judge.tests for protocol in PROTOCOLS]
    headlines = [key for key in headlines if key in usual.index]
    tables = [usual.loc[headlines].assign(choice="", variation=USUAL, is_beyond=False)]
    for variation in plan["variations"]:
        varied = judge.table(variation)
        moved = _differing(usual, varied)
        affected = [
            (name, protocol)
            for name, protocol in headlines
            if any((part, protocol) in moved for part in judge.tests[name])
        ]
        is_beyond = [name in variation.get("beyond_the_claim", []) for name, _ in affected]
        labels = {"choice": variation["choice"], "variation": variation["label"], "is_beyond": is_beyond}
        tables.append(varied.loc[affected].assign(**labels))
    table = pd.concat(tables).drop(columns="tolerance").join(usual.shown.rename("usually")).reset_index()
    return table.assign(label=table.id.map(plan["verdicts"])).astype({"is_beyond": bool})


def write_verdicts(inputs: Inputs, outputs: Outputs, sources: list[list[str]], resamples: int) -> None:
    experiments = {name for _, *names in sources for name in names}
    rows = {name: read_fits(inputs.get(name, [])) for name in experiments}
    varied_rows = read_varied_fits(inputs.get("varied", []))
    published = read_yaml(inputs["published"][0])
    plan = read_yaml(inputs["plan"][0])
    judge = Judge(published, plan, sources, rows, varied_rows, resamples)
    write_csv(verdicts(judge, plan), outputs["verdicts"])
