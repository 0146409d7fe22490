"""A result as text, JSON, CSV or LaTeX."""

import json

import pandas as pd

from solar.cli.arguments import METHODS
from solar.cli.result import Result
from solar.writing.escaping import latex_text, printable, spreadsheet_text

_INTERCEPT = "(intercept)"
_FORMATS = {"q_hat": ".3f", "frequency": ".2f", "coefficient": ".6g", "p_value": ".2g"}
_LATEX_HEADS = {"q_hat": r"$\hat q$", "p_value": "$p$-value"}
_ROWS_LISTED = 8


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


def as_text(result: Result) -> str:
    table, cells, selected = result.table, _cells(result), result.terms.variable.nunique()
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = [
        f"Selected {selected} of {len(set(table.groups))} variables for {table.y.name}",
        f"Method: {METHODS[result.method]}. Seed: {result.seed}.",
        "",
        *(
            "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
            for row in cells
        ),
        "",
        "Coefficients are OLS, in the data's units.",
        f"In-sample R²: {result.r_squared:.3f} (optimistic, as the same rows chose the variables).",
        f"Rows used: {len(table.y):,}. Rows dropped: {sum(map(len, table.dropped.values())):,}.",
    ]
    for reason, rows in table.dropped.items():
        listed = ", ".join(map(str, rows[:_ROWS_LISTED])) + (", …" if len(rows) > _ROWS_LISTED else "")
        lines.append(f"  {len(rows):,} with {reason}: {'row' if len(rows) == 1 else 'rows'} {listed}")
    return "\n".join(map(printable, lines + ["", *result.notes] * bool(result.notes)))


def as_json(result: Result) -> str:
    by_term = result.terms.set_index("term")
    keys = {"coefficient": "coefficients", "q_hat": "q_hat", "frequency": "frequency", "p_value": "p_values"}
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
    }
    return json.dumps(content, indent=2, allow_nan=False)


def as_csv(result: Result) -> str:
    terms = _with_intercept(result)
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
        "\\end{tabular}",
    ]
    return "\n".join(lines) + "\n"
