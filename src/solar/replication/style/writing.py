"""The jobs that write a figure or a table."""

from pkgutil import resolve_name
from typing import Any

import matplotlib.style

from solar.replication.planning.job import Job
from solar.replication.style.figures import RC, set_note
from solar.replication.style.tables import as_html, as_latex
from solar.replication.tidy import read_rows, read_yaml, write_csv
from solar.writing.atomic import replacing, write_text
from solar.writing.escaping import spreadsheet_text


def _make(job: Job, function: str, options: dict[str, Any]) -> Any:
    summaries = {name: read_rows(job.paths(name)) for name in job.inputs}
    files = {name: read_yaml(path) for name, path in job.files.items()}
    return resolve_name(function)(**summaries, **files, **options)


def write_figure(job: Job, function: str, title: str, options: dict[str, Any], remark: str) -> None:
    with matplotlib.style.context(["default", RC]):
        figure = _make(job, function, options)
        set_note(figure, f"{figure.get_supxlabel()} {remark}")
        # Without a date, the same results give the same bytes.
        for suffix, metadata in (("png", {"Title": title}), ("pdf", {"Title": title, "CreationDate": None})):
            with replacing(job.outputs[suffix]) as partial:
                figure.savefig(partial, metadata=metadata)
            figure.set_layout_engine("none")


def write_table(job: Job, function: str, title: str, options: dict[str, Any], remark: str) -> None:
    table = _make(job, function, options)
    table = table._replace(note=f"{table.note} {remark}".strip())
    numbers = table.numbers.map(lambda cell: spreadsheet_text(cell) if isinstance(cell, str) else cell)
    write_csv(numbers, job.outputs["csv"])
    write_text(job.outputs["tex"], as_latex(table, title))
    write_text(job.outputs["html"], as_html(table))
