"""A summary as JSON, CSV or LaTeX."""

import json
import textwrap
from typing import Any

import pandas as pd

from solar.analysis.describing import plain_intervals
from solar.analysis.summary import Summary
from solar.analysis.text import INTERCEPT, cells, promise, stand_in_lines
from solar.writing.escaping import latex_text, printable, spreadsheet_text

_JSON_KEYS = {
    "coefficient": "coefficients",
    "probability": "joint_probability",
    "q_hat": "q_hat",
    "frequency": "frequency",
    "p_value": "p_values",
    "std_error": "standard_errors",
}
_LATEX_HEADS = {"q_hat": r"$\hat q$", "p_value": "$p$-value", "std_error": "naive s.e."}
# Programs may count on the places of the columns up to std_error.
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
# The characters in a line of a LaTeX table's notes.
_NOTE_WIDTH = 80


def caution(summary: Summary) -> str:
    """One sentence for an export that has no room for the warnings themselves."""
    if not summary.warnings:
        return ""
    codes = ", ".join(dict.fromkeys(alert.code for alert in summary.warnings))
    is_withheld = summary._facts.evidence is not None and not summary.rate_promised
    return f"Warnings: {codes}." + " The false discovery rate is not promised." * is_withheld


def _by_term(summary: Summary) -> dict[str, Any]:
    """``coefficients`` are those of least squares, whatever the family."""
    facts = summary._facts
    words = facts.family.words
    _, coefficients, errors = facts.least_squares
    table = summary.table.assign(coefficient=coefficients, coefficient_errors=errors).set_index("term")
    table = table.astype(object).where(table.notna(), None)
    keys = dict(_JSON_KEYS)
    if words.ratio:
        keys |= {words.ratio: f"{words.ratio}s", words.coefficient: words.coefficient}
        keys["coefficient_errors"] = "coefficient_standard_errors"
    content = {key: table[column].to_dict() for column, key in keys.items() if column in table}
    return content | {"standard_errors_of": keys[words.coefficient]}


def _evidence(summary: Summary) -> dict[str, Any]:
    evidence, shape = summary._facts.evidence, summary._facts.shape
    if evidence is None:
        return {}
    return {
        "fdr": evidence.fdr,
        "probability": evidence.probabilities,
        "stand_ins": evidence.stand_ins,
        "undecided": list(evidence.undecided),
        "on_the_edge": evidence.on_the_edge,
        "intervals": plain_intervals(summary),
        "curved": [curve.term for curve in shape.curves if curve.is_curved] if shape else [],
        "interactions": shape.interactions if shape else [],
    }


def as_json(summary: Summary, method: str) -> str:
    facts = summary._facts
    content: dict[str, Any] = {
        "target": facts.target,
        "method": method,
        "family": facts.family.name,
        "shape": "linear" if facts.shape is None else "flexible",
        "event": facts.event or None,
        "seed": facts.seed,
        "selected": list(dict.fromkeys(summary.table.variable)),
        "rate_promised": summary.rate_promised,
        **_by_term(summary),
        "intercept": facts.least_squares.intercept,
        "in_sample_r2": facts.r_squared,
        "held_out_score": facts.held_out,
        "rows_used": facts.n_rows,
        "rows_dropped": facts.dropped,
        "notes": [*map(str, summary.warnings), *facts.remedies, *summary.notes],
        "warnings": [alert.message for alert in summary.warnings],
        "warning_codes": [alert.code for alert in summary.warnings],
    }
    return json.dumps(content | _evidence(summary), indent=2, allow_nan=False)


def as_csv(summary: Summary) -> str:
    facts = summary._facts
    intercept, coefficients, _ = facts.least_squares
    table = summary.table.assign(coefficient=coefficients)
    if facts.evidence is not None:
        table[["low", "high"]] = facts.intervals
    last = {"variable": "", "term": INTERCEPT, "coefficient": intercept}
    last[facts.family.words.coefficient] = facts.intercept
    table = pd.DataFrame([*table.to_dict("records"), last], columns=table.columns)
    if facts.evidence is not None and facts.evidence.stand_ins:
        table["stand_ins"] = ["; ".join(facts.evidence.stand_ins.get(name, [])) for name in table.variable]
    if summary.warnings:
        table["warnings"] = caution(summary)
    names = table.columns.intersection(["variable", "term", "stand_ins"])
    table[names] = table[names].map(spreadsheet_text)
    order = [name for name in _FIRST_COLUMNS if name in table]
    order += [name for name in table if name not in order]
    return str(table[order].to_csv(index=False, lineterminator="\n"))


def as_latex(summary: Summary) -> str:
    facts = summary._facts
    head, *body = cells(summary.table, facts)
    rows = [[latex_text(name), *(cell.replace("-", "$-$") for cell in numbers)] for name, *numbers in body]
    notes = [*stand_in_lines(facts.evidence), *facts.remedies, *map(str, summary.warnings)]
    if not summary.rate_promised:
        notes += promise(summary.warnings, facts)
    footnotes = [
        line for note in notes for line in textwrap.wrap(printable(note), _NOTE_WIDTH, break_on_hyphens=False)
    ]
    lines = [
        "% Needs \\usepackage{booktabs}",
        f"\\begin{{tabular}}{{l{'r' * (len(head) - 1)}}}",
        "\\toprule",
        " & ".join(_LATEX_HEADS.get(name, latex_text(name.replace("_", " "))) for name in head) + r" \\",
        "\\midrule",
        *(" & ".join(row) + r" \\" for row in rows),
        "\\bottomrule",
        *(f"\\multicolumn{{{len(head)}}}{{l}}{{{latex_text(line)}}} \\\\" for line in footnotes),
        "\\end{tabular}",
    ]
    return "\n".join(lines) + "\n"
