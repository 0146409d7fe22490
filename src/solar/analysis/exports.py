"""A fresh result as JSON, CSV or LaTeX."""

import json
import textwrap
from typing import Any

import pandas as pd

from solar.analysis.result import Result
from solar.data.alerts import Alert
from solar.writing.escaping import printable, spreadsheet_text
from solar.writing.latex import latex_text, tabular

_JSON_KEYS = {
    "coefficient": "coefficients",
    "probability": "joint_probability",
    "q_hat": "q_hat",
    "frequency": "frequency",
    "p_value": "p_values",
    "std_error": "standard_errors",
}
_LATEX_HEADS = {"q_hat": r"$\hat q$", "p_value": "$p$-value"}
# Programs may count on the places of the columns, so new ones go to the end.
_FIRST_COLUMNS = (
    "variable",
    "term",
    "probability",
    "frequency",
    "q_hat",
    "coefficient",
    "p_value",
    "stand_ins",
)
_LAST_COLUMNS = ("estimate", "effect_low", "effect_high", "kept")
# The characters in a line of a LaTeX table's notes.
_NOTE_WIDTH = 80


def caution(result: Result) -> str:
    """One sentence for an export that has no room for the warnings themselves."""
    if not result.warnings:
        return ""
    sentence = f"Warnings: {', '.join(dict.fromkeys(code for code, _ in result.warnings))}."
    if result.exports["evidence"] is not None and not result.rate_promised:
        sentence += " The false discovery rate is not promised."
    return sentence


def _by_term(result: Result) -> dict[str, Any]:
    """``coefficients`` are those of least squares, whatever the family."""
    exports, words = result.exports, result.exports["words"]
    table = result.table | {
        "coefficient": exports["coefficients"],
        "coefficient_errors": exports["coefficient_errors"],
    }
    keys = dict(_JSON_KEYS)
    if words.ratio:
        keys |= {words.ratio: f"{words.ratio}s", words.coefficient: words.coefficient}
        keys["coefficient_errors"] = "coefficient_standard_errors"
    terms = table["term"]
    content = {key: dict(zip(terms, table[name], strict=True)) for name, key in keys.items() if name in table}
    return content | {"standard_errors_of": keys[words.coefficient]}


def _evidence(result: Result) -> dict[str, Any]:
    evidence, table = result.exports["evidence"], result.table
    if evidence is None:
        return {}
    return {
        "fdr": evidence.fdr,
        "probability": evidence.probabilities,
        "stand_ins": evidence.stand_ins,
        "undecided": list(evidence.undecided),
        "on_the_edge": evidence.on_the_edge,
        "intervals": {
            term: ends for term, *ends in zip(table["term"], table["low"], table["high"], strict=True)
        },
        **{key: result.exports[key] for key in ("curved", "interactions")},
    }


def _effects(result: Result) -> dict[str, Any]:
    table = result.table
    scale = result.exports["words"].ratio or "difference"
    rows = zip(table["term"], table["estimate"], table["effect_low"], table["effect_high"], strict=True)
    kept = [name for name, is_kept in zip(table["variable"], table["kept"], strict=True) if is_kept]
    return {
        "kept": list(dict.fromkeys(kept)),
        "effects": {
            term: {"estimate": estimate, "low": low, "high": high, "scale": scale}
            for term, estimate, low, high in rows
        },
    }


def as_json(result: Result, method: str) -> str:
    exports = result.exports
    warnings = [Alert(*each) for each in result.warnings]
    content: dict[str, Any] = {
        "target": result.modelled,
        "method": method,
        **{key: exports[key] for key in ("family", "shape", "event", "seed")},
        "selected": list(dict.fromkeys(result.table["variable"])),
        "rate_promised": result.rate_promised,
        **_effects(result),
        **_by_term(result),
        **{key: exports[key] for key in ("intercept", "in_sample_r2", "rows_used", "rows_dropped")},
        "held_out_score": result.held_out,
        "notes": [*map(str, warnings), *result.remedies, *result.notes],
        "warnings": [alert.message for alert in warnings],
        "warning_codes": [alert.code for alert in warnings],
    }
    return json.dumps(content | _evidence(result), indent=2, allow_nan=False)


def as_csv(result: Result) -> str:
    exports, evidence = result.exports, result.exports["evidence"]
    table = result.frame().assign(coefficient=exports["coefficients"])
    last = {"variable": "", "term": "(intercept)", "coefficient": exports["intercept"]}
    last[exports["words"].coefficient] = exports["refit_intercept"]
    table = pd.DataFrame([*table.to_dict("records"), last], columns=table.columns)
    if evidence is not None and evidence.stand_ins:
        table["stand_ins"] = ["; ".join(evidence.stand_ins.get(name, [])) for name in table.variable]
    if result.warnings:
        table["warnings"] = caution(result)
    names = table.columns.intersection(["variable", "term", "stand_ins"])
    table[names] = table[names].map(spreadsheet_text)
    first = [name for name in _FIRST_COLUMNS if name in table]
    others = [name for name in table if name not in (*first, *_LAST_COLUMNS)]
    return str(table[[*first, *others, *_LAST_COLUMNS]].to_csv(index=False, lineterminator="\n"))


def as_latex(result: Result) -> str:
    head, *body = result.cells
    notes = [*(str(Alert(*each)) for each in result.warnings), *result.remedies, *result.verdict]
    footnotes = [
        latex_text(line)
        for note in notes
        for line in textwrap.wrap(printable(note), _NOTE_WIDTH, break_on_hyphens=False)
    ]
    headings = [_LATEX_HEADS.get(name, latex_text(name)) for name in head]
    lines = tabular(headings, [list(map(latex_text, row)) for row in body], footnotes=footnotes)
    return "\n".join(["% Needs \\usepackage{booktabs}", *lines]) + "\n"
