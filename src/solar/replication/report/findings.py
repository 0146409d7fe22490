"""The verdicts in words. The report, the page of findings and the article take their text from here."""

from typing import Any, NamedTuple

import pandas as pd

from solar.replication.verdicts.published import SIGNALS
from solar.replication.verdicts.rule import CONSISTENT, INCONCLUSIVE, NOT_REPRODUCED, NOT_RUN, REPRODUCED

_UNDER = {"paper": "as printed", "solarpy": "with the authors' settings"}
_SHOWN = (REPRODUCED, CONSISTENT, INCONCLUSIVE, NOT_REPRODUCED, NOT_RUN)
_PLAINLY = {REPRODUCED: "yes", NOT_REPRODUCED: "no", NOT_RUN: "not run"}
_GROUPS = {
    r"table1\.row": "Table 1, whole rows",
    r"table1\.selected": "Table 1, cells that print more than 5",
    r"table2\.": "Table 2",
    r"table3\.b": "Table 3, as ratios",
    r"table4\.(elastic|lasso|solar)": "Table 4 (Sydney)",
    r"example": "The examples",
    r"theory": "The proved claims, by simulation",
    r"(table.\.arithmetic|amdahl|runtime|bsolar)": "Arithmetic and other timings",
}


class Question(NamedTuple):
    """It is answered by the verdict on one claim, so no sentence can outlive its evidence."""

    claim: str
    text: str


_QUESTIONS = {
    "The published tables": [
        Question("table1.row.solar", "Does solar select as many variables as Table 1 says?"),
        Question("table1.row.lasso", "Does the lasso?"),
        Question("table1.row.bsolar-3H", "Does bsolar-3?"),
        Question("table1.row.bolasso-S", "Does bolasso?"),
    ],
    "Solar against the lasso": [
        Question("abstract.i.reduction", "Is solar sparser than the lasso, by the 64% claimed?"),
        Question("abstract.i.accuracy", "Does it find the exact model more often?"),
        Question("section4.stability", "Is it more stable?"),
        Question("abstract.i.load", "Does it take under a third of the time?"),
        Question(
            "abstract.ii.irc",
            "Does it resist a proxy better, where the irrepresentable condition just holds?",
        ),
        Question(
            "abstract.ii.collider.sis.omissions",
            "Does it keep a hidden signal more often than screening does?",
        ),
        Question(
            "abstract.ii.collider.strong-rule.omissions",
            "And more often than the lasso with the strong rule?",
        ),
        Question(
            "abstract.iii.power.signals-forced",
            "Do split tests gain power, if the signals are always tested?",
        ),
        Question(
            "abstract.iii.power.unselected-is-1", "And if a variable that is not selected counts as missed?"
        ),
    ],
    "Bsolar against bolasso": [
        Question("abstract.iv.sparsity", "Is bsolar-3 sparser than bolasso-S?"),
        Question("abstract.iv.ranking", "Does bsolar-10 separate signals from noise better?"),
        Question("abstract.v.time", "Does bsolar-3 take 98% less time than a fully parallel bolasso?"),
    ],
    "Further afield": [
        Question("theory.separation", "With many rows, does the average path rank every signal first?"),
        Question("theory.consistency", "Does Algorithm 2 then recover the exact model?"),
        Question("theory.consistency.theorem-1", "Does the stopping rule of the proofs?"),
        Question(
            "example3.beyond-irc",
            "Does solar still beat the lasso where the irrepresentable condition fails, on the whole?",
        ),
        Question(
            "ames.sparsity.log", "On real house prices, does it keep under half of the lasso's columns?"
        ),
    ],
}


def with_shown(claims: pd.DataFrame) -> pd.DataFrame:
    """``shown`` is the verdict as readers see it."""
    reason = claims.reason.fillna("").astype(str)
    return claims.assign(
        reason=reason, shown=claims.verdict.mask(reason.str.startswith(CONSISTENT), CONSISTENT)
    )


def _number(claim: Any) -> str:
    if pd.isna(claim.replicated):
        return ""
    error = f" ({claim.mc_se:.2g}) [{claim.repetitions:.0f}]" if pd.notna(claim.repetitions) else ""
    return f"{claim.replicated:.{3 if error else 5}g}{error.replace(' (nan)', '')}"


def _published(claim: Any) -> str:
    return "" if pd.isna(claim.published) else f"{claim.relation} {claim.published:.4g}".removeprefix("= ")


