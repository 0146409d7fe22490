"""A table as booktabs LaTeX, as HTML, as Markdown, and as the CSV of its numbers."""

import html
import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from solar.replication.style.words import with_error
from solar.writing.latex import latex_text, tabular

_ROWS_ON_A_PAGE = 40
_LINES_ON_A_PAGE = 60
# More characters than this would have to shrink below a readable size on A4.
_CHARACTERS_ON_A_LINE = 150
# pandas would print a plain line feed as two characters.
_LINE_BREAK = "\N{LINE SEPARATOR}"
_BEYOND_PDFLATEX = r"[^\x20-\x7eÀ-ÏÑ-Ýß-ïñ-ýÿ£€–’]"


class Panel(NamedTuple):
    """Text cells, of one line or several. The index and the columns are the headings.

    ``spans`` stand above runs of columns.
    """

    title: str
    cells: pd.DataFrame
    spans: Mapping[str, str] = {}


class Table(NamedTuple):
    panels: list[Panel]
    note: str
    numbers: pd.DataFrame


def grid(
    long: pd.DataFrame, rows: pd.Series, columns: pd.Series, cells: list[str], absent: str = "not run"
) -> pd.DataFrame:
    """Spread cells over rows and columns, in order of first appearance."""
    frame = pd.DataFrame({"row": rows, "column": columns, "cell": cells}, index=long.index)
    spread = frame.pivot(index="row", columns="column", values="cell")
    return spread.reindex(index=rows.unique(), columns=columns.unique()).fillna(absent)


def mean_panel(
    title: str, summary: pd.DataFrame, rows: pd.Series, columns: pd.Series, digits: int = 2
) -> Panel:
    """A summary's means with their standard errors, spread over rows and columns."""
    cells = [with_error(row, digits) for row in summary.to_dict("records")]
    return Panel(title, grid(summary, rows, columns, cells, absent=""))


def tex(text: str) -> str:
    """pdfLaTeX knows Western letters. Any other character appears as its code point."""
    return re.sub(_BEYOND_PDFLATEX, lambda match: f"U+{ord(match[0]):04X}", latex_text(text))


def _heading(column: str) -> str:
    """What follows a tab only tells columns apart."""
    return column.partition("\t")[0]


def _tex_cell(cell: str) -> str:
    if "\n" not in cell:
        return tex(cell)
    lines = r"\\".join(map(tex, cell.split("\n")))
    return rf"\begin{{tabular}}[t]{{@{{}}r@{{}}}}{lines}\\[2pt]\end{{tabular}}"


def _width(cell: str) -> int:
    return max(map(len, cell.split("\n")))


def _tabular(cells: pd.DataFrame, spans: Mapping[str, str]) -> list[str]:
    head = ["", *(tex(_heading(column)) for column in cells.columns)]
    rows = [list(map(_tex_cell, row)) for row in cells.itertuples()]
    return tabular(
        head, rows, spans=[tex(spans.get(column, "")) for column in cells.columns] if spans else []
    )


def _column_blocks(cells: pd.DataFrame) -> list[pd.DataFrame]:
    """The columns in as few even blocks as fit on a line."""
    widths = np.array([3 + max(map(_width, [_heading(name), *column])) for name, column in cells.items()])
    room = _CHARACTERS_ON_A_LINE - max(map(len, cells.index))
    for count in range(1, len(widths) + 1):
        blocks = np.array_split(np.arange(len(widths)), count)
        if max(widths[block].sum() for block in blocks) <= room:
            break
    return [cells.iloc[:, block] for block in blocks]


def _fitted(cells: pd.DataFrame, spans: Mapping[str, str]) -> str:
    shrink = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%"
    return "\n".join([shrink, *_tabular(cells, spans)]) + "}\\par\\medskip"


def as_latex(table: Table, title: str, label: str = "") -> str:
    """One float for each panel, or for each page of a long one. A wide one is stacked in blocks.

    The first float has the label.
    """
    labelling = f"\\label{{{label}}}" if label else ""
    lines = ["% Needs booktabs, graphicx and amssymb."]
    for name, cells, spans in table.panels:
        if cells.empty:
            continue
        blocks = _column_blocks(cells)
        rows = max(min(_ROWS_ON_A_PAGE, _LINES_ON_A_PAGE // len(blocks) - 2), 1)
        for start in range(0, len(cells), rows):
            caption = ". ".join(filter(None, [title, name])) + (" (continued)" if start else "")
            lines += [
                "\\begin{table}[!htbp]\n\\centering\\footnotesize",
                f"\\caption{{{tex(caption)}.}}{labelling}\\smallskip",
                *(_fitted(block.iloc[start : start + rows], spans) for block in blocks),
                f"\\parbox{{\\linewidth}}{{\\scriptsize {tex(table.note)}}}\n\\end{{table}}",
            ]
            labelling = ""
    return "\n".join(lines) + "\n"


def as_tabular(table: Table) -> str:
    """Without a float, a caption or the note. Several panels are stacked in an outer tabular."""
    panels = [panel for panel in table.panels if not panel.cells.empty]
    if len(panels) == 1:
        return "\n".join(_tabular(panels[0].cells, panels[0].spans)) + "\n"
    lines = [r"\begin{tabular}{@{}l@{}}"]
    for name, cells, spans in panels:
        lines += [rf"\emph{{{tex(name)}}} \\", *_tabular(cells, spans), r"\\ \addlinespace"]
    return "\n".join([*lines, r"\end{tabular}"]) + "\n"


def as_html(table: Table) -> str:
    parts = []
    for name, cells, spans in table.panels:
        if spans:
            cells = cells.set_axis(
                pd.MultiIndex.from_tuples((spans.get(each, ""), _heading(each)) for each in cells), axis=1
            )
        cells = cells.rename_axis(index=None, columns=[None] * cells.columns.nlevels)
        markup = cells.replace("\n", _LINE_BREAK, regex=True).to_html(border=0, justify="right")
        markup = markup.replace(_LINE_BREAK, "<br>")
        scrolling = f'<div class="scroll">{markup}</div>'
        if len(cells) > _ROWS_ON_A_PAGE:
            parts.append(
                f"<details><summary>{html.escape(name or 'The table')}</summary>{scrolling}</details>"
            )
        else:
            parts += [f"<h4>{html.escape(name)}</h4>", scrolling] if name else [scrolling]
    return "\n".join([*parts, f'<p class="note">{html.escape(table.note)}</p>\n'])


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$&])", r"\\\1", text.strip()).replace("\n", "<br>")


def _pipe_table(header: list[str], rows: list[list[str]]) -> str:
    """All columns but the first are aligned to the right."""
    rule = ["---", *["---:"] * (len(header) - 1)]
    lines = [list(map(markdown_text, header)), rule, *(list(map(markdown_text, row)) for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def as_markdown(table: Table, title: str) -> str:
    blocks = [f"# {markdown_text(title)}", markdown_text(table.note)]
    for name, cells, spans in table.panels:
        if cells.empty:
            continue
        if name:
            blocks.append(f"## {markdown_text(name)}")
        header = [f"{_heading(each)} ({spans[each]})" if each in spans else _heading(each) for each in cells]
        blocks.append(_pipe_table(["", *header], [list(map(str, row)) for row in cells.itertuples()]))
    return "\n\n".join(blocks) + "\n"
