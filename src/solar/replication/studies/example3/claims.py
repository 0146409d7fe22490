"""Example 3, its part in the abstract's claim (ii), and this project's questions beyond it."""

from fractions import Fraction
from itertools import pairwise

import pandas as pd

from solar.replication.studies.example3.design import population_irc
from solar.replication.studies.example3.summaries import with_matched_lasso
from solar.replication.verdicts.evidence import (
    Evidence,
    Values,
    by_repetition,
    difference,
    note,
    stratified,
    under,
)
from solar.replication.verdicts.published import Published
from solar.replication.verdicts.settings import at_each_setting

_PAPERS_OMEGAS = ("1/4", "1/3", "1/2")


def _crossing(excess: dict[float, pd.Series]) -> Evidence:
    """The first ω at which solar selects x5 as often as the lasso, by linear interpolation.

    The two sets of values have that ω as their mean, and the delta method's variance.
    """
    for low, high in pairwise(sorted(excess)):
        below, above = excess[low].mean(), excess[high].mean()
        if below < 0 <= above:
            crossing = low - below * (high - low) / (above - below)
            slope = (high - low) / (above - below) ** 2
            values = [
                crossing - 2 * slope * above * (excess[low] - below),
                crossing + 2 * slope * below * (excess[high] - above),
            ]
            return stratified(values, remark=f"interpolated between {low:g} and {high:g}")
    return Evidence(not_judged="the two do not cross on this run's grid")


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    for omega in _PAPERS_OMEGAS:
        own, largest = population_irc(omega)
        yield f"example3.mu-of-x5.{omega}", [own]
        yield f"example3.mu.{omega}", [largest]
    stored = published["example3"]["stored_solar_share"]
    yield "example3.solar.stored", note(f"the authors' stored results have {stored}")

    rows = under(with_matched_lasso(rows), protocol)
    by_omega = dict(list(rows.groupby("omega")))
    for omega, part in by_omega.items():
        yield f"example3.solar.{omega}", by_repetition(part, "solar", "x5")
        yield f"example3.lasso.{omega}", by_repetition(part, "lasso-exact", "x5")
    excess = {
        float(Fraction(omega)): difference(part, "solar", "lasso-exact", "x5")
        for omega, part in by_omega.items()
    }
    papers = {omega: excess.get(float(Fraction(omega)), ()) for omega in _PAPERS_OMEGAS}
    yield from at_each_setting("abstract.ii.irc", papers)
    yield "example3.matched-size", difference(by_omega["1/2"], "solar", "lasso-matched", "x5")
    yield "example3.without-proxy", excess.get(0.0, ())
    yield "example3.crossing", _crossing({omega: excess[omega] for omega in excess if omega >= 0.5})
    if (largest := max(excess)) > 0.5:
        yield "example3.beyond-irc", stratified([excess[largest]], remark=f"ω = {largest:g}")