def _answer(claims: pd.DataFrame) -> dict[str, str]:
    words = {
        each.protocol: _PLAINLY.get(
            each.shown, "consistent (not shown equal)" if each.shown == CONSISTENT else "not settled"
        )
        for each in claims.itertuples()
    }
    answer = (
        next(iter(words.values()))
        if len(set(words.values())) == 1
        else "; ".join(f"{word} {_UNDER[key]}" for key, word in words.items())
    )
    run = claims.dropna(subset="replicated")
    if run.empty:
        return {"answer": answer.capitalize(), "evidence": ""}
    first, shared = run.iloc[0], run.published.nunique() == 1
    figures = " and ".join(
        f"{_number(each)} {_UNDER[each.protocol]}" + f" against {_published(each)}" * (not shared)
        for each in run.itertuples()
    )
    # A remark that differs between the protocols belongs to neither.
    text = first.text if run.text.nunique() == 1 else first.text.partition(" (")[0]
    claim = f"; {'the paper has' if first.relation == '=' else 'the claim is'} {_published(first)}" * shared
    return {"answer": answer.capitalize(), "evidence": f"{text}: {figures}{claim}."}


def findings(claims: pd.DataFrame) -> dict[str, list[dict[str, str]]]:
    return {
        topic: [{"question": text, **_answer(claims[claims.id == claim])} for claim, text in questions]
        for topic, questions in _QUESTIONS.items()
    }


def caveats(claims: pd.DataFrame) -> list[str]:
    cells, sentences = claims[claims.id.str.startswith("table1.selected")], []
    if absent := int((cells.repetitions == 0).sum()):
        sentences.append(
            f"Not run: {absent} of the {len(cells)} cells of Table 1's upper half, counting both protocols."
        )
    if len(short := cells.repetitions[cells.repetitions.between(1, 199)]):
        sentences.append(
            f"Scaled down: {len(short)} of the {len(cells)} cells have fewer than the paper's 200 "
            f"repetitions, and the fewest is {short.min():.0f}."
        )
    if (claims.verdict[claims.id.str.match(r"table3\.b")] == NOT_RUN).all():
        sentences.append("The timings were not run, so Table 3 and the claims about time have no verdict.")
    if (claims.verdict[claims.text.str.startswith("Sydney")] == NOT_RUN).all():
        sentences.append("The Sydney data was not run, so Table 4 has no verdict. Ames stands in for it.")
    return sentences


def tally(claims: pd.DataFrame) -> list[list[str]]:
    """A header, and the count of each verdict. A printed 5 is left out: hardly any method can miss it."""
    claims = claims[~(claims.id.str.startswith("table1.") & (claims.published == SIGNALS))]
    return [["Claims", "Protocol", *_SHOWN]] + [
        [title, str(protocol), *(str((part.shown == verdict).sum()) for verdict in _SHOWN)]
        for pattern, title in _GROUPS.items()
        for protocol, part in claims[claims.id.str.match(pattern)].groupby("protocol")
    ]


def side_by_side(claims: pd.DataFrame) -> list[dict[str, Any]]:
    """A row for each claim that has a verdict or a note, with a cell for each protocol."""
    rows: dict[str, dict[str, Any]] = {}
    notes = claims.reason.str.startswith("a note")
    for claim in claims[(claims.verdict != NOT_RUN) | claims.published.isna() | notes].itertuples():
        reading = (
            claim.id.rpartition(".")[2]
            if claim.id.startswith(("example1", "abstract.iii.df", "abstract.iii.power"))
            else ""
        )
        first = claims.text[claims.id == claim.id]
        text, remark = (
            (claim.text, "") if first.nunique() == 1 else claim.text.removesuffix(")").rpartition(" (")[::2]
        )
        row = rows.setdefault(
            claim.id,
            {
                "text": (text or remark) + f" ({reading})" * bool(reading),
                "place": claim.place,
                "published": _published(claim),
            },
        )
        rank = (
            f"the printed value is at percentile {claim.percentile:.0f}" if pd.notna(claim.percentile) else ""
        )
        details = "; ".join(
            filter(None, [remark * bool(text), claim.reason.removeprefix(f"{CONSISTENT}: "), rank])
        )
        if _published(claim) != row["published"]:
            details = f"at its settings the paper has {_published(claim)}; {details}"
        row[claim.protocol] = {"number": _number(claim), "verdict": claim.shown, "details": details}
    return list(rows.values())
