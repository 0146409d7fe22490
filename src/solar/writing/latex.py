"""Text and tables as LaTeX, for the command's export and the replication's exhibits."""

import re
from collections.abc import Sequence
from itertools import accumulate, groupby, pairwise

from solar.writing.escaping import printable

_RESERVED = {
    **{character: "\\" + character for character in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    # At the start of a row, these would be read as options of the line break before them.
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
}
_SYMBOLS = {
    "q̂": r"$\hat q$",
    "“": "``",
    "”": "''",
    "✓": r"$\checkmark$",
    "²": "$^2$",
    "†": r"$\dagger$",
    **{
        sign: f"${command}$"
        for sign, command in {"→": r"\to", "≥": r"\ge", "≤": r"\le", "×": r"\times", "−": "-"}.items()
    },
    **{
        sign: f"${command}$"
        for sign, command in {
            "∝": r"\propto",
            "β": r"\beta",
            "η": r"\eta",
            "σ": r"\sigma",
            "λ": r"\lambda",
            "μ": r"\mu",
            "ω": r"\omega",
            "ρ": r"\rho",
            "≈": r"\approx",
            "π": r"\pi",
            "√": r"\surd",
            "…": r"\ldots",
        }.items()
    },
}


def latex_text(text: str) -> str:
    text = re.sub("-(?=-)", "-{}", printable(text).translate(str.maketrans(_RESERVED)))
    text = re.sub(r"(?<![\w}])-(?=\d)", "−", text)
    for symbol, command in _SYMBOLS.items():
        text = text.replace(symbol, command)
    return text


def _row(cells: Sequence[str]) -> str:
    return " & ".join(cells) + r" \\"


def _spanning(spans: Sequence[str]) -> list[str]:
    runs = [(name, len(list(run))) for name, run in groupby(spans)]
    ends = accumulate([1, *(count for _, count in runs)])
    return [
        _row(["", *(f"\\multicolumn{{{count}}}{{c}}{{{name}}}" for name, count in runs)]),
        "".join(f"\\cmidrule(lr){{{before + 1}-{end}}}" for before, end in pairwise(ends)),
    ]


def tabular(
    head: Sequence[str],
    rows: Sequence[Sequence[str]],
    spans: Sequence[str] = (),
    footnotes: Sequence[str] = (),
) -> list[str]:
    """The lines of a booktabs table, from cells that are LaTeX already.

    ``spans`` has a heading for each column but the first, and stands once above a run of equal ones.
    """
    return [
        f"\\begin{{tabular}}{{l{'r' * (len(head) - 1)}}}",
        "\\toprule",
        *(_spanning(spans) if spans else []),
        _row(head),
        "\\midrule",
        *map(_row, rows),
        "\\bottomrule",
        *(_row([f"\\multicolumn{{{len(head)}}}{{l}}{{{line}}}"]) for line in footnotes),
        "\\end{tabular}",
    ]
