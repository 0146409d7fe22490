import shlex
import sys
import time

import numpy as np
import pandas as pd
import psutil
import pytest
from sklearn.linear_model import LinearRegression

from solar.replication.fitting.case import Case
from solar.replication.fitting.design import paper_design
from solar.replication.jobs.simulation import Method, Simulation, part_for_each
from solar.replication.studies.comparison.design import gaussian, planted, standardised_columns
from solar.replication.studies.comparison.methods import fit_own
from solar.replication.studies.comparison.planning import all_designs, own_selectors, selectors_on
from solar.replication.studies.comparison.summaries import prediction_error

# The test process has threads, unlike a worker.
pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")

PAPER = Simulation(
    "simulation",
    {"seed": 1, "simulation": {"settings": ["8/30"], "repetitions": 2, "chunk_size": 2}},
    design="fitting.design:paper_design",
    parts=part_for_each(["8/30"]),
    methods=dict.fromkeys(("solar-paper", "lasso-exact"), Method("fitting.methods:lasso")),
)
ESTIMATOR = """
import os, time
import numpy as np
from sklearn.base import BaseEstimator

class Mine(BaseEstimator):
    def __init__(self, random_state=None):
        self.random_state = random_state

    def fit(self, X, y):
        {body}
"""


def estimator(folder, body):
    (folder / "my file.py").write_text(ESTIMATOR.format(body=body))
    return {"estimator": f"{folder}/my file.py:Mine"}


def program(folder, body):
    (folder / "my script.py").write_text(f"import sys\n_, table, output, seed = sys.argv\n{body}")
    words = [sys.executable, "-S", f"{folder}/my script.py"]
    return {"command": shlex.join(words) + " {input} {output} {seed}"}


def rows_of(entry):
    selectors = own_selectors({"selectors": [{"name": "mine", **entry}]})
    (fit,) = selectors_on(PAPER, selectors).list_fits().values()
    return list(fit_own(**fit.arguments))


def test_an_estimator_and_a_program_get_the_same_data_and_seed(tmp_path):
    in_python = "self.coef_ = np.isin(range(8), [X[0].argmax(), self.random_state % 8, int(y[0]) % 8])"
    in_a_program = """
*x, y = map(float, open(table).readlines()[1].split(","))
names = [f"x{place}" for place in (x.index(max(x)), int(seed) % 8, int(y) % 8)]
open(output, "w", encoding="utf-8-sig").write(" \\r\\n".join(names) + "\\n\\n")
"""
    first, second = rows_of(estimator(tmp_path, in_python))
    assert [first, second] == rows_of(program(tmp_path, in_a_program))
    assert first["columns"] != second["columns"]


def test_a_selector_draws_the_data_of_the_other_methods():
    (own,) = selectors_on(PAPER, [{"name": "mine"}]).list_fits().values()
    theirs = PAPER.list_fits()["lasso-exact/p8_n30/1-2"]
    for key in ("design", "seed", "experiment", "settings", "repetitions"):
        assert own.arguments[key] == theirs.arguments[key]


@pytest.mark.parametrize(
    ("kind", "body", "cause"),
    [
        (estimator, "1 / 0", "raised ZeroDivisionError"),
        (estimator, "os._exit(1)", "ended without an answer"),
        (estimator, "pass", "neither get_support"),
        (estimator, "self.coef_ = [1, 2]", "2 values for 8 columns"),
        (estimator, "self.coef_ = np.full(8, np.nan)", "not all finite"),
        (program, "sys.exit('no licence')", "status 1. no licence"),
        (program, "pass", "wrote no"),
        (program, "open(output, 'w').write('y')", "wrote 'y'"),
    ],
)
def test_a_failure_names_the_selector_its_cause_and_the_data_set(tmp_path, kind, body, cause):
    with pytest.raises(RuntimeError, match=f"'mine' failed: .*{cause}") as failure:
        rows_of(kind(tmp_path, body))
    assert "{'p': 8, 'n': 30}, repetition 1" in failure.value.__notes__[0]


