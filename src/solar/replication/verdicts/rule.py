"""The rule that turns a claim and its evidence into a verdict. docs/claims.md states it in words."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from math import nan, sqrt
from typing import NamedTuple

import numpy as np
from scipy import stats

from solar.replication.verdicts.evidence import Evidence
from solar.replication.verdicts.published import Claim

REPRODUCED = "reproduced"
NOT_REPRODUCED = "not reproduced"
INCONCLUSIVE = "inconclusive"
NOT_RUN = "not run"
# A question that this project adds is no claim of the authors', so it gets an answer in place of a verdict.
YES = "yes"
NO = "no"
# Readers see this word for a claim that is inconclusive only because of the paper's own error.
CONSISTENT = "consistent"
# Readers see these for a claim that fails at some settings and holds at others.
PARTLY_REPRODUCED = "partly reproduced"
IN_PART = "in part"
DEPENDS_ON_THE_READING = "it depends on the reading"

LEVEL = 0.05
TIMING_FACTOR = 2.0
FEWEST = {"mean": 20, "share": 20, "draw": 20, "ratio": 20, "timing": 3}
ON_THE_LOG_SCALE = ("ratio", "timing")


class Verdict(NamedTuple):
    """``tally`` says at how many settings the claim holds, fails and stays open, if it has several."""

    word: str
    reason: str = ""
    is_consistent: bool = False
    holds_in_part: bool = False
    tally: str = ""


class Estimate(NamedTuple):
    """``spread`` is the variance of one repetition of every stratum. ``repetitions`` are the fewest of
    any.
    """

    mean: float
    se: float
    spread: float
    repetitions: int


def count_comparisons(claims: Iterable[Claim]) -> int:
    """The tests that chance could fail: one for each setting and rival of a claim. Runs do not change it."""
    return sum(claim.kind in ("mean", "share", "timing") and not claim.parts for claim in claims)


@cache
def _t(tail: float, df: int) -> float:
    return float(stats.t.isf(tail, df))


def estimate(claim: Claim, evidence: Evidence) -> Estimate:
    strata = [np.log(values) if claim.kind in ON_THE_LOG_SCALE else values for values in evidence.strata]
    mean = spread = variance = 0.0
    for values in strata:
        own_mean = values.sum() / len(values)
        deviations = values - own_mean
        own_spread = (
            deviations @ deviations / (len(values) - 1) / len(strata) ** 2 if len(values) > 1 else nan
        )
        mean += own_mean / len(strata)
        spread += own_spread
        variance += own_spread / len(values)
    return Estimate(float(mean), sqrt(variance), float(spread), min(map(len, strata)))


def margin_of(claim: Claim) -> float:
    """A share of the value, but at least its last published digit. Nothing could be shown to be closer."""
    return max(claim.tolerance * abs(claim.value - claim.baseline), claim.rounding)


def percentile(claim: Claim, evidence: Evidence) -> float:
    """Of the published value among the repetitions. Those that would print the same count half."""
    gaps = np.concatenate(evidence.strata) - claim.value
    return float(100 * np.mean(np.where(np.abs(gaps) <= claim.rounding / 2 + 1e-9, 0.5, gaps < 0)))


def _inequality(claim: Claim, found: Estimate, comparisons: int) -> Verdict:
    side = -1 if claim.relation == "<" else 1
    bound = claim.value - side * claim.margin
    if claim.kind in ON_THE_LOG_SCALE:
        errors = side * (found.mean - np.log(bound)) / max(found.se, 1e-9)
    else:
        errors = side * (found.mean - bound) / max(found.se, 1 / found.repetitions)
    to_reject = _t(LEVEL / comparisons, found.repetitions - 1)
    # A claim holds only if all of its tests do, so passing one needs no allowance for their number.
    to_confirm = _t(LEVEL, found.repetitions - 1)
    if errors > to_confirm:
        return Verdict(REPRODUCED)
    if -errors > to_reject:
        return Verdict(NOT_REPRODUCED)
    where, needed = ("the claimed side", to_confirm) if errors >= 0 else ("the other side", to_reject)
    return Verdict(
        INCONCLUSIVE, f"{abs(errors):.1f} standard errors on {where}, where a verdict needs {needed:.1f}"
    )


def _equivalence(claim: Claim, found: Estimate, critical: float) -> Verdict:
    # Identical values do not prove that there is no variance: the next repetition could differ by one.
    ours = max(found.se, 1 / found.repetitions)
    spread = claim.value * (1 - claim.value) if claim.kind == "share" else found.spread
    chance = spread / claim.repetitions if claim.repetitions else 0.0
    theirs = np.sqrt(chance + claim.rounding**2 / 12)
    distance = abs(found.mean - claim.value)
    se = np.hypot(ours, theirs)
    margin = margin_of(claim)
    if distance + _t(LEVEL, found.repetitions - 1) * se <= margin:
        return Verdict(REPRODUCED)
    gap = max(distance - claim.rounding / 2, 0)
    size = found.mean - claim.baseline
    if claim.baseline and size > 0 and claim.value > found.mean:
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
            f"{CONSISTENT}: the paper's own error is too large to show agreement within the margin",
            is_consistent=True,
        )
    return Verdict(INCONCLUSIVE, "too few repetitions to show agreement within the margin")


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
    if reason := evidence.not_judged or claim.not_judged:
        return Verdict(INCONCLUSIVE, reason)
    found = estimate(claim, evidence)
    side = {"<": -1, "=": 0, ">": 1}[claim.relation]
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
    if side:
        return _inequality(claim, found, comparisons)
    critical = _t(LEVEL / comparisons / 2, found.repetitions - 1)
    if claim.kind == "timing":
        return _timing(claim, found, critical)
    return _equivalence(claim, found, critical)


def _at_one_setting(verdicts: list[Verdict]) -> str:
    """Each half of the claim must hold against each rival."""
    words = {verdict.word for verdict in verdicts}
    if NOT_REPRODUCED in words:
        return NOT_REPRODUCED
    return words.pop() if len(words) == 1 else INCONCLUSIVE


def _count_in_words(counts: Counter[str]) -> str:
    """As in "holds at 6 of 9 settings, fails at 2, open at 1"."""
    others = {NOT_REPRODUCED: "fails", INCONCLUSIVE: "open", NOT_RUN: NOT_RUN}
    parts = [f"holds at {counts[REPRODUCED]} of {counts.total()} settings"]
    parts += [f"{text} at {counts[word]}" for word, text in others.items() if counts[word]]
    return ", ".join(parts)


def over_settings(tests: Iterable[tuple[str, Verdict]]) -> Verdict:
    """The verdict on a claim, from the setting and verdict of each of its tests.

    A setting that was not run is passed over.
    """
    by_setting = defaultdict(list)
    for setting, verdict in tests:
        by_setting[setting].append(verdict)
    counts = Counter(map(_at_one_setting, by_setting.values()))
    if counts[NOT_RUN] == counts.total():
        return Verdict(NOT_RUN, "none of its parts was run")
    tally = _count_in_words(counts) if counts.total() > 1 else ""
    if counts[NOT_REPRODUCED]:
        return Verdict(NOT_REPRODUCED, holds_in_part=counts[REPRODUCED] > 0, tally=tally)
    if not counts[INCONCLUSIVE]:
        return Verdict(REPRODUCED, tally=tally)
    open_tests = [
        verdict
        for verdicts in by_setting.values()
        if _at_one_setting(verdicts) == INCONCLUSIVE
        for verdict in verdicts
        if verdict.word != REPRODUCED
    ]
    if all(verdict.is_consistent for verdict in open_tests):
        return open_tests[0]._replace(tally=tally)
    return Verdict(INCONCLUSIVE, "none of its parts fails, but not all are shown to hold", tally=tally)


def over_readings(readings: Mapping[str, Verdict]) -> Verdict:
    """Where the text can be read in several ways, the claim has their verdict only if they agree."""
    first, *others = readings.values()
    if all(verdict.word == first.word for verdict in others):
        return first
    listed = "; ".join(f"{name} is {verdict.word}" for name, verdict in readings.items())
    return Verdict(INCONCLUSIVE, f"{DEPENDS_ON_THE_READING}: {listed}")


def word_for(claim: Claim, verdict: Verdict) -> str:
    if claim.origin == "ours":
        return {REPRODUCED: YES, NOT_REPRODUCED: NO}.get(verdict.word, verdict.word)
    return verdict.word


def shown_word(claim: Claim, verdict: Verdict) -> str:
    """The verdict as readers see it."""
    if verdict.holds_in_part:
        return IN_PART if claim.origin == "ours" else PARTLY_REPRODUCED
    return CONSISTENT if verdict.is_consistent else word_for(claim, verdict)
