"""A summary in words, as plain text or HTML."""

import html
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solar.analysis.ordinary_refit import Curve
from solar.calibrated.families.family import Family
from solar.calibrated.flexible.outcome import AS_IT_IS
from solar.data.alerts import Alert, listed
from solar.data.arrays import Floats
from solar.writing.escaping import printable

INTERCEPT = "(intercept)"
_FORMATS = {
    "probability": ".2f",
    "q_hat": ".3f",
    "frequency": ".2f",
    "coefficient": ".6g",
    "odds_ratio": ".4g",
    "log_odds": ".4g",
    "rate_ratio": ".4g",
    "log_rate": ".4g",
    "hazard_ratio": ".4g",
    "log_hazard": ".4g",
    "std_error": ".3g",
    "p_value": ".2g",
}
_MEANINGS = {
    "probability": "that the variable, or one of its stand-ins, has an effect",
    "q_hat": "how early it enters solar's paths, from 1 (always first) to 0 (never)",
    "frequency": "the share of resamples that select it",
    "p_value": "from selecting on one half of the rows and testing on the other",
}
# Under these warnings the model does not fit the table, so its false discovery rate is not promised.
_VOID_THE_RATE = {
    "censored-target",
    "coded-category",
    "curvature",
    "duplicate-rows",
    "exact-function",
    "frequency-column",
    "influential-rows",
    "leak",
    "missing-code",
    "not-converged",
    "not-in-the-fit",
    "repeated-identifier",
    "serial-correlation",
    "spread",
    "synthetic-rows",
    "target-codes",
    "unequal-weights",
    "weight-column",
    "within-between",
}
_MOST_LISTED = 8
_LINES_OF_A_KIND = 4
# Outside these sizes of its logarithm, a ratio for one unit is too near 1, or too far from it, to be read.
_READABLE = (0.005, 10.0)
# Such a ratio is shown for the power of ten that brings its logarithm to between this and ten times this.
_LEAST_SHOWN = 0.02


class Evidence(NamedTuple):
    """What only the calibrated estimators know. The mappings are by the names of variables."""

    fdr: float
    stand_ins: Mapping[str, list[str]]
    undecided: Mapping[str, float]
    probabilities: Mapping[str, float]
    has_discoveries: bool
    has_kept_columns: bool
    on_the_edge: Sequence[str] = ()


class Shape(NamedTuple):
    """What a flexible fit found."""

    scale: str
    curves: list[Curve]
    interactions: list[tuple[str, str]]


class LeastSquares(NamedTuple):
    intercept: float
    coef: Floats
    errors: Floats


class Facts(NamedTuple):
    target: str
    method: str
    family: Family
    seed: Any
    n_variables: int
    n_rows: int
    intercept: float
    least_squares: LeastSquares  # on the selected columns, whatever the family
    r_squared: float
    event: str  # the label of the outcome that counts as the event, if there is one
    allows_for: list[str]
    evidence: Evidence | None
    dropped: Mapping[str, list[int]] | None = None  # for each reason, the rows of the file that it removed
    has_strata: bool = False
    intervals: Floats = np.empty((0, 2))
    shape: Shape | None = None
    remedies: Sequence[str] = ()  # what was done about a misfit without being asked, and why
    held_out: float | None = None
    indicators: Sequence[str] = ()  # terms that are known to be 0 or 1


def _rounded(value: float, is_ratio: bool) -> str:
    """To four digits, and without an exponent for sums of money. A ratio near 1 gets as many as it needs."""
    digits = 4
    if is_ratio and 0 < abs(value - 1) < 0.01:
        digits = min(3 - int(np.floor(np.log10(abs(value - 1)))), 12)
    return f"{float(f'{value:.{digits}g}'):.{max(digits, 9)}g}"


def _units_shown(table: pd.DataFrame, facts: Facts) -> Floats:
    """For each term, the number of units for which its effect is shown: a power of ten, and mostly 1."""
    words = facts.family.words
    units = np.ones(len(table))
    if not words.ratio or not len(facts.intervals):
        return units
    sizes = np.fmax(table[words.coefficient].abs(), table.std_error).to_numpy(float)
    is_unreadable = (sizes > 0) & ((sizes < _READABLE[0]) | (sizes > _READABLE[1]))
    # An effect without an interval is infinite, in any units.
    is_finite = np.isfinite(sizes) & ~np.isnan(facts.intervals[:, 0])
    is_quantity = [
        term not in facts.indicators and not term.startswith(f"{variable}=")
        for variable, term in zip(table.variable, table.term, strict=True)
    ]
    rescaled = is_unreadable & is_finite & is_quantity
    units[rescaled] = 10 ** np.ceil(np.log10(_LEAST_SHOWN / sizes[rescaled]))
    return units


def _per(units: float) -> str:
    if units == 1:
        return ""
    power = round(np.log10(units))
    number = f"{units:,.{max(-power, 0)}f}" if abs(power) <= 9 else f"1e{power}"
    return f" (per {number})"


