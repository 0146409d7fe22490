"""Example 3, and its part in the abstract's claim (ii)."""

from fractions import Fraction

import pandas as pd

from solar.replication.studies.example3.design import population_irc
from solar.replication.tidy import includes
from solar.replication.verdicts.evidence import Values, by_repetition, difference, stratified, under
from solar.replication.verdicts.published import Published


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    for omega in ("1/4", "1/3", "1/2"):
        own, largest = population_irc(omega)
        yield from ((f"example3.mu-of-x5.{omega}", [own]), (f"example3.mu.{omega}", [largest]))
    rows = under(rows.assign(x5=includes(rows, 5)), protocol)
    for omega, part in rows.groupby("omega"):
        yield f"example3.solar.{omega}", by_repetition(part, "solar", "x5")
        yield f"example3.lasso.{omega}", by_repetition(part, "lasso-exact", "x5")
    yield "abstract.ii.irc", difference(rows[rows.omega == "1/2"], "solar", "lasso-exact", "x5")
    beyond = {
        omega: difference(part, "solar", "lasso-exact", "x5")
        for omega, part in rows.groupby("omega")
        if Fraction(omega) > Fraction(1, 2)
    }
    remark = ", ".join(f"{values.mean():+.2f} at {omega}" for omega, values in beyond.items())
    yield "example3.beyond-irc", stratified(beyond.values(), remark=remark)
