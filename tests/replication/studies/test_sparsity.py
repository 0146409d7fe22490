import pandas as pd
import pytest
from matplotlib.text import Text

from solar.replication.studies.sparsity.as_published import table1_agreement, table2_paper
from solar.replication.studies.sparsity.summaries import frequency_lists, frequency_ranks


def test_table_2_ranks_the_redundant_variables_beneath_the_published_frequencies(published):
    fit = {"method": "bsolar-10H", "protocol": "paper", "p": 100, "n": 200, "repetition": 1}
    rows = pd.DataFrame(
        [
            fit | {"frequencies": "0:1 1:1 2:1 3:1 4:0.9 17:0.5 8:0.2", "gap": 0.4},
            fit | {"frequencies": "0:1 1:1 2:1 3:1 4:1 5:0.3", "gap": 0.7, "repetition": 2},
        ]
    )
    (panel,) = table2_paper(frequency_ranks(rows), frequency_lists(rows), published, 256).panels
    cells = panel.cells["bsolar-10, as described"].tolist()
    assert cells[:4] == ["1.00\n0.95 (0.05)", "0.10\n0.40 (0.10)", "0.10\n0.10 (0.10)", "0.00\n0.00 (0.00)"]
    assert cells[-1] == "0.90\n0.55 (0.15)"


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
