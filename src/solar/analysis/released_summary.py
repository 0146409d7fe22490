"""A summary as version 0.3 pickled it. Its effects stay those of the ordinary refit."""

from collections import namedtuple
from typing import Any

import numpy as np

from solar.analysis import wording
from solar.analysis.cells import Row, cells
from solar.analysis.checks.running import voiding_codes
from solar.analysis.describing import plotted
from solar.analysis.result import Result, effect_columns, plain

# Pickles name these.
Evidence = wording.Evidence
Curve = namedtuple("Curve", "term is_curved x effect error rug")
Shape = namedtuple("Shape", "scale curves interactions")
LeastSquares = namedtuple("LeastSquares", "intercept coef errors")
Facts = namedtuple(
    "Facts",
    "target method family seed n_variables n_rows intercept least_squares r_squared event allows_for "
    "evidence dropped has_strata intervals shape remedies held_out indicators",
)


def _verdict(facts: Facts, voiding: list[str]) -> list[str]:
    lines = []
    if facts.shape is not None:
        curved = [curve.term for curve in facts.shape.curves if curve.is_curved]
        lines += wording.on_the_shape(facts.target, facts.shape.scale, curved, facts.shape.interactions)
    if facts.evidence is not None:
        lines += wording.on_the_evidence(facts.evidence, ())
        lines += wording.on_the_rate(facts.evidence, voiding, facts.family.words, facts.shape is not None)
    return lines


def result_of_summary(state: dict[str, Any]) -> Result:
    table, facts = state["table"], state["_facts"]
    words = facts.family.words
    ratio = words.ratio.replace("_", " ")
    columns = table.to_dict("list")
    ends = np.full((len(table), 2), np.nan)
    if facts.evidence is not None:
        ends = facts.intervals
        columns["low"], columns["high"] = plain(ends.T)
    effects = np.column_stack([table[words.coefficient], ends])
    score = list(table.columns.intersection(["probability", "frequency", "q_hat"]))[:1]
    rows = [
        Row(record["term"], estimate, low, high, {name: record[name] for name in score})
        for record, (estimate, low, high) in zip(table.to_dict("records"), effects.tolist(), strict=True)
    ]
    voiding = voiding_codes(state["warnings"], facts.family)
    selected = f"Selected {table.variable.nunique()} of {facts.n_variables} variables for {facts.target}"
    return Result(
        modelled=facts.target,
        question=selected,
        prediction="",
        heading=[selected, f"Method: {facts.method}."],
        table=columns | effect_columns(effects, [False] * len(rows), ratio),
        ratio=ratio,
        effects=list(map(plotted, rows)),
        cells=cells(rows, ratio),
        warnings=list(map(list, state["warnings"])),
        rate_promised=facts.evidence is not None and not voiding,
        held_out=facts.held_out,
        remedies=list(facts.remedies),
        verdict=_verdict(facts, voiding),
        legend=["Version 0.3 made this summary, so its effects are those of an ordinary refit."],
        rows=wording.on_the_rows(facts.n_rows, facts.dropped),
        columns=[],
        notes=state["notes"],
        scale="",
        curves=[],
        exports={},
    )
