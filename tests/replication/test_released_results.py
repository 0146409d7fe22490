"""Result rows and configs of version 0.1 still open."""

import yaml
from helpers import DATA
from workflow_helpers import SCHEMA, read_config

from solar.replication.jobs.schema import check_config
from solar.replication.studies.sparsity.summaries import selection
from solar.replication.tidy import read_rows

RELEASED = DATA / "released"


def test_result_rows_are_summarised():
    rows = read_rows([RELEASED / "solar-paper.csv", RELEASED / "bolasso.csv"])
    summary = selection(rows).query("measure == 'informative'").set_index("method")
    assert summary.repetitions.to_dict() == {"solar": 15, "bolasso-S": 5, "bolasso-H": 5}
    assert set(summary["mean"]) == {5}


def test_a_resolved_config_is_accepted():
    config = read_config("config", **yaml.safe_load((RELEASED / "config.yaml").read_text()))
    check_config(config, SCHEMA)
    assert config["simulation"]["repetitions"] == 15
