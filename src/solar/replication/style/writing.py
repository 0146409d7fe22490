"""The jobs that write a figure or a table."""

from pathlib import Path
from typing import Any

import matplotlib.style
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from solar.replication.jobs.calls import Inputs, Outputs, resolve
from solar.replication.style.figures import panels, rc_of, set_note
from solar.replication.style.restyling import fit_to_width, make_grey, without_colour_words
from solar.replication.style.tables import Panel, Table, as_html, as_latex, as_markdown, as_tabular, tex
from solar.replication.tidy import read_rows, read_yaml, write_csv
from solar.writing.atomic import replacing, write_text
from solar.writing.escaping import spreadsheet_text

_NOT_RUN = "Not run: this run has none of the fits that it needs."


def _was_run(inputs: Inputs) -> bool:
    return all(Path(file).stat().st_size > 0 for files in inputs.values() for file in files)


def _read(inputs: Inputs) -> dict[str, Any]:
    """Each summary as a DataFrame, and a YAML file, such as the published values, as a dict."""
    return {
        name: read_yaml(files[0]) if files[0].endswith(".yaml") else read_rows(files)
        for name, files in inputs.items()
    }


def _save(figure: Figure, file: str, title: str, **options: Any) -> None:
    # Without a date, the same results give the same bytes.
    no_date = {".pdf": {"CreationDate": None}, ".svg": {"Date": None}}.get(Path(file).suffix, {})
    with replacing(file) as partial:
        figure.savefig(partial, metadata={"Title": title, **no_date}, **options)


def _drawn(
    inputs: Inputs, function: str, style: dict[str, Any], remark: str, options: Any
) -> tuple[Figure, str]:
    """The figure in the style, and its note."""
    if _was_run(inputs):
        figure = resolve(function)(**_read(inputs), **options)
    else:
        figure, axes = panels(1, 1, 1, _NOT_RUN)
        axes[0, 0].set_axis_off()
    note = " ".join(f"{figure.get_supxlabel()} {remark}".split())
    if style["greyscale"]:
        note = without_colour_words(note)
    set_note(figure, note)
    fit_to_width(figure)
    if style["greyscale"]:
        make_grey(figure)
    return figure, note


def write_svg(
    inputs: Inputs, outputs: Outputs, function: str, style: dict[str, Any], params: dict[str, Any]
) -> None:
    """``params`` are those of the figure's own rule."""
    options = dict(params)
    title, remark = options.pop("title"), options.pop("remark", "")
    with matplotlib.style.context(["default", rc_of(style)]):
        figure, _ = _drawn(inputs, function, style, remark, options)
        _save(figure, outputs["svg"], title)


def write_figure(
    inputs: Inputs,
    outputs: Outputs,
    function: str,
    style: dict[str, Any],
    title: str,
    remark: str = "",
    **options: Any,
) -> None:
    with matplotlib.style.context(["default", rc_of(style)]):
        figure, note = _drawn(inputs, function, style, remark, options)
        label = set_note(figure, note)
        _save(figure, outputs["png"], title)
        figure.set_layout_engine(None)  # The layout stays, and the next files need no draft of their own.
        _save(figure, outputs["pdf"], title)

        note_box = label.get_window_extent().transformed(figure.dpi_scale_trans.inverted())
        label.set_visible(False)
        above = Bbox.from_extents(0, note_box.y1, *figure.get_size_inches())
        _save(figure, outputs["bare"], title, bbox_inches=above)
    write_text(outputs["note"], f"{note}\n")
    write_text(outputs["latex_note"], f"{tex(note)}\n")


def write_table(
    inputs: Inputs, outputs: Outputs, function: str, title: str, remark: str = "", **options: Any
) -> None:
    if _was_run(inputs):
        table = resolve(function)(**_read(inputs), **options)
    else:
        cells = pd.DataFrame({"status": {"All": "not run"}})
        table = Table([Panel("", cells)], _NOT_RUN, cells)
    table = table._replace(note=f"{table.note} {remark}".strip())
    numbers = table.numbers.map(lambda cell: spreadsheet_text(cell) if isinstance(cell, str) else cell)
    write_csv(numbers, outputs["csv"])
    write_text(outputs["tex"], as_latex(table, title, label=f"tab:{Path(outputs['tex']).stem}"))
    write_text(outputs["tabular"], as_tabular(table))
    write_text(outputs["html"], as_html(table))
    write_text(outputs["md"], as_markdown(table, title))
