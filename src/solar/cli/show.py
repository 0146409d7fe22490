"""A result as text, JSON, CSV or LaTeX."""

import json
import re
from collections import defaultdict

import pandas as pd

from solar.cli.arguments import METHODS
from solar.cli.doubts import listed
from solar.cli.result import Result
from solar.writing.escaping import latex_text, printable, spreadsheet_text

_INTERCEPT = "(intercept)"
_FORMATS = {"probability": ".2f", "q_hat": ".3f", "frequency": ".2f", "coefficient": ".6g", "p_value": ".2g"}
_LATEX_HEADS = {"q_hat": r"$\hat q$", "p_value": "$p$-value"}
_ROWS_LISTED, _LINES_OF_A_KIND = 8, 4


def _with_intercept(result: Result) -> pd.DataFrame:
    records = [
        *result.terms.to_dict("records"),
        {"variable": "", "term": _INTERCEPT, "coefficient": result.intercept},
    ]
    return pd.DataFrame(records, columns=result.terms.columns)


def _cells(result: Result) -> list[list[str]]:
    """A header, and then each term's name and rounded numbers."""
    terms = _with_intercept(result)
    numeric = [name for name in terms if name in _FORMATS]
    return [["variable", *numeric]] + [
        [
            printable(row["term"]),
            *("" if pd.isna(row[name]) else format(row[name], _FORMATS[name]) for name in numeric),
        ]
        for row in terms.to_dict("records")
    ]


def _first_of_each_kind(lines: list[str]) -> list[str]:
    """Lines that differ only in names and numbers are of one kind."""
    kinds = defaultdict(list)
    for line in lines:
        kinds[re.sub(r"""'[^']*'|"[^"]*"|--\w+ \S+$|\brows?\b|[\d,… ]+""", "", line)].append(line)
    return [
        line
        for same in kinds.values()
        for line in same[:_LINES_OF_A_KIND]
        + [f"  … and {len(same) - _LINES_OF_A_KIND:,} more like these. --json has them all."]
        * (len(same) > _LINES_OF_A_KIND)
    ]


def _stand_ins(result: Result) -> list[str]:
    return [
        f"{lead!r} may stand for {listed(others, 8)}. Its probability is for any of them; alone it has "
        f"{result.probabilities[lead]:.2f}."
        for lead, others in result.stand_ins.items()
    ]


def _evidence(result: Result) -> list[str]:
    if result.fdr is None:
        return []
    undecided = [f"{name!r} {chance:.2f}" for name, chance in result.undecided.items()]
    more = f" and {len(undecided) - _ROWS_LISTED:,} more" * (len(undecided) > _ROWS_LISTED)
    found = result.terms.term[~result.terms.term.isin(result.table.keep)]
    return [
        *_stand_ins(result),
        *[f"Undecided, with their probabilities: {', '.join(undecided[:_ROWS_LISTED])}{more}."]
        * bool(undecided),
        f"At most {100 * result.fdr:g}% of the selection is expected to be false."
        if len(found)
        else f"No variable{' but the kept ones' * bool(result.table.keep)} is supported at a false "
        f"discovery rate of {result.fdr:g}. That does not show that none matters.",
        "That rate rests on a linear model. It was measured in simulations, not proved.",
    ]


def as_text(result: Result) -> str:
    table, cells, selected = result.table, _cells(result), result.terms.variable.nunique()
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    dropped = [
        f"  {len(rows):,} with {reason}: {'row' if len(rows) == 1 else 'rows'} "
        + ", ".join([*map(str, rows[:_ROWS_LISTED]), *"…" * (len(rows) > _ROWS_LISTED)])
        for reason, rows in sorted(table.dropped.items(), key=lambda item: -len(item[1]))
    ]
    blocks = [
        _first_of_each_kind([f"Warning: {warning}" for warning in result.warnings]),
        [
            f"Selected {selected} of {len(set(table.groups))} variables for {table.y.name}",
            f"Method: {METHODS[result.method]}. Seed: {result.seed}.",
        ],
        ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip() for row in cells]
        * bool(selected),
        _evidence(result) or ["No variable was selected."] * (not selected),
        [
            "Coefficients are OLS, in the data's units.",
            f"In-sample R²: {result.r_squared:.3f} (optimistic, as the same rows chose the variables).",
        ]
        * bool(selected)
        + [f"Rows used: {len(table.y):,}. Rows dropped: {sum(map(len, table.dropped.values())):,}."]
        + _first_of_each_kind(dropped),
        _first_of_each_kind([note for note in result.notes if not note.startswith("Warning: ")]),
    ]
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks if block)


def as_json(result: Result) -> str:
    by_term = result.terms.set_index("term")
    keys = {
        "coefficient": "coefficients",
        "probability": "joint_probability",
        "q_hat": "q_hat",
        "frequency": "frequency",
        "p_value": "p_values",
    }
    content = {
        "target": result.table.y.name,
        "method": result.method,
        "seed": result.seed,
        "selected": result.terms.variable.unique().tolist(),
        **{key: by_term[column].to_dict() for column, key in keys.items() if column in by_term},
        "intercept": result.intercept,
        "in_sample_r2": result.r_squared,
        "rows_used": len(result.table.y),
        "rows_dropped": result.table.dropped,
        "notes": result.notes,
        "warnings": result.warnings,
    }
    if result.fdr is not None:
        content |= {
            "fdr": result.fdr,
            "probability": result.probabilities,
            "stand_ins": result.stand_ins,
            "undecided": list(result.undecided),
        }
    return json.dumps(content, indent=2, allow_nan=False)


def as_csv(result: Result) -> str:
    terms = _with_intercept(result)
    if result.stand_ins:
        terms["stand_ins"] = [
            spreadsheet_text("; ".join(result.stand_ins.get(name, []))) for name in terms.variable
        ]
    terms[["variable", "term"]] = terms[["variable", "term"]].map(spreadsheet_text)
    return str(terms.to_csv(index=False, lineterminator="\n"))


def as_latex(result: Result) -> str:
    head, *body = _cells(result)
    rows = [[latex_text(name), *(cell.replace("-", "$-$") for cell in numbers)] for name, *numbers in body]
    lines = [
        "% Needs \\usepackage{booktabs}",
        f"\\begin{{tabular}}{{l{'r' * (len(head) - 1)}}}",
        "\\toprule",
        " & ".join(_LATEX_HEADS.get(name, name) for name in head) + r" \\",
        "\\midrule",
        *(" & ".join(row) + r" \\" for row in rows),
        "\\bottomrule",
        *(f"\\multicolumn{{{len(head)}}}{{l}}{{{latex_text(line)}}} \\\\" for line in _stand_ins(result)),
        "\\end{tabular}",
    ]
    return "\n".join(lines) + "\n"