def _in_units(table: pd.DataFrame, units: Floats, facts: Facts) -> pd.DataFrame:
    """A row's ratio, its logarithm and its error are all for the units that its name states."""
    if np.all(units == 1):
        return table
    words = facts.family.words
    logs = table[words.coefficient] * units
    return table.assign(
        term=[term + _per(each) for term, each in zip(table.term, units, strict=True)],
        std_error=table.std_error * units,
        **{words.coefficient: logs, words.ratio: np.exp(np.clip(logs, -700, 700))},
    )


def _interval_cells(facts: Facts, units: Floats) -> list[str]:
    """On the scale of the ratio, if the family has one."""
    is_ratio = bool(facts.family.words.ratio)
    ends = np.exp(np.clip(facts.intervals * units[:, None], -700, 700)) if is_ratio else facts.intervals
    return [
        "" if np.isnan(low) else f"{_rounded(low, is_ratio)} to {_rounded(high, is_ratio)}"
        for low, high in ends
    ]


def _cell(name: str, value: float | None) -> str:
    if value is None or pd.isna(value):
        return ""
    return _rounded(value, True) if name.endswith("_ratio") else format(value, _FORMATS[name])


def cells(table: pd.DataFrame, facts: Facts) -> list[list[str]]:
    """A header, and then each term's name and rounded numbers."""
    units = _units_shown(table, facts)
    records = _in_units(table, units, facts).to_dict("records")
    if not facts.has_strata and facts.family.has_intercept:
        records.append({"term": INTERCEPT, facts.family.words.coefficient: facts.intercept})
    numeric = [name for name in table if name in _FORMATS]
    rows = [["variable", *numeric]]
    for row in records:
        numbers = [_cell(name, row.get(name)) for name in numeric]
        rows.append([printable(str(row["term"])), *numbers])
    if len(facts.intervals):
        for row, cell in zip(rows, ["95% interval", *_interval_cells(facts, units), ""], strict=False):
            row.append(cell)
    return rows


def _first_of_each_kind(lines: list[str]) -> list[str]:
    """Lines that differ only in names and numbers are of one kind."""
    kinds = defaultdict(list)
    for line in lines:
        kinds[re.sub(r"""'[^']*'|"[^"]*"|--\w+ \S+$|\brows?\b|[\d,… ]+""", "", line)].append(line)
    shown = []
    for same in kinds.values():
        shown += same[:_LINES_OF_A_KIND]
        if len(same) > _LINES_OF_A_KIND:
            shown.append(f"  … and {len(same) - _LINES_OF_A_KIND:,} more like these. --json has them all.")
    return shown


def stand_in_lines(evidence: Evidence | None) -> list[str]:
    if evidence is None:
        return []
    return [
        f"{lead!r} may stand for {listed(others, _MOST_LISTED)}. Its probability is for any of them; "
        f"alone it has {evidence.probabilities[lead]:.2f}."
        for lead, others in evidence.stand_ins.items()
    ]


def voiding_codes(warnings: list[Alert], family: Family) -> list[str]:
    """Those of the warnings under which the false discovery rate is not promised."""
    voiding = _VOID_THE_RATE | family.voiding
    return list(dict.fromkeys(alert.code for alert in warnings if alert.code in voiding))


def promise(warnings: list[Alert], facts: Facts) -> list[str]:
    evidence = facts.evidence
    if evidence is None:
        return []
    codes = voiding_codes(warnings, facts.family)
    lines = []
    if not evidence.has_discoveries:
        subject = "No variable but the kept ones" if evidence.has_kept_columns else "No variable"
        lines.append(
            f"{subject} is supported at a false discovery rate of {evidence.fdr:g}. That does not show that "
            "none matters."
        )
    if codes:
        lines.append(
            f"The probabilities and the false discovery rate cannot be relied on here: see the warning about "
            f"{' and '.join(codes)}."
        )
    elif evidence.has_discoveries:
        lines.append(f"At most {100 * evidence.fdr:g}% of the discoveries are expected to be false.")
        if evidence.stand_ins:
            lines.append("A discovery with stand-ins is true if any of them has an effect.")
        model = f"{facts.family.words.model} model"
        if facts.shape is not None:
            model = "flexible model" if facts.family.is_least_squares else f"flexible {model}"
        lines.append(f"That rate rests on a {model}. It was measured in simulations, not proved.")
    return lines


def _shape_lines(facts: Facts) -> list[str]:
    shape = facts.shape
    if shape is None:
        return []
    lines = [
        f"A variable has an effect if it changes the distribution of {facts.target}, given the others, in "
        "any form."
    ]
    if curved := [curve.term for curve in shape.curves if curve.is_curved]:
        lines.append(f"Curved effects: {listed(curved, len(curved))}.")
    if shape.interactions:
        pairs = ", ".join(f"{first!r} × {second!r}" for first, second in shape.interactions)
        lines.append(f"Interactions: {pairs}.")
    if shape.scale != AS_IT_IS:
        lines.append(
            f"The model is for the {shape.scale} of {facts.target}. Predictions are in its own units."
        )
    return lines


