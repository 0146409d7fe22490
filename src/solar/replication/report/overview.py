"""The findings with which the README, the report and the article open: the numbers, and then the word."""

from collections.abc import Callable
from typing import NamedTuple

import pandas as pd

from solar.replication.report.estimates import Estimates
from solar.replication.verdicts.published import PROTOCOLS, SYDNEY
from solar.replication.verdicts.rule import DEPENDS_ON_THE_READING, NOT_RUN


class Measure(NamedTuple):
    text: str
    published: str
    found: Callable[[Estimates], str]


class Entry(NamedTuple):
    claim: str
    text: str
    measures: list[Measure]


class Line(NamedTuple):
    text: str
    published: str
    found: list[str]  # for each protocol
    repetitions: str


class Judged(NamedTuple):
    """A protocol under which the claim is not judged has no verdict."""

    verdict: str
    remark: str


class Finding(NamedTuple):
    text: str
    lines: list[Line]
    verdicts: list[Judged]  # for each protocol


def _missed(found: Estimates, reading: str) -> str:
    solar, lasso = (found.percent(f"example1.{method}.{reading}") for method in ("solar", "lasso"))
    return f"{solar} against {lasso}"


def _missed_if_handed_the_signals(found: Estimates) -> str:
    return _missed(found, "signals-forced" if found.protocol == "paper" else "solarpy")


def _only_as_described(figure: Callable[[Estimates], str]) -> Callable[[Estimates], str]:
    return lambda found: figure(found) if found.protocol == "paper" else "does not apply"


def _on_sydney(found: Estimates) -> str:
    counts = (found.number(f"table4.solar.{form}.selected", 1) for form in ("linear", "log"))
    return " and ".join(dict.fromkeys(counts))


_ENTRIES = [
    Entry(
        "abstract.i",
        "(i) Solar is sparser, more accurate and faster than the lasso",
        [
            Measure(
                "Cut in redundant variables (our bound: 57.6%)",
                "64–84%",
                lambda found: found.percents("abstract.i.reduction", "abstract.i.reduction-descent"),
            ),
            Measure(
                "Lead in the share of exact models (our bound: 0.1)",
                "not measured",
                lambda found: found.numbers("abstract.i.accuracy", "abstract.i.accuracy-descent"),
            ),
            Measure(
                "Time over the LARS lasso's, on scikit-learn",
                "under 33%",
                lambda found: found.percents("abstract.i.load"),
            ),
            Measure(
                "The same on our faster code (not judged)", "", lambda found: found.percents("kernel.i.load")
            ),
        ],
    ),
    Entry(
        "abstract.ii",
        "(ii) Under dependence, it avoids the errors of screening and of the lasso's rules",
        [
            Measure(
                "Example 2a: solar keeps x1 (our bound: 90%)",
                "it is kept",
                lambda found: found.percent("example2a.solar-keeps-x1"),
            ),
            Measure(
                "Example 2b: it keeps the redundant x3 (our bound: 10%)",
                "it is rejected",
                lambda found: found.percent("example2b.solar-keeps-x3"),
            ),
            Measure(
                "Example 3: it keeps the redundant x5",
                "under 10%",
                lambda found: found.percents("example3.solar"),
            ),
            Measure(
                "Example 3: the lasso keeps x5", "25–50%", lambda found: found.percents("example3.lasso")
            ),
        ],
    ),
    Entry(
        "abstract.iii",
        "(iii) Tests miss a weak signal less often after solar than after the lasso",
        [
            Measure(
                "Misses, if the true signals are always tested",
                "5% against over 25%",
                _missed_if_handed_the_signals,
            ),
            Measure(
                "Misses, if only those selected are tested",
                "",
                _only_as_described(lambda found: _missed(found, "unselected-is-1")),
            ),
        ],
    ),
    Entry(
        "abstract.iv",
        "(iv) Bsolar is sparser than bolasso, at the cost of one lasso",
        [
            Measure(
                "Variables selected by bsolar on 3 resamples",
                "5.1–6.0",
                lambda found: found.numbers("table1.row.bsolar-3H", digits=1),
            ),
            Measure(
                "Variables selected by bolasso-S",
                "5.5–7.6",
                lambda found: found.numbers("table1.row.bolasso-S", digits=1),
            ),
            Measure(
                "Time in lassos, on scikit-learn (our bound: 1.5)",
                "1",
                lambda found: found.numbers("abstract.iv.load", digits=1),
            ),
            Measure(
                "The same on our code (not judged)",
                "",
                lambda found: found.numbers("kernel.iv.load", digits=1),
            ),
        ],
    ),
    Entry(
        "abstract.v",
        "(v) Bsolar is far faster than a parallel bolasso (modelled from one core, with K = 3)",
        [
            Measure(
                "Time over the LARS bolasso's, on scikit-learn",
                "2%",
                lambda found: found.percents("abstract.v.time", digits=1),
            ),
            Measure(
                "The same on our code (not judged)",
                "",
                lambda found: found.percents("kernel.v.time", digits=1),
            ),
        ],
    ),
    Entry(
        "table1.row.solar",
        "Table 1: solar's counts",
        [
            Measure(
                "Variables selected", "8.7–18.5", lambda found: found.numbers("table1.row.solar", digits=1)
            )
        ],
    ),
    Entry(
        "theory.consistency.theorem-1",
        "Theorem 1: forward selection with the theorem's stopping rule is consistent",
        [
            Measure(
                "Exact models at n = 1,600 (our bound: 90%)",
                "tends to 100%",
                _only_as_described(lambda found: found.percent("theory.consistency.theorem-1")),
            ),
            Measure(
                "The same for solar itself (not judged)",
                "",
                lambda found: found.percent("theory.consistency"),
            ),
        ],
    ),
    Entry(
        "table4.solar.linear.selected",
        "Table 4: solar is sparse on Sydney house prices",
        [Measure("Variables, in levels and in logs", "9 and 11", _on_sydney)],
    ),
]


