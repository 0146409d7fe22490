"""Examples 2a and 2b, and their part in the abstract's claim (ii)."""

import pandas as pd

from solar.replication.studies.example2.design import ROWS, confounder_moments
from solar.replication.studies.example2.summaries import with_outcomes
from solar.replication.verdicts.evidence import Values, difference, stratified, under
from solar.replication.verdicts.published import Published

_RULES = ("safe-rule", "strong-rule")


def _against_solar(name: str, solar: pd.DataFrame, rival: pd.DataFrame, remark: str = "") -> Values:
    pair = pd.concat([solar, rival.assign(method="rival")])
    yield f"{name}.omissions", stratified([difference(pair, "rival", "solar", "informative")], remark=remark)
    yield (
        f"{name}.false-selections",
        stratified([difference(pair, "solar", "rival", "redundant")], remark=remark),
    )


def _at_the_tuned_penalty(graph: str, rows: pd.DataFrame) -> Values:
    solar = rows[rows.method == "solar"]
    yield from _against_solar(f"abstract.ii.{graph}.sis", solar, rows[rows.method == "sis"])
    for rule in _RULES:
        tuned = rows[rows.method == rule]
        remark = f"the rule discarded something in {(tuned.discarded > 0).sum()} of {len(tuned)} data sets"
        yield from _against_solar(f"abstract.ii.{graph}.{rule}", solar, tuned, remark)


def _our_questions(graph: str, rows: pd.DataFrame, sweep: pd.DataFrame) -> Values:
    """The sweep has data sets of its own, so its differences from solar are unpaired."""
    yield f"example2.{graph}.iterated-sis", with_outcomes(rows[rows.method == "iterated-sis"]).hidden_kept
    for rule in _RULES:
        swept = sweep[(sweep.graph == graph) & (sweep.method == rule)]
        acting = swept[swept.discarded > 0].sort_values("share").drop_duplicates("repetition")
        remark = f"in the median {acting.share.median():g} of the largest penalty" if len(acting) else ""
        yield from _against_solar(f"example2.{graph}.{rule}", rows[rows.method == "solar"], acting, remark)
        yield f"example2.{graph}.{rule}.harm", swept.groupby("repetition").lost.max() > 0


def claims(rows: pd.DataFrame, sweep: pd.DataFrame, protocol: str, published: Published) -> Values:
    for name, value in confounder_moments().items():
        yield name, [value]
    rows = under(rows, protocol)
    judged_at = published["choices"]["rows"]
    for (graph, n), part in rows.groupby(["graph", "n"]):
        if n == judged_at[graph]:
            yield from _at_the_tuned_penalty(graph, part)
        if n == ROWS:
            yield from _our_questions(graph, part, sweep)

    solar = with_outcomes(rows[rows.method == "solar"])
    judged = solar[solar.n == solar.graph.map(judged_at)]
    yield "example2a.solar-keeps-x1", judged.hidden_kept[judged.graph == "collider"]
    yield "example2b.solar-keeps-x2", judged.hidden_kept[judged.graph == "confounder"]
    usual = solar.redundant[(solar.graph == "confounder") & (solar.n == ROWS)]
    remark = f"{usual.mean():.2f} at n = {ROWS}" if len(usual) else ""
    yield (
        "example2b.solar-keeps-x3",
        stratified([judged.redundant[judged.graph == "confounder"]], remark=remark),
    )
