"""The job that writes a table."""

from pkgutil import resolve_name
from typing import Any

from solar.atomic import replacing
from solar.escaping import spreadsheet_text
from solar.replication.exhibits.inputs import load
from solar.replication.exhibits.tables import as_html, as_latex
from solar.replication.summaries.common import write_csv


def write_table(
    outputs: Any, function: str, title: str, files: dict[str, str], options: dict[str, Any]
) -> None:
    table = resolve_name(function)(**load(files), **options)
    numbers = table.numbers.map(lambda cell: spreadsheet_text(cell) if isinstance(cell, str) else cell)
    write_csv(numbers, outputs["csv"])
    for suffix, text in (("tex", as_latex(table, title)), ("html", as_html(table))):
        with replacing(outputs[suffix]) as partial:
            partial.write_text(text, encoding="utf-8")