def _line(measure: Measure, claims: pd.DataFrame) -> Line:
    estimates = [Estimates(claims, protocol) for protocol in PROTOCOLS]
    found = [measure.found(each) for each in estimates]
    counts = sorted(set().union(*(each.repetitions for each in estimates)))
    span = " to ".join(dict.fromkeys(f"{count:,}" for count in counts[:1] + counts[-1:]))
    return Line(measure.text, measure.published, found, span)


def _judged(name: str, protocol: str, claims: pd.DataFrame) -> Judged:
    own = claims[(claims.id == name) & (claims.protocol == protocol)]
    if own.empty:
        return Judged("", "")
    claim = own.iloc[0]
    # The remark of a claim without parts only adds a figure.
    has_parts = claim.kind in ("all", "readings") or name.startswith("table1.")
    if claim.reason.startswith(DEPENDS_ON_THE_READING):
        return Judged(claim.shown, DEPENDS_ON_THE_READING)
    return Judged(claim.shown, claim.remark if has_parts else "")


def overview(claims: pd.DataFrame) -> list[Finding]:
    return [
        Finding(
            entry.text,
            [_line(measure, claims) for measure in entry.measures],
            [_judged(entry.claim, protocol, claims) for protocol in PROTOCOLS],
        )
        for entry in _ENTRIES
    ]


def further_findings(claims: pd.DataFrame) -> dict[str, str]:
    """What our own studies show of solar as described, by the exhibit behind each."""
    sentences: dict[str, Callable[[Estimates], str]] = {
        "validation_share_plot": lambda found: (
            "More rows do not make solar exact, because it chooses its size on held-out rows. Theory says "
            "that it keeps Example 2b's x3 in 42% of data sets at any large n, and at n = 1,000 it does so "
            f"in {found.percent('example2b.solar-keeps-x3')}"
        ),
        "sparser_peers": lambda found: (
            f"On the paper's design, MCP finds the exact model in {found.percent('peers.mcp')} more of the "
            f"data sets than solar does, and the relaxed lasso in {found.percent('peers.relaxed-lasso')} more"
        ),
        "averaging": lambda found: (
            f"Averaging the paths gives {found.percent('averaging.size')} of solar's lead over the lasso in "
            f"size, and {found.percent('averaging.exact')} of its lead in exact models. The least-squares "
            "refit gives the rest"
        ),
        "real_tables_plot": lambda found: (
            f"On public tables, each one repetition, solar keeps {found.percent('real.sparsity')} as many "
            f"columns as the lasso. Its held-out R² is lower by {found.number('real.fit', 1)} points, if a "
            "negative one counts as 0"
        ),
    }
    findings = {}
    for exhibit, sentence in sentences.items():
        found = Estimates(claims, "paper")
        text = sentence(found)
        if NOT_RUN not in text:
            findings[exhibit] = f"{text}. That rests on {min(found.repetitions):,} repetitions."
    return findings


def caveats(claims: pd.DataFrame) -> list[str]:
    cells = claims[claims.id.str.startswith("table1.selected")]
    sentences = []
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
    if (claims.verdict[claims.data == SYDNEY] == NOT_RUN).all():
        sentences.append("The Sydney data was not run, so Table 4 has no verdict. Ames stands in for it.")
    return sentences
