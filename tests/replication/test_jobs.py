"""Calls, fits, their data files and their records."""

import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT
from workflow_helpers import SCHEMA, SHARES_THE_LISTINGS, listed_fits, made, read_config

from solar.replication.fitting.data_sets import cases, write_data
from solar.replication.fitting.provenance import record_of
from solar.replication.fitting.streams import stream
from solar.replication.jobs import machine, running
from solar.replication.jobs.records import MixedResults, checked_fits, read_record
from solar.replication.jobs.schema import complete_config
from solar.replication.jobs.sharing import turn_on_the_machine
from solar.replication.jobs.simulation import Method, Simulation, generate_call, part_for_each
from solar.replication.jobs.worker import execute

pytestmark = SHARES_THE_LISTINGS

FULL, SMOKE = read_config("config"), read_config()
NOT_IN_SMOKE = [
    # skglm compiles its kernels anew in each process, which takes ten seconds.
    pytest.param(f"{experiment}/{method}", marks=[pytest.mark.slow] if method == "mcp" else [])
    for experiment in ("simulation", "stress")
    for method in FULL[experiment]["methods"]
    if method not in SMOKE[experiment]["methods"]
]
RECIPE = {
    "design": "fitting.design:paper_design",
    "seed": 1,
    "experiment": "simulation",
    "settings": [{"p": 8, "n": 20}, {"p": 6, "n": 30}],
}


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def lasso_fits(settings=("20/40",), method="fitting.methods:lasso", **overlay):
    config = read_config(**overlay)
    config["simulation"]["methods"] = ["lasso"]
    return Simulation(
        "simulation",
        config,
        design=RECIPE["design"],
        parts=part_for_each(settings),
        methods={"lasso": Method(method), "other": Method(method)},
    ).list_fits()


def test_each_part_of_a_streams_key_matters():
    key = [1, "simulation", {"p": 1, "n": 2}, 3, "solar"]
    others = [
        [*key[:i], other, *key[i + 1 :]]
        for i, other in enumerate([2, "theory", {"p": 2, "n": 1}, 4, "lasso"])
    ]
    assert len({stream(*each).random() for each in [key, key, *others]}) == 6


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("method", NOT_IN_SMOKE)
def test_methods_outside_the_smoke_run_find_a_strong_signal(method):
    fits = listed_fits(
        simulation={"methods": FULL["simulation"]["methods"], "repetitions": 1, "settings": ["40/150"]},
        stress={"methods": FULL["stress"]["methods"], "repetitions": 1, "paper_settings": ["40/150"]},
    )
    (fit,) = (fit for name, fit in fits.items() if name.startswith(f"{method}/"))
    row = pd.read_csv(made(fit, "fit.csv")).query("p == 40").iloc[0]
    assert row.informative >= 3 and row.redundant < 25


def test_a_failed_fit_is_an_error_and_writes_nothing(tmp_path):
    with pytest.raises(ValueError, match="repetition 1"):
        made(lasso_fits(["6/4"])["lasso/p6_n4/1-3"], "fit.csv")
    assert not any(path.is_file() for path in tmp_path.rglob("*"))


def test_overrides_set_repetitions_by_method_and_setting():
    overrides = [
        {"method": "lasso", "settings": ["20/50"], "repetitions": 210, "chunk_size": 120},
        {"method": "other", "repetitions": 7},
    ]
    names = list(lasso_fits(["20/40", "20/50"], simulation={"overrides": overrides}))
    assert names == ["lasso/p20_n40/1-3", "lasso/p20_n50/1-120", "lasso/p20_n50/121-210"]


def test_an_unknown_method_is_refused_by_name():
    with pytest.raises(ValueError, match="'laso' is not one of"):
        lasso_fits(simulation={"overrides": [{"method": "laso", "repetitions": 1}]})


