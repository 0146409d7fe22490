"""Examples 2a and 2b, and their part in the abstract's claim (ii)."""

import pandas as pd

from solar.replication.studies.example2.design import ROWS, confounder_moments
from solar.replication.studies.example2.summaries import with_outcomes
from solar.replication.verdicts.evidence import Values, difference, stratified, under
from solar.replication.verdicts.published import Published

# The paper reasons about Example 2b "for large n".
_LARGE = 1000


def _against_solar(name: str, solar: pd.DataFrame, rival: pd.DataFrame, remark: str = "") -> Values:
    pair = pd.concat([solar, rival.assign(method="rival")])
    yield f"{name}.omissions", stratified([difference(pair, "rival", "solar", "informative")], remark=remark)
    yield (
        f"{name}.false-selections",
        stratified([difference(pair, "solar", "rival", "redundant")], remark=remark),
    )


def _screening(graph: str, rows: pd.DataFrame) -> Values:
    solar = rows[rows.method == "solar"]
    yield from _against_solar(f"abstract.ii.{graph}.sis", solar, rows[rows.method == "sis"])
    yield f"example2.{graph}.iterated-sis", with_outcomes(rows[rows.method == "iterated-sis"]).hidden_kept


def _lasso_rule(graph: str, rule: str, rows: pd.DataFrame, sweep: pd.DataFrame) -> Values:
    solar = rows[rows.method == "solar"]
    tuned = rows[rows.method == rule]
    remark = f"the rule discarded something in {(tuned.discarded > 0).sum()} of {len(tuned)} data sets"
    yield from _against_solar(f"abstract.ii.{graph}.{rule}", solar, tuned, remark)

    swept = sweep[(sweep.graph == graph) & (sweep.method == rule)]
    acting = swept[swept.discarded > 0].sort_values("share").drop_duplicates("repetition")
    remark = f"in the median {acting.share.median():g} of the largest penalty" if len(acting) else ""
    yield from _against_solar(f"example2.{graph}.{rule}", solar, acting, remark)
    yield f"example2.{graph}.{rule}.harm", swept.groupby("repetition").lost.max() > 0


def claims(rows: pd.DataFrame, sweep: pd.DataFrame, protocol: str, published: Published) -> Values:
    """The sweep has data sets of its own, so its differences from solar are unpaired."""
    for name, value in confounder_moments().items():
        yield name, [value]
    rows = under(rows, protocol)
    for graph, part in rows[rows.n == ROWS].groupby("graph"):
        yield from _screening(graph, part)
        for rule in ("safe-rule", "strong-rule"):
            yield from _lasso_rule(graph, rule, part, sweep)

    solar = rows[(rows.graph == "confounder") & (rows.method == "solar")]
    usual = solar.redundant[solar.n == ROWS]
    remark = f"{usual.mean():.2f} at n = {ROWS}" if len(usual) else ""
    yield "example2b.solar-keeps-x3", stratified([solar.redundant[solar.n == _LARGE]], remark=remark)
