"""The abstract's three proved claims. A simulation cannot test a proof, only what it suggests of the
method.
"""

import pandas as pd

from solar.replication.tidy import includes
from solar.replication.verdicts.evidence import Evidence, Values, stratified
from solar.replication.verdicts.published import Published

# The claims are judged at this number of rows, and with this coefficient for the weak variable.
_LARGE = 1600
_WEAK = 0.25


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    def at_large_n(method: str, measure: str, weak: float = 0) -> Evidence:
        part = rows[(rows.method == method) & (rows.weak == weak)].assign(
            omitted=lambda each: ~includes(each, 5)
        )
        smaller = part[measure][part.n == 200]
        remark = f"{smaller.mean():.2f} at n = 200" if len(smaller) else ""
        return stratified([part[measure][part.n == _LARGE]], remark=remark)

    yield "theory.separation", at_large_n("validation-lar", "separates")
    yield "theory.consistency", at_large_n("validation-lar", "exact")
    yield from (
        (f"theory.consistency.{rule}", at_large_n(rule, "exact")) for rule in ("lemma-3", "theorem-1")
    )
    yield "theory.weak-signals", at_large_n("validation-lar", "omitted", _WEAK)