@pytest.mark.parametrize(
    ("other", "fact"),
    [({"seed": 1}, "the seed"), ({"method": "studies.sparsity.methods:lasso_cd"}, "the code, libraries")],
)
def test_fits_of_another_seed_or_other_code_are_not_mixed(other, fact):
    chunked = {"simulation": {"chunk_size": 2}}
    first = made(lasso_fits(**chunked)["lasso/p20_n40/1-2"], "1-2.csv")
    second = made(lasso_fits(**chunked)["lasso/p20_n40/3-3"], "3-3.csv")
    assert checked_fits([first, second, "1-2.json"]) == [first, second]
    made(lasso_fits(**chunked, **other)["lasso/p20_n40/3-3"], second)
    with pytest.raises(MixedResults, match=rf"3-3\.csv does not belong with 1-2\.csv: they differ in {fact}"):
        checked_fits([first, second])


def test_an_altered_fit_is_refused():
    fit = made(lasso_fits()["lasso/p20_n40/1-3"], "fit.csv")
    assert read_record(fit)["fingerprint"]["libraries"]["numpy"] == np.__version__
    Path(fit).write_text("selected\n5\n")
    with pytest.raises(MixedResults, match="does not match its record"):
        checked_fits([fit])


def test_a_job_fails_if_the_code_has_changed_since_it_was_planned():
    planned = lasso_fits()["lasso/p20_n40/1-3"].call() | {"code": "earlier"}
    with pytest.raises(RuntimeError, match="has changed since the run began"):
        execute(planned, {}, {"rows": "fit.csv"})


def test_the_name_of_a_run_is_no_part_of_a_fit():
    first, second = (lasso_fits(run=name)["lasso/p20_n40/1-3"].call() for name in "ab")
    assert first == second


def test_saved_data_are_the_drawn_data_and_later_repetitions_are_drawn():
    for first, last in ((1, 2), (3, 4)):
        write_data({}, {"data": f"{first}-{last}.npz"}, **RECIPE, repetitions=[first, last])
    drawn = list(cases(**RECIPE, repetitions=[2, 5]))
    read = list(cases(**RECIPE, repetitions=[2, 5], data=["3-4.npz", "1-2.npz"]))
    assert [(number, case.setting) for number, case in read] == [(n, case.setting) for n, case in drawn]
    for (_, ours), (_, theirs) in zip(read, drawn, strict=True):
        assert all(np.array_equal(a, b) for a, b in zip(ours[:3], theirs[:3], strict=True))


def test_a_fit_reads_its_data_file_and_refuses_one_of_another_seed():
    write_data({}, {"data": "1-2.npz"}, **RECIPE, repetitions=[1, 2])
    arrays = dict(np.load("1-2.npz"))
    np.savez("1-2.npz", **arrays | {'{"n": 30, "p": 6} 2 y': np.arange(30.0)})
    *_, (_, last) = cases(**RECIPE, repetitions=[1, 2], data=["1-2.npz"])
    assert last.y.tolist() == list(range(30))
    with pytest.raises(MixedResults, match="another seed"):
        list(cases(**RECIPE | {"seed": 2}, repetitions=[1, 2], data=["1-2.npz"]))


@pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R")
def test_the_manuals_r_function_reads_a_data_set():
    write_data({}, {"data": "1-2.npz"}, **RECIPE, repetitions=[1, 2])
    manual = (ROOT / "docs/replicating.md").read_text(encoding="utf-8")
    function = manual.split("```r\n")[1].split("\n}\n")[0] + "\n}\n"
    use = """X <- read_array("1-2.npz", '{"n": 30, "p": 6} 2 X'); cat(dim(X), sprintf("%.17g", X[2, 5]))"""
    Path("read.R").write_text(function + use)
    words = subprocess.check_output(["Rscript", "read.R"], text=True).split()
    assert list(map(float, words)) == [30, 6, np.load("1-2.npz")['{"n": 30, "p": 6} 2 X'][1, 4]]


