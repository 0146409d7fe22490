"""The rule that turns a claim and its replicated values into a verdict. docs/claims.md states it in words."""

from collections.abc import Iterable

import numpy as np
from scipy import stats

from solar.data.arrays import Floats
from solar.replication.verdicts.published import Claim

REPRODUCED, NOT_REPRODUCED, INCONCLUSIVE, NOT_RUN = "reproduced", "not reproduced", "inconclusive", "not run"
VERDICTS = (REPRODUCED, NOT_REPRODUCED, INCONCLUSIVE, NOT_RUN)

FAMILY_ERROR = 0.05
FEWEST = {"mean": 20, "share": 20, "draw": 20, "timing": 3, "exact": 1}
TIMING_FACTOR = 2.0
# Agreement counts only if a difference of this share of the value, or of this much, would have shown.
RESOLUTION_SHARE, RESOLUTION = 0.5, 0.2


def count_comparisons(claims: Iterable[Claim]) -> int:
    """The claims on which chance can bring a wrong verdict, under one protocol. Runs do not change it."""
    return sum(claim.kind in ("mean", "share", "timing") or claim.id.startswith("table2") for claim in claims)


def estimate(claim: Claim, values: Floats) -> tuple[float, float]:
    """The replicated figure and its Monte Carlo standard error. Ratios of times average geometrically."""
    if claim.kind == "exact":
        return float(values[0]), 0.0
    scaled = np.log(values) if claim.kind == "timing" else values
    mean, se = scaled.mean(), scaled.std(ddof=1) / np.sqrt(len(values)) if len(values) > 1 else np.nan
    return (
        (float(np.exp(mean)), float(np.exp(mean) * se))
        if claim.kind == "timing"
        else (float(mean), float(se))
    )


def _sided(lead: float, margin: float) -> str:
    """``lead`` is how far the estimate lies on the claimed side of the bound."""
    return REPRODUCED if lead > margin else NOT_REPRODUCED if lead <= -margin else INCONCLUSIVE


def judge(claim: Claim, values: Floats, comparisons: int) -> str:
    """``values`` has one entry for each repetition."""
    count, side = len(values), {"<": -1, "=": 0, ">": 1}[claim.relation]
    if count < FEWEST[claim.kind]:
        return INCONCLUSIVE if count else NOT_RUN
    mean, se = estimate(claim, values)
    slack, tail = claim.rounding / 2 + 1e-9, FAMILY_ERROR / comparisons / (1 if side else 2)
    if claim.kind == "exact":
        return _sided(side * (mean - claim.value) if side else slack - abs(mean - claim.value), 0.0)
    if claim.kind == "timing":
        distance = np.log(mean / claim.value)
        lead = side * distance if side else np.log(TIMING_FACTOR) - abs(distance)
        return _sided(lead, stats.norm.isf(tail) * se / mean)

    # Identical values do not prove that there is no variance: the next repetition could differ by one.
    critical, se = stats.t.isf(tail, count - 1), max(se, 1 / count)
    if side:
        return _sided(side * (mean - claim.value), critical * se)
    if claim.kind == "draw" and values.min() - slack <= claim.value <= values.max() + slack:
        return REPRODUCED
    their_variance = claim.value * (1 - claim.value) if claim.kind == "share" else se**2 * count
    margin = critical * np.sqrt(se**2 + their_variance / (1 if claim.kind == "draw" else claim.repetitions))
    if abs(mean - claim.value) > margin + slack:
        return NOT_REPRODUCED
    sharp = claim.kind != "draw" and margin <= max(RESOLUTION_SHARE * abs(claim.value), RESOLUTION)
    return REPRODUCED if sharp else INCONCLUSIVE


def combine(parts: list[str]) -> str:
    """A claim with several parts holds only if all do."""
    if NOT_REPRODUCED in parts:
        return NOT_REPRODUCED
    return parts[0] if len(set(parts)) == 1 else INCONCLUSIVE
