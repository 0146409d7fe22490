"""Examples 2a and 2b, and their part in the abstract's claim (ii)."""

import pandas as pd

from solar.replication.studies.example2.design import ROWS, confounder_moments
from solar.replication.verdicts.evidence import Values, difference, stratified, under
from solar.replication.verdicts.published import Published


def _against_solar(name: str, solar: pd.DataFrame, rival: pd.DataFrame, remark: str = "") -> Values:
    pair = pd.concat([solar, rival.assign(method="rival")])
    yield f"{name}.omissions", stratified([difference(pair, "rival", "solar", "informative")], remark=remark)
    yield (
        f"{name}.false-selections",
        stratified([difference(pair, "solar", "rival", "redundant")], remark=remark),
    )


def claims(rows: pd.DataFrame, sweep: pd.DataFrame, protocol: str, published: Published) -> Values:
    """The sweep has data sets of its own, so its differences from solar are unpaired."""
    yield from ((name, [value]) for name, value in confounder_moments().items())
    for graph, part in under(rows[rows.n == ROWS], protocol).groupby("graph"):
        solar = part[part.method == "solar"]
        yield from _against_solar(f"abstract.ii.{graph}.sis", solar, part[part.method == "sis"])
        for rule in ("safe-rule", "strong-rule"):
            tuned, swept = part[part.method == rule], sweep[(sweep.graph == graph) & (sweep.method == rule)]
            remark = (
                f"the rule discarded something in {(tuned.discarded > 0).sum()} of {len(tuned)} data sets"
            )
            yield from _against_solar(f"abstract.ii.{graph}.{rule}", solar, tuned, remark)
            acting = swept[swept.discarded > 0].sort_values("share").drop_duplicates("repetition")
            remark = f"in the median {acting.share.median():g} of the largest penalty" * bool(len(acting))
            yield from _against_solar(f"example2.{graph}.{rule}", solar, acting, remark)
            yield f"example2.{graph}.{rule}.harm", swept.groupby("repetition").lost.max() > 0