def verdict(table: pd.DataFrame, warnings: list[Alert], facts: Facts) -> list[str]:
    if facts.evidence is None:
        return [] if len(table) else ["No variable was selected."]
    lines = _shape_lines(facts) + stand_in_lines(facts.evidence)
    undecided = [f"{name!r} {chance:.2f}" for name, chance in facts.evidence.undecided.items()]
    if undecided:
        more = f" and {len(undecided) - _MOST_LISTED:,} more" if len(undecided) > _MOST_LISTED else ""
        lines.append(f"Undecided, with their probabilities: {', '.join(undecided[:_MOST_LISTED])}{more}.")
    if facts.evidence.on_the_edge:
        names = listed(facts.evidence.on_the_edge, _MOST_LISTED)
        lines.append(f"On the edge, so that another seed may decide otherwise: {names}.")
    return lines + promise(warnings, facts)


def legend(table: pd.DataFrame, facts: Facts) -> list[str]:
    words = facts.family.words
    score = []
    if facts.held_out is not None:
        score = [
            f"Held-out {words.score} for {facts.target}: {facts.held_out:.3f} (the selection was redone in "
            "each of five folds)."
        ]
    if not len(table):
        return score
    lines = [f"{name}: {meaning}." for name, meaning in _MEANINGS.items() if name in table]
    if words.ratio:
        quantity = words.quantity.format(target=facts.target, event=facts.event)
        per = ', or for as many as "per" says' if np.any(_units_shown(table, facts) != 1) else ""
        lines.append(f"{words.ratio}: the factor on {quantity}, for one unit more{per}.")
    elif "time" in facts.allows_for and not facts.has_strata:
        lines.append("coefficient: by least squares with AR(1) noise on these columns, in the data's units.")
    else:
        kind = "weighted least squares" if "weights" in facts.allows_for else "OLS"
        within = " within strata" if facts.has_strata else ""
        lines.append(f"coefficient: by {kind} on these columns{within}, in the data's units.")
    if facts.shape is not None:
        lines[-1] += " That is the straight line through each effect; a report draws the curves."
    subject = f"that of {words.coefficient}. It " if words.ratio else ""
    allowed = f"allows for the {' and '.join(facts.allows_for)}, but " if facts.allows_for else ""
    lines.append(f"std_error: {subject}{allowed}ignores the selection, so it is too small for a test.")
    if len(facts.intervals):
        lines.append(
            f"95% interval: for the {words.ratio or words.coefficient}. It allows for the selection."
        )
    if facts.family.is_least_squares:
        of = "" if facts.shape is None else " of the straight lines"
        lines.append(
            f"In-sample R²{of}: {facts.r_squared:.3f} (optimistic, as the same rows chose the variables)."
        )
    return lines + score


def row_lines(facts: Facts) -> list[str]:
    if facts.dropped is None:
        return [f"Rows used: {facts.n_rows:,}."]
    reasons = []
    for reason, rows in sorted(facts.dropped.items(), key=lambda item: -len(item[1])):
        numbers = ", ".join(map(str, rows[:_MOST_LISTED]))
        if len(rows) > _MOST_LISTED:
            numbers += ", …"
        reasons.append(f"  {len(rows):,} with {reason}: {'row' if len(rows) == 1 else 'rows'} {numbers}")
    total = sum(map(len, facts.dropped.values()))
    return [f"Rows used: {facts.n_rows:,}. Rows dropped: {total:,}.", *_first_of_each_kind(reasons)]


def _paragraphs(
    table: pd.DataFrame, warnings: list[Alert], notes: list[str], facts: Facts
) -> tuple[list[list[str]], list[list[str]]]:
    """Those above the table, and those below it."""
    seed = f" Seed: {facts.seed}." if isinstance(facts.seed, int) else ""
    heading = [
        f"Selected {len(set(table.variable))} of {facts.n_variables} variables for {facts.target}",
        f"Method: {facts.method}.{seed}",
        *facts.remedies,
    ]
    above = [_first_of_each_kind(list(map(str, warnings))), heading]
    below = [
        verdict(table, warnings, facts),
        legend(table, facts) + row_lines(facts),
        _first_of_each_kind(notes),
    ]
    return above, below


def as_text(table: pd.DataFrame, warnings: list[Alert], notes: list[str], facts: Facts) -> str:
    above, below = _paragraphs(table, warnings, notes, facts)
    rows = cells(table, facts) if len(table) else []
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    grid = [
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip() for row in rows
    ]
    return "\n\n".join("\n".join(map(printable, block)) for block in (*above, grid, *below) if block)


def as_html(table: pd.DataFrame, warnings: list[Alert], notes: list[str], facts: Facts) -> str:
    def paragraphs(blocks: list[list[str]]) -> str:
        return "".join(f"<p>{'<br>'.join(map(html.escape, block))}</p>" for block in blocks if block)

    above, below = _paragraphs(table, warnings, notes, facts)
    head, *body = cells(table, facts)
    grid = pd.DataFrame(body, columns=head).to_html(index=False, border=0) if len(table) else ""
    return f"<div>{paragraphs(above)}{grid}{paragraphs(below)}</div>"
