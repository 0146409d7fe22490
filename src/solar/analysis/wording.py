"""The sentences that stand beneath the table."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from solar.analysis.cells import INTERVAL, rounded
from solar.analysis.text import first_of_each_kind
from solar.calibrated.families.words import Words
from solar.calibrated.flexible.outcome import AS_IT_IS
from solar.data.alerts import listed

_MOST_LISTED = 8
_LIKELIEST = 10
_MEANINGS = {
    "probability": "that the variable, or one of its stand-ins, has an effect",
    "q_hat": "how early it enters solar's paths, from 1 (always first) to 0 (never)",
    "frequency": "the share of resamples that select it",
    "p_value": "from selecting on one half of the rows and testing on the other",
    INTERVAL: "it allows for the selection",
}


class Evidence(NamedTuple):
    """What only the calibrated estimators know. The mappings are by variable, the likeliest first."""

    fdr: float
    stand_ins: Mapping[str, list[str]]
    undecided: Mapping[str, float]
    probabilities: Mapping[str, float]
    has_discoveries: bool
    has_kept_columns: bool
    on_the_edge: Sequence[str] = ()


def _with_probabilities(probabilities: Mapping[str, float], most: int) -> str:
    shown = ", ".join(f"{name!r} {chance:.2f}" for name, chance in list(probabilities.items())[:most])
    return f"{shown} and {len(probabilities) - most:,} more" if len(probabilities) > most else shown


def on_the_shape(
    target: str, scale: str, curved: list[str], interactions: list[tuple[str, str]]
) -> list[str]:
    lines = [
        f"A variable has an effect if it changes the distribution of {target}, given the others, in any form."
    ]
    if curved:
        lines.append(f"Curved effects: {listed(curved, len(curved))}.")
    if interactions:
        lines.append(
            f"Interactions: {', '.join(f'{first!r} × {second!r}' for first, second in interactions)}."
        )
    if scale != AS_IT_IS:
        lines.append(
            f"The model is for the {scale} of {target}. Effects and predictions are in its own units."
        )
    return lines


def on_a_curve(term: str, predictions: Mapping[float, float], prediction: str) -> str:
    are_whole = all(value.is_integer() for value in predictions)
    values = [f"{value:.15g}" if are_whole else rounded(value) for value in predictions]
    if len(set(values)) < len(values):
        values = [f"{value:.15g}" for value in predictions]
    heights = map(rounded, predictions.values())
    pairs = "; ".join(f"{height} at {value}" for height, value in zip(heights, values, strict=True))
    return f"One number says little of {term!r}. For an average row, {prediction} is {pairs}."


def on_a_kept_variable(name: str, adjustments: list[str]) -> str:
    also = f"{listed(adjustments, len(adjustments))}, which predict it" if adjustments else ""
    return (
        f"{name!r} is kept, so it is no discovery. Its effect is from an unshrunken refit on the selected "
        + (f"columns and on {also}." if also else "columns. No other column predicts it.")
    )


def on_the_evidence(evidence: Evidence, kept: Collection[str]) -> list[str]:
    lines = [
        f"{lead!r} may stand for {listed(others, _MOST_LISTED)}. Its probability is for any of them; "
        f"alone it has {evidence.probabilities[lead]:.2f}."
        for lead, others in evidence.stand_ins.items()
    ]
    if evidence.undecided and evidence.has_discoveries:
        lines.append(
            f"Undecided, with their probabilities: {_with_probabilities(evidence.undecided, _MOST_LISTED)}."
        )
    if evidence.on_the_edge:
        names = listed(evidence.on_the_edge, _MOST_LISTED)
        lines.append(f"On the edge, so that another seed may decide otherwise: {names}.")
    if not evidence.has_discoveries:
        subject = "No other variable" if evidence.has_kept_columns else "No variable"
        lines.append(
            f"{subject} is supported at a false discovery rate of {evidence.fdr:g}. That does not show that "
            "none matters."
        )
        others = [item for item in evidence.probabilities.items() if item[0] not in kept]
        if others:
            likeliest = _with_probabilities(dict(others[:_LIKELIEST]), _LIKELIEST)
            lines.append(f"The likeliest, with their probabilities: {likeliest}.")
    return lines


def on_the_rate(evidence: Evidence, voiding_codes: list[str], words: Words, is_flexible: bool) -> list[str]:
    if voiding_codes:
        return [
            "The probabilities and the false discovery rate cannot be relied on here: see the warning about "
            f"{' and '.join(voiding_codes)}."
        ]
    if not evidence.has_discoveries:
        return []
    lines = [f"At most {100 * evidence.fdr:g}% of the discoveries are expected to be false."]
    if evidence.stand_ins:
        lines.append("A discovery with stand-ins is true if any of them has an effect.")
    model = f"flexible {words.model}" if is_flexible else words.model
    return [*lines, f"That rate rests on a {model} model. It was measured in simulations, not proved."]


def legend(headings: list[str], ratio: str, quantity: str, has_curves: bool) -> list[str]:
    meaning = f"the factor on {quantity}" if ratio else f"the change in {quantity}"
    meaning += ", for one unit more" + (' or as "per" says' if ratio else "")
    meaning += ", in the model that predicts"
    if has_curves:
        meaning += ". For a column of more than two values, it holds between the quartiles"
    meanings = _MEANINGS | {ratio or "effect": meaning}
    return [f"{name}: {meanings[name]}." for name in headings if name in meanings]


def on_the_score(
    words: Words, target: str, in_sample: float, held_out: float | None, has_strata: bool
) -> str:
    score = f"{words.score} within strata" if has_strata else words.score
    if held_out is None:
        return f"In-sample {score}: {in_sample:.3f} (optimistic, as the same rows chose the variables)."
    sentence = (
        f"Held-out {score} for {target}: {held_out:.3f} (the selection was redone in each of five folds)."
    )
    if held_out < words.score_by_chance:
        chance = words.score_by_chance or "zero"
        sentence += f" That is below {chance}: on new rows the model predicts worse than a constant does."
    return sentence


def on_the_rows(n_used: int, dropped: Mapping[str, list[int]] | None) -> list[str]:
    if dropped is None:
        return [f"Rows used: {n_used:,}."]
    reasons = []
    for reason, rows in sorted(dropped.items(), key=lambda item: -len(item[1])):
        numbers = ", ".join(map(str, rows[:_MOST_LISTED]))
        if len(rows) > _MOST_LISTED:
            numbers += ", …"
        reasons.append(f"  {len(rows):,} with {reason}: {'row' if len(rows) == 1 else 'rows'} {numbers}")
    total = sum(map(len, dropped.values()))
    return [f"Rows used: {n_used:,}. Rows dropped: {total:,}.", *first_of_each_kind(reasons)]
