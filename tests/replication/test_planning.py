"""Jobs, their fingerprints and their records."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, made, make_plan

from solar.replication.fitting.streams import stream
from solar.replication.planning.job import MixedResults
from solar.replication.planning.running import execute


def test_each_part_of_a_streams_key_matters():
    key = [1, "simulation", {"p": 1, "n": 2}, 3, "solar"]
    others = [
        [*key[:i], other, *key[i + 1 :]]
        for i, other in enumerate([2, "theory", {"p": 2, "n": 1}, 4, "lasso"])
    ]
    assert len({stream(*each).random() for each in [key, key, *others]}) == 6


FULL, SMOKE = make_plan("config").config, make_plan().config
NOT_IN_SMOKE = [
    (experiment, method)
    for experiment in ("simulation", "stress")
    for method in FULL[experiment]["methods"]
    if method not in SMOKE[experiment]["methods"]
]


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("experiment", "method"), NOT_IN_SMOKE)
def test_methods_outside_the_smoke_run_find_a_strong_signal(experiment, method):
    sizes = {"settings": ["40/150"]} if experiment == "simulation" else {"paper_settings": ["40/150"]}
    plan = make_plan(**{experiment: {"methods": [method], "repetitions": 1, **sizes}})
    (job,) = plan.fits(experiment).values()
    row = pd.read_csv(made(job)).query("p == 40").iloc[0]
    assert row.informative >= 3 and row.redundant < 25


def test_a_failed_fit_is_an_error_and_writes_nothing(tmp_path):
    job = make_plan(simulation={"settings": ["6/4"]}).fits("simulation")["lasso-exact/p6_n4/1-3"]
    with pytest.raises(ValueError, match="repetition 1"):
        made(job)
    assert not any(path.is_file() for path in tmp_path.rglob("*"))


def test_overrides_set_repetitions_by_method_and_setting():
    override = {"method": "bolasso", "settings": ["800/400"], "repetitions": 210, "chunk_size": 120}
    names = make_plan("config", simulation={"overrides": [override]}).fits("simulation")
    assert [name[18:] for name in names if name.startswith("bolasso/p800")] == ["1-120", "121-210"]


def test_a_fit_of_another_seed_or_an_altered_one_is_refused():
    summary = make_plan().summary("variants")
    made(summary)
    (fit,), (other,) = summary.upstream(), make_plan(seed=1).summary("variants").upstream()
    assert json.loads(Path(fit.record).read_text())["fingerprint"]["libraries"]["numpy"] == np.__version__
    made(other)
    with pytest.raises(MixedResults, match=r"variants/solar/all/1-2\.csv does not belong"):
        execute(summary)
    Path(made(fit)).write_text("selected\n5\n")
    with pytest.raises(MixedResults):
        execute(summary)


def test_the_name_of_a_run_is_no_part_of_a_fit():
    first, second = (make_plan(run=name).summary("selection").fingerprint for name in "ab")
    assert first == second


def test_planning_loads_no_numerical_library():
    script = (
        "import sys, yaml, pathlib; from solar.replication.planning import plan, running, schema\n"
        "from solar.replication.studies import all_studies\n"
        f"root = pathlib.Path({str(ROOT)!r})\n"
        "config = yaml.safe_load((root / 'config/config.yaml').read_text())\n"
        "plan.Plan(config, all_studies(), root).archive().fingerprint; print(*sys.modules)"
    )
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "solar.numerics.code_digest" in modules and not {"numpy", "pandas"} & set(modules)
