import pandas as pd
import pytest
from matplotlib.text import Text

from solar.replication.studies.sparsity.as_published import table1_agreement, table2_paper


def test_each_frequency_bound_appears_once_and_holds_for_its_variables():
    lists = pd.DataFrame(
        {"method": "bolasso-H", "protocol": "both", "column": range(5)}
        | {"frequency": [1, 0.996, 0.797, 0.793, 0.57]}
    )
    assert table2_paper(lists, 256).panels[0].cells.variables.to_dict() == {
        "frequency ≥ 1.00": "x0",
        "frequency ≥ 0.99": "x0, x1",
        "frequency ≥ 0.79": "x0, x1, x2, x3",
        "frequency ≥ 0.57": "x0, x1, x2, x3, x4",
    }


@pytest.mark.parametrize("missing", [0, 1])
def test_table_1_speaks_of_missing_settings_only_if_there_are_some(published, missing):
    cells = pd.DataFrame(
        [
            (method, *map(int, setting.split("/")))
            for method in published["table1"]["selected"]
            for setting in published["settings"]
        ],
        columns=["method", "p", "n"],
    ).assign(protocol="both", measure="redundant", mean=1.0, se=0.1, repetitions=200)
    figure = table1_agreement(cells.iloc[missing:], published, 256)
    words = " ".join(" ".join(text.get_text() for text in figure.findobj(Text)).split())
    assert ("were not run" in words) == bool(missing)
