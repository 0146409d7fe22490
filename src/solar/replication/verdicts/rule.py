"""The rule that turns a claim and its evidence into a verdict. docs/claims.md states it in words."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import stats

from solar.replication.verdicts.evidence import Evidence
from solar.replication.verdicts.published import Claim

REPRODUCED, NOT_REPRODUCED, INCONCLUSIVE, NOT_RUN = "reproduced", "not reproduced", "inconclusive", "not run"
VERDICTS = (REPRODUCED, NOT_REPRODUCED, INCONCLUSIVE, NOT_RUN)
# Readers see this word for an inconclusive claim whose reason begins with it.
CONSISTENT = "consistent"

LEVEL = 0.05
MARGIN, TIMING_FACTOR = 0.1, 2.0
FEWEST = {"mean": 20, "share": 20, "draw": 20, "timing": 3}


class Verdict(NamedTuple):
    word: str
    reason: str = ""


class Estimate(NamedTuple):
    """``spread`` is the variance of one repetition of every stratum. ``repetitions`` are the fewest of
    any.
    """

    mean: float
    se: float
    spread: float
    repetitions: int


def count_comparisons(claims: Iterable[Claim]) -> int:
    """The claims that chance could show to be false, under one protocol. Runs do not change it."""
    return sum(claim.kind in ("mean", "share", "timing") for claim in claims)


@cache
def _t(tail: float, df: int) -> float:
    return float(stats.t.isf(tail, df))


def estimate(claim: Claim, evidence: Evidence) -> Estimate:
    """Ratios of times are on the log scale."""
    strata = [np.log(values) if claim.kind == "timing" else values for values in evidence.strata]
    counts = np.array([len(values) for values in strata])
    variances = (
        np.array([values.var(ddof=1) if len(values) > 1 else np.nan for values in strata]) / len(strata) ** 2
    )
    mean = float(np.mean([values.mean() for values in strata]))
    return Estimate(
        mean, float(np.sqrt(np.sum(variances / counts))), float(variances.sum()), int(counts.min())
    )


def margin_of(claim: Claim) -> float:
    """A value on its bound, such as 5.0 for five signals, has no tenth: there it is one printed unit."""
    return MARGIN * abs(claim.value - claim.origin) or claim.rounding


def percentile(claim: Claim, evidence: Evidence) -> float:
    """Of the printed value among the repetitions. Those that would print the same count half."""
    gaps = np.concatenate(evidence.strata) - claim.value
    return float(100 * np.mean(np.where(np.abs(gaps) <= claim.rounding / 2 + 1e-9, 0.5, gaps < 0)))


def _sided(lead: float, se: float, critical: float) -> Verdict:
    """``lead`` is how far the estimate lies on the claimed side of the bound."""
    if abs(lead) > critical * se:
        return Verdict(REPRODUCED if lead > 0 else NOT_REPRODUCED)
    side = "on the claimed side" if lead >= 0 else "on the other side"
    return Verdict(
        INCONCLUSIVE, f"{abs(lead) / se:.1f} standard errors {side}, where a verdict needs {critical:.1f}"
    )


def _equivalence(claim: Claim, found: Estimate, strata: int, critical: float) -> Verdict:
    # Identical values do not prove that there is no variance: the next repetition could differ by one.
    ours = max(found.se, 1 / found.repetitions / strata)
    spread = claim.value * (1 - claim.value) if claim.kind == "share" else found.spread
    chance = spread / claim.repetitions if claim.repetitions else 0.0
    theirs = np.sqrt(chance + claim.rounding**2 / 12 / strata)
    distance, se, margin = abs(found.mean - claim.value), np.hypot(ours, theirs), margin_of(claim)
    if distance + _t(LEVEL, found.repetitions - 1) * se <= margin:
        return Verdict(REPRODUCED)
    gap, size = max(distance - claim.rounding / 2, 0), found.mean - claim.origin
    if claim.origin and size > 0 and claim.value > found.mean:
        # Counts are skewed: a run that misses their tail has both a low mean and a low error. Logs allow for
        # that.
        gap = size * np.log1p(gap / size)
    errors = gap / np.sqrt(ours**2 + chance)
    if errors > critical and distance > margin:
        return Verdict(NOT_REPRODUCED)
    if errors > _t(LEVEL / 2, found.repetitions - 1):
        short = f"a verdict needs {critical:.1f}" if errors <= critical else "that may be within the margin"
        return Verdict(INCONCLUSIVE, f"it differs by {errors:.1f} standard errors, but {short}")
    if theirs >= ours * (1 - 1e-9):
        return Verdict(
            INCONCLUSIVE,
            f"{CONSISTENT}: the paper's own error is too large to show agreement within {MARGIN:.0%}",
        )
    return Verdict(INCONCLUSIVE, f"too few repetitions to show agreement within {MARGIN:.0%}")


def _one_draw(claim: Claim, evidence: Evidence) -> Verdict:
    gaps = np.concatenate(evidence.strata) - claim.value
    near = int(np.sum(np.abs(gaps) <= margin_of(claim) + 1e-9))
    slack = claim.rounding / 2 + 1e-9
    reached = int(min(np.sum(gaps >= -slack), np.sum(gaps <= slack)))
    if stats.binom.sf(near - 1, len(gaps), 0.5) <= LEVEL:
        return Verdict(REPRODUCED)
    if stats.binom.cdf(reached, len(gaps), LEVEL / 2) <= LEVEL and near <= reached:
        return Verdict(NOT_REPRODUCED)
    return Verdict(
        INCONCLUSIVE,
        f"the paper shows one draw, and one as extreme comes in {reached / len(gaps):.0%} of repetitions",
    )


def _timing(claim: Claim, found: Estimate, critical: float) -> Verdict:
    above = found.mean - np.log(claim.value)
    inside = min(above + np.log(TIMING_FACTOR), np.log(TIMING_FACTOR * claim.stretch) - above)
    if inside >= _t(LEVEL, found.repetitions - 1) * found.se:
        return Verdict(REPRODUCED)
    if -inside > critical * found.se:
        return Verdict(NOT_REPRODUCED)
    return Verdict(INCONCLUSIVE, "the interval is neither inside nor outside the comparable range")


def judge(claim: Claim, evidence: Evidence, comparisons: int) -> Verdict:
    if not evidence.strata:
        return Verdict(NOT_RUN, evidence.not_judged or "this run lacks the method or the setting")
    if evidence.not_judged:
        return Verdict(INCONCLUSIVE, evidence.not_judged)
    found, side = estimate(claim, evidence), {"<": -1, "=": 0, ">": 1}[claim.relation]
    if claim.kind in ("exact", "value"):
        allowed = margin_of(claim) if claim.kind == "value" else claim.rounding / 2
        holds = (
            side * (found.mean - claim.value) > 0 if side else abs(found.mean - claim.value) <= allowed + 1e-9
        )
        return Verdict(REPRODUCED if holds else NOT_REPRODUCED)
    if found.repetitions < FEWEST[claim.kind]:
        return Verdict(
            INCONCLUSIVE,
            f"too few repetitions: {found.repetitions}, where a verdict needs {FEWEST[claim.kind]}",
        )
    if claim.kind == "draw":
        return _one_draw(claim, evidence)
    strata = len(evidence.strata)
    critical = _t(LEVEL / comparisons / (1 if side else 2), found.repetitions - 1)
    if claim.kind == "timing":
        lead = side * (found.mean - np.log(claim.value))
        return _sided(lead, max(found.se, 1e-9), critical) if side else _timing(claim, found, critical)
    if side:
        return _sided(
            side * (found.mean - claim.value), max(found.se, 1 / found.repetitions / strata), critical
        )
    return _equivalence(claim, found, strata, critical)


def combine(parts: Mapping[str, Verdict], kind: str) -> Verdict:
    """A claim holds only if "all" of its parts do. Of "readings", none has to hold, so they must agree."""
    words = {verdict.word for verdict in parts.values()}
    if words == {NOT_RUN}:
        return Verdict(NOT_RUN, "none of its parts was run")
    if kind == "all" and NOT_REPRODUCED in words:
        return Verdict(NOT_REPRODUCED)
    if words in ({REPRODUCED}, {NOT_REPRODUCED}):
        return Verdict(words.pop())
    listed = "; ".join(
        f"{name} is {verdict.word}"
        for name, verdict in parts.items()
        if kind != "all" or verdict.word != REPRODUCED
    )
    return Verdict(INCONCLUSIVE, "it depends on the reading: " * (kind != "all" and len(words) > 1) + listed)
