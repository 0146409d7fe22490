"""A result as plain text."""

import re
from collections import defaultdict
from collections.abc import Iterable

from solar.analysis.cells import NOTE
from solar.analysis.result import Result
from solar.data.alerts import Alert
from solar.writing.escaping import printable

_LINES_OF_A_KIND = 4
_NAMES_AND_NUMBERS = re.compile(r"""'[^']*'|"[^"]*"|--\w+ \S+$|\brows?\b|[\d,… ]+""")


def first_of_each_kind(lines: Iterable[str], kinds: Iterable[str] | None = None) -> list[str]:
    """Without ``kinds``, the lines that differ only in names and numbers are of one."""
    lines = list(lines)
    by_kind = defaultdict(list)
    for line, kind in zip(lines, kinds or (_NAMES_AND_NUMBERS.sub("", line) for line in lines), strict=True):
        by_kind[kind].append(line)
    shown = []
    for same in by_kind.values():
        shown += same[:_LINES_OF_A_KIND]
        if len(same) > _LINES_OF_A_KIND:
            shown.append(f"  … and {len(same) - _LINES_OF_A_KIND:,} more like these. --json has them all.")
    return shown


def _grid(cells: list[list[str]]) -> list[str]:
    """Words are aligned to the left, and numbers to the right."""
    columns = []
    for column in zip(*(map(printable, row) for row in cells), strict=True):
        align = str.ljust if column[0] in ("variable", NOTE) else str.rjust
        width = max(map(len, column))
        columns.append([align(cell, width) for cell in column])
    return ["  ".join(row).rstrip() for row in zip(*columns, strict=True)]


def as_text(result: Result) -> str:
    warnings = [Alert(*each) for each in result.warnings]
    paragraphs = [
        first_of_each_kind(map(str, warnings), [alert.code for alert in warnings]),
        result.heading + result.remedies,
        _grid(result.cells) if result.effects else [],
        result.verdict,
        result.legend + result.rows,
        first_of_each_kind(result.notes),
    ]
    return "\n\n".join("\n".join(map(printable, lines)) for lines in paragraphs if lines)