@pytest.mark.parametrize(("platform", "reported"), [("linux", 300 * 2**10), ("darwin", 300 * 2**20)])
def test_peak_memory_is_in_megabytes_on_linux_and_macos(monkeypatch, platform, reported):
    monkeypatch.setattr(machine, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(machine.resource, "getrusage", lambda who: SimpleNamespace(ru_maxrss=reported))
    assert machine.peak_megabytes() == 300


@pytest.mark.slow
def test_compile_kernels_leaves_no_kernel_out():
    script = """
import gc, pkgutil, importlib, solar
from numba.core.dispatcher import Dispatcher
from solar.replication.fitting.kernels import compile_kernels
for module in pkgutil.walk_packages(solar.__path__, "solar."):
    if module.name.split(".")[1] in ("numerics", "paths", "selection"):
        importlib.import_module(module.name)
compile_kernels({}, {"flag": "flag"})
kernels = [each for each in gc.get_objects() if isinstance(each, Dispatcher)]
kernels = [each for each in kernels if type(each._cache).__name__ == "KernelCache"]
print(len(kernels), *(each.__name__ for each in kernels if not each.signatures))
"""
    count, *left_out = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert int(count) >= 8 and left_out == []


def test_naming_a_job_loads_no_numerical_library():
    script = (
        "import sys; from solar.replication.jobs import calls, running, schema, simulation\n"
        "import solar.replication.storage.finding, solar.replication.studies.houses.datasets\n"
        "calls.call('fitting.methods:solar'); print(*sys.modules)"
    )
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "solar.numerics.code_digest" in modules and not {"numpy", "pandas"} & set(modules)


def test_text_from_the_command_line_is_parsed_where_the_schema_wants_no_text():
    given = {"run": "7", "saved_repetitions": "null", "timing": {"alone": "true"}}
    given |= {"stress": {"snr": {"low": "1e-2"}, "shapes": [{"n": "30", "p": "4", "s": "1"}]}}
    config = complete_config(given, ROOT / "config/config.yaml", SCHEMA)
    assert (config["run"], config["saved_repetitions"], config["timing"]["alone"]) == ("7", None, True)
    assert config["stress"]["snr"] == {"low": 0.01, "high": 6, "count": 10}
    assert config["stress"]["shapes"] == [{"n": 30, "p": 4, "s": 1}]
    with pytest.raises(ValueError, match="'many' is not of type 'integer'"):
        complete_config({"example3": {"repetitions": "many"}}, ROOT / "config/config.yaml", SCHEMA)


def test_a_job_that_runs_alone_waits_for_the_running_ones_and_newer_ones_wait_for_it():
    events = []

    def job(name, alone):
        with turn_on_the_machine(alone):
            events.append(f"{name} starts")
            time.sleep(0.1)
            events.append(f"{name} ends")

    threads = [threading.Thread(target=job, args=each) for each in (("timing", True), ("newer", False))]
    with turn_on_the_machine(alone=False), turn_on_the_machine(alone=False):
        for thread in threads:
            thread.start()
            time.sleep(0.2)
        assert events == []
    for thread in threads:
        thread.join()
    assert events == ["timing starts", "timing ends", "newer starts", "newer ends"]


def test_the_record_has_the_version_of_a_peer_outside_python():
    arguments = {"method": "susie", "options": {"version": "0.12.35"}}
    record = record_of("fitting.chunks:fit_chunk", arguments, {}, {})
    assert record["fingerprint"]["libraries"]["susie"] == "0.12.35"
    for file in ROOT.glob("stored/*/susie/*/*.gz"):
        assert "susie" in read_record(file)["fingerprint"]["libraries"]


def test_a_misspelt_key_is_refused_by_name():
    with pytest.raises(ValueError, match="'repetitons' was unexpected"):
        complete_config({"simulation": {"repetitons": 3}}, ROOT / "config/config.yaml", SCHEMA)


def test_a_worker_serves_job_after_job_and_is_replaced_if_it_fails_or_dies():
    def run(name, n=20):
        job = generate_call(RECIPE["design"], 1, "simulation", [{"p": 8, "n": n}], "1-1")
        assert not Path(f"{name}.npz").exists()
        failure = running._in_a_worker(f"{name}.log", job, {}, {"data": f"{name}.npz"}, {})
        return failure or list(running._idle_workers.queue)

    (worker,) = run("first")
    assert run("second") == [worker] and Path("second.npz").read_bytes() == Path("first.npz").read_bytes()
    assert "negative dimensions" in run("failed", n=-1)
    assert "Traceback" in Path("failed.log").read_text() and not Path("second.log").read_text()
    (successor,) = run("third")
    successor.kill()
    assert "killed" in run("killed") and running._idle_workers.empty()
