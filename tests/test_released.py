"""What the first release stored still opens."""

import gzip
import pickle

import numpy as np
import pytest
import yaml
from helpers import DATA, ROOT, correlated
from sklearn.base import clone
from snakemake.utils import update_config

from solar.replication.planning.schema import check_config
from solar.replication.studies import all_studies
from solar.replication.studies.sparsity.summaries import selection
from solar.replication.tidy import read_rows

RELEASED = DATA / "released"


@pytest.mark.filterwarnings("ignore:Trying to unpickle")
def test_pickles_predict_and_refit_as_they_did():
    stored, (X, y) = pickle.loads(gzip.decompress((RELEASED / "pickles.gz").read_bytes())), correlated(40, 8)
    for model, predictions in stored["models"]:
        np.testing.assert_allclose(model.predict(X), predictions)
        np.testing.assert_allclose(clone(model).fit(X, y).coef_, model.coef_)
    assert stored["table"].X.shape == (12, 5) and "groups=['area'" in repr(stored["table"])


def test_result_rows_are_summarised():
    rows = read_rows([RELEASED / "solar-paper.csv", RELEASED / "bolasso.csv"])
    summary = selection(rows).query("measure == 'informative'").set_index("method")
    assert summary.repetitions.to_dict() == {"solar": 15, "bolasso-S": 5, "bolasso-H": 5}
    assert set(summary["mean"]) == {5}


def test_a_resolved_config_is_accepted():
    config = yaml.safe_load((ROOT / "config/config.yaml").read_text())
    update_config(config, yaml.safe_load((RELEASED / "config.yaml").read_text()))
    check_config(config, ROOT / "workflow/schemas/config.schema.yaml", all_studies())
    assert config["simulation"]["repetitions"] == 15
