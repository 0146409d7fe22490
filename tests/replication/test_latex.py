import re

import pandas as pd
import pytest

from solar.replication.style.tables import Panel, Table, as_latex, as_markdown


@pytest.mark.parametrize(("rows", "columns", "blocks"), [(3, 4, 1), (25, 9, 2), (70, 30, 5)])
def test_a_wide_or_long_table_keeps_every_cell_under_its_headings(rows, columns, blocks):
    cells = pd.DataFrame(
        {f"c{j}": {f"r{i}": f"r{i}c{j}".rjust(18, "x") for i in range(rows)} for j in range(columns)}
    )
    floats = as_latex(Table([Panel("", cells)], "", cells), "Title").split(r"\begin{table}")[1:]
    found = {}
    for text in floats:
        tabulars = text.split(r"\toprule")[1:]
        assert len(tabulars) == blocks and text.count(r"\\") <= 60
        for tabular in tabulars:
            headings, *lines = (line.split(" & ") for line in re.findall(r"(.*) \\\\", tabular))
            for row, *values in lines:
                found |= {(row, name): cell for name, cell in zip(headings[1:], values, strict=True)}
    assert found == cells.stack().to_dict()


def test_a_markdown_table_keeps_odd_names_as_text():
    cells = pd.DataFrame({"a|b": {"*x*": "1 (0.1)"}})
    page = as_markdown(Table([Panel("Part", cells)], "A note.", cells), "Title")
    assert page.endswith("## Part\n\n|  | a\\|b |\n| --- | ---: |\n| \\*x\\* | 1 (0.1) |\n")