def test_a_program_that_hangs_is_ended(tmp_path):
    with pytest.raises(RuntimeError, match=r"within its timeout of 0\.5 seconds"):
        rows_of(program(tmp_path, "import time; time.sleep(60)") | {"timeout": 0.5})
    time.sleep(0.1)
    commands = [each.info["cmdline"] or [] for each in psutil.process_iter(["cmdline"])]
    assert not any(f"{tmp_path}/my script.py" in words for words in commands)


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ({}, "either an estimator or a command"),
        ({"estimator": "absent.py:Mine"}, "no file absent.py"),
        ({"estimator": "absent:Mine"}, "No module named 'absent'"),
        ({"estimator": "sklearn.linear_model:Absent"}, "no attribute 'Absent'"),
        ({"estimator": "sklearn.linear_model:Lasso", "params": {"alfa": 1}}, "'alfa'"),
        ({"estimator": "sklearn.linear_model:Lasso", "name": "solar"}, "name is taken"),
        ({"estimator": "fractions:Fraction"}, "no scikit-learn estimator"),
        ({"command": "absent-program {input} {output}"}, "absent-program is not installed"),
        ({"command": "sh absent.sh {input} {output}"}, "no file absent.sh"),
        ({"command": "cat {input}"}, "lacks {output}"),
    ],
)
def test_a_faulty_selector_is_refused_before_the_run(entry, cause):
    with pytest.raises(ValueError, match="at selectors") as refusal:
        own_selectors({"selectors": [{"name": "mine", **entry}]})
    assert cause in str(refusal.value)


def test_an_installed_selector_has_its_packages_version():
    (selector,) = own_selectors({"selectors": [{"name": "mine", "estimator": "sklearn.linear_model:Lasso"}]})
    assert selector["version"] == f"scikit-learn {sys.modules['sklearn'].__version__}"


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ({"name": "paper"}, "name is taken"),
        ({"coefficients": [1] * 9}, "9 coefficients, and only 8 columns"),
        ({"methods": ["absent"]}, "'absent' is not one of"),
        ({"table": "absent.csv"}, "no file absent.csv"),
        ({"table": "absent.csv", "correlation": 0.3}, "correlation does not go with a table"),
        ({"generator": "solar.replication.fitting.design:equicorrelated"}, "must return X, y and the"),
    ],
)
def test_a_faulty_design_is_refused_before_the_run(entry, cause):
    with pytest.raises(ValueError, match=f"at designs.*{cause}"):
        all_designs({"designs": [{"name": "mine", **entry}]}, PAPER)


@pytest.mark.parametrize(
    ("structure", "expected"), [("equal", [0.6] * 3), ("ar1", [0.6, 0.36, 0]), ("blocks", [0.6, 0.6, 0])]
)
def test_a_gaussian_design_has_its_correlations_and_noise(rng, structure, expected):
    X, y, beta = gaussian(rng, 20, 20_000, structure, 0.6, [1, 2], 3)
    np.testing.assert_allclose(np.cov(X, rowvar=False)[0, [0, 1, 2, 19]], [1, *expected], atol=0.04)
    assert np.std(y - X[:, 0] - 2 * X[:, 1]) == pytest.approx(3, rel=0.02) and np.count_nonzero(beta) == 2


@pytest.mark.parametrize(
    "saved_as",
    [{}, {"sep": ";", "decimal": ",", "encoding": "utf-8-sig"}, {"sep": "\t", "encoding": "utf-16"}],
)
def test_a_table_gives_its_own_columns_however_it_was_saved(tmp_path, rng, saved_as):
    frame = pd.DataFrame(rng.normal(size=(40, 7)).round(4), columns=list("abcdefg"))
    file = str(tmp_path / "genes.csv")
    frame.to_csv(file, **saved_as)
    np.testing.assert_allclose(standardised_columns(file), (frame - frame.mean()) / frame.std(ddof=0))
    X, y, beta = planted(rng, 7, 30, file, noise=0)
    assert sorted(beta) == [0, 0, 2, 3, 4, 5, 6] and np.allclose(y, X @ beta)


def test_prediction_error_is_that_of_least_squares_on_the_columns(rng):
    X, y, beta = paper_design(rng, 10, 50)
    new_X = paper_design(rng, 10, 50)[0]
    predicted = LinearRegression().fit(X[:, [0, 3, 7]], y).predict(new_X[:, [0, 3, 7]])
    case = Case(X, y, beta, {})
    assert prediction_error(case, new_X, "0 3 7") == pytest.approx(np.var(predicted - new_X @ beta))
    assert prediction_error(case, new_X, "") == pytest.approx(np.var(new_X @ beta))
