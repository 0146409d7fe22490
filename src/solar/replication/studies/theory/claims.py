"""The abstract's three proved claims. A simulation cannot test a proof, only what it suggests of the
method.
"""

import pandas as pd

from solar.replication.fitting.design import PAPER_COEFFICIENTS, padded
from solar.replication.studies.theory.bounds import ALGORITHM_2, ETA, K, error_bound, most_omissions
from solar.replication.studies.theory.design import COLUMNS, most_columns
from solar.replication.tidy import includes
from solar.replication.verdicts.evidence import Evidence, Values, stratified
from solar.replication.verdicts.published import Published

# The claims about weak signals are judged with this coefficient.
_WEAK = 0.25


def _within_the_bound(fits: pd.DataFrame, n: int, level: float) -> Evidence:
    """Whether each fit selects nothing redundant, and omits no more than Lemmas 4 and 5 allow."""
    coefficients = [*PAPER_COEFFICIENTS, _WEAK]
    bound = most_omissions(padded(coefficients, COLUMNS), n, level)
    holds = (fits.redundant == 0) & (len(coefficients) - fits.informative <= bound)
    return stratified([holds], remark=f"the bound is {bound} omissions, of {len(coefficients)} signals")


def bound_claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    """Theorem 1 where p grows with n, and Lemma 4 where its bound can fail."""
    for n, fits in rows[rows.method == "theorem-1"].groupby("n"):
        wrong = stratified([1 - fits.exact], published=error_bound(n), remark=f"p = {most_columns(n)}")
        yield f"theory.consistency.growing-p.{n}", wrong
    for n, fits in rows[rows.method == ALGORITHM_2["paper"]].groupby("n"):
        yield f"theory.consistency.growing-p-in-use.{n}", fits.exact
    for n, fits in rows[rows.method == "lemma-4"].groupby("n"):
        yield "theory.weak-signals.lemma-4", _within_the_bound(fits, n, ETA)


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    n = published["choices"]["rows"]["theory"]
    rows = rows.assign(omitted=~includes(rows, 5))

    def at_large_n(method: str, measure: str, weak: float = 0) -> Evidence:
        part = rows[(rows.method == method) & (rows.weak == weak)]
        smaller = part[measure][part.n == 200]
        remark = f"{smaller.mean():.2f} at n = 200" if len(smaller) else ""
        return stratified([part[measure][part.n == n]], remark=remark)

    yield "theory.separation", at_large_n(ALGORITHM_2[protocol], "separates")
    yield "theory.consistency", at_large_n(ALGORITHM_2[protocol], "exact")
    yield "theory.weak-signals", at_large_n(ALGORITHM_2[protocol], "omitted", _WEAK)
    for rule in ("lemma-3", "lemma-3-repaired", "theorem-1"):
        yield f"theory.consistency.{rule}", at_large_n(rule, "exact")

    # Lemma 5 has the stopping rule of Lemma 3.
    fits = rows[(rows.method == "lemma-3") & (rows.weak == _WEAK) & (rows.n == n)]
    yield "theory.weak-signals.lemma-5", _within_the_bound(fits, n, K * ETA)
    yield "theory.weak-signals.lemma-5-omits", fits.omitted
