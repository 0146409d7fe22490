import numpy as np
import pytest

from solar import CalibratedSolar
from solar.replication.fitting.case import Case
from solar.replication.studies.calibration import methods
from solar.replication.studies.calibration.design import planted_design
from solar.replication.studies.calibration.tables import DESIGNS, TABLES


def test_a_set_is_true_if_any_member_is_and_finds_one_signal():
    case = Case(np.zeros((1, 6)), np.zeros(1), np.array([1, 1, 0, 1, 0, 0]), {})
    row = methods._scored(case, "", [[0, 1], [2, 0], [4]])
    assert (row["discoveries"], row["false"], row["found"], row["signals"]) == (3, 1, 2, 3)


def test_the_study_measures_the_estimator_itself():
    X, y, beta, groups = planted_design(np.random.default_rng(1), "brca", "t3", True)
    case = Case(X, y, beta, {}, groups)
    for row in methods.calibrated(case, np.random.default_rng(0)):
        model = CalibratedSolar(fdr=row["fdr"], random_state=0).fit(X, y)
        assert [int(each.split("|")[0]) for each in row["columns"].split()] == model.get_support(
            indices=True
        ).tolist()


@pytest.mark.parametrize("sources", [TABLES, DESIGNS])
def test_the_halves_are_halves(sources):
    assert [source.half for source in sources.values()] == ["development", "test"] * (len(sources) // 2)
