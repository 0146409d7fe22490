"""The workflow end to end, in a copy of the repository. The tests share one smoke run."""

import hashlib
import os
import re
import shutil
import signal
import subprocess
import sys
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml
from helpers import ROOT, make_plan
from houses import sales
from sydney_server import made_up_sydney, serving

from solar.replication.studies.houses.sydney import blob_id

pytestmark = pytest.mark.xdist_group("workflow")

PLAN = make_plan()
EXHIBITS = {name: study.exhibits[name] for name, study in PLAN.exhibits.items()}
STUDIES = "src/solar/replication/studies"


class Checkout:
    def __init__(self, folder):
        self.folder, self.results = folder, folder / "results/smoke"
        self.environment = os.environ | {"PYTHONPATH": str(folder / "src"), "no_proxy": "*"}
        self.environment.pop("PYTHONDONTWRITEBYTECODE", None)

    def command(self, *arguments, cores=2, **overlay):
        (self.folder / "overlay.yaml").write_text(yaml.safe_dump({"run": "smoke"} | overlay))
        configs = ["--configfile", "config/smoke.yaml", "overlay.yaml"]
        return [
            sys.executable,
            "-m",
            "snakemake",
            *arguments,
            *["--cores", str(cores)] * bool(cores),
            *configs,
        ]

    def execute(self, command, succeeds=True):
        output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        result = subprocess.run(command, cwd=self.folder, env=self.environment, **output)
        assert (result.returncode == 0) == succeeds, result.stdout[-6000:]
        return result.stdout

    def run(self, *arguments, succeeds=True, **overlay):
        return self.execute(self.command(*arguments, **overlay), succeeds)

    def planned(self, *targets, **overlay):
        """The outputs that a run would make, without their run's folder."""
        lines = re.findall(r"^\s+output: (.*)", self.run(*targets, "--dry-run", **overlay), re.MULTILINE)
        return {
            file.split("/smoke/")[1] for line in lines for file in line.split(", ") if "/logs/" not in file
        }

    @contextmanager
    def edited(self, name, old, new):
        path = self.folder / name
        content = path.read_text(encoding="utf-8")
        assert old in content
        path.write_text(content.replace(old, new), encoding="utf-8")
        try:
            yield
        finally:
            path.write_text(content, encoding="utf-8")


@pytest.fixture(scope="module")
def smoke(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checkout") / "with a space"
    for name in ("src", "workflow", "config", "profiles"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("Snakefile", "environment.yml"):
        shutil.copy2(ROOT / name, folder)
    checkout = Checkout(folder)
    checkout.output = checkout.run("archive", "findings")
    return checkout


def refitted(outputs):
    return {"/".join(name.split("/")[1:3]) for name in outputs if name.startswith("fits/")}


def test_the_archive_has_every_exhibit_and_a_true_manifest(smoke):
    with zipfile.ZipFile(smoke.results / "replication.zip") as archive:
        manifest = dict(line.split("  ")[::-1] for line in archive.read("SHA256SUMS").decode().splitlines())
        assert manifest == {
            name: hashlib.sha256(archive.read(name)).hexdigest() for name in archive.namelist()[1:]
        }
    for name in EXHIBITS:
        assert set(PLAN.exhibit_files(name).values()) < set(manifest)


@pytest.mark.skipif("EARLIER_ARCHIVE" not in os.environ, reason="needs another smoke run's archive, as in CI")
def test_two_runs_give_the_same_bytes(smoke):
    with zipfile.ZipFile(os.environ["EARLIER_ARCHIVE"]) as earlier:
        for name in (name for name, exhibit in EXHIBITS.items() if not exhibit.timed):
            for file in PLAN.exhibit_files(name).values():
                assert earlier.read(file) == (smoke.folder / file).read_bytes(), file


def test_the_report_is_self_contained_and_claims_nothing_from_three_repetitions(smoke):
    report = (smoke.results / "report.html").read_text(encoding="utf-8")
    assert not re.search(r'(src|href)="(?!data:|#)', report)
    assert (
        report.index("Findings")
        < report.index("Verdicts")
        < report.index("snakemake table1")
        < report.index("Provenance")
    )
    assert "Scaled down: 3 repetitions" in report and "a stand-in" in report
    claims = pd.read_csv(smoke.results / "claims.csv")
    assert ",".join(claims.columns[:7]) == "id,protocol,published,replicated,mc_se,repetitions,verdict"
    assert set(claims.verdict[claims.repetitions.notna()]) == {"inconclusive", "not run"}
    assert "Sydney was not run" in "".join(smoke.output.splitlines()[-5:])


def test_table_1_holds_the_mean_and_error_of_the_fits(smoke):
    counts = (
        pd.read_csv(smoke.results / "fits/simulation/lasso-exact/p100_n200/1-3.csv")["columns"]
        .str.split()
        .map(len)
    )
    assert (
        f"exact path & {counts.mean():.2f} ({counts.sem():.2f})"
        in (smoke.results / "tables/table1.tex").read_text()
    )


def test_a_copy_elsewhere_with_new_times_and_comments_has_nothing_to_do(smoke, tmp_path):
    moved = Checkout(shutil.copytree(smoke.folder, tmp_path / "moved"))
    for path in [
        *moved.folder.glob("src/**/*.py"),
        *moved.folder.glob("workflow/**/*"),
        *moved.folder.glob("config/*"),
    ]:
        path.touch()
    with (
        moved.edited("src/solar/paths/lar.py", "# Find the next event.", "# Look for the next event."),
        moved.edited("src/solar/estimators/solar.py", "Subsample-ordered", "Subsample ordered"),
    ):
        assert "Nothing to be done" in moved.run()


def test_editing_a_plot_redraws_only_that_plot(smoke):
    with smoke.edited(f"{STUDIES}/example3/exhibits.py", "def example3(", "@staticmethod\ndef example3("):
        assert smoke.planned(*EXHIBITS) == {"example3.pdf", "example3.png"}


def test_editing_a_claim_or_the_table_reader_refits_nothing(smoke):
    with (
        smoke.edited(f"{STUDIES}/example3/claims.py", "def claims(", "@staticmethod\ndef claims("),
        smoke.edited("src/solar/reading/table.py", "def read_table(", "@staticmethod\ndef read_table("),
    ):
        outputs = smoke.planned()
    assert {"claims.csv", "report.html"} <= outputs
    assert refitted(outputs) == set()


def test_editing_a_kernel_refits_only_what_uses_it(smoke):
    with smoke.edited("src/solar/paths/lasso_cv.py", "_SMALL = ", "_SMALL = 1 + "):
        outputs = smoke.planned("table1", "appendix")
    assert refitted(outputs) == {"simulation/lasso-exact", "simulation/bolasso"}
    assert "tables/table1.tex" in outputs and "appendix.png" not in outputs


def test_a_config_value_refits_only_the_method_that_reads_it(smoke):
    assert refitted(smoke.planned(simulation={"bolasso_resamples": 5})) == {"simulation/bolasso"}


def test_a_new_seed_refits_everything_that_is_random(smoke):
    every = {f"fits/{name}/{fit}.csv" for name in PLAN.experiments for fit in PLAN.fits(name)}
    left = every - smoke.planned(seed=1)
    assert {name.split("/")[1] for name in left} <= {"illustrations", "house_correlations"}


def test_a_new_version_of_scikit_learn_refits(smoke):
    release = smoke.folder / "src/scikit_learn-99.dist-info"
    release.mkdir()
    (release / "METADATA").write_text("Name: scikit-learn\nVersion: 99\n")
    try:
        assert "simulation/solar-solarpy" in refitted(smoke.planned("table1"))
    finally:
        shutil.rmtree(release)


def test_one_call_brings_everything_up_to_date_and_the_next_does_nothing(smoke, tmp_path):
    copy = Checkout(
        shutil.copytree(smoke.folder, tmp_path / "copy", ignore=shutil.ignore_patterns(".snakemake"))
    )
    before = (copy.results / "report.html").read_bytes()
    with copy.edited(f"{STUDIES}/example3/design.py", "rng.standard_normal(", "2 * rng.standard_normal("):
        copy.run()
        assert (copy.results / "report.html").read_bytes() != before
        assert "Nothing to be done" in copy.run()


def test_the_data_can_be_had_as_files(smoke):
    files = ["data/simulation/p100_n200/1-3.npz", "data/houses/ames.csv"]
    smoke.run("compile_kernels", "illustrate", *(f"results/smoke/{file}" for file in files))
    assert len(np.load(smoke.results / files[0])) == 9 and len(pd.read_csv(smoke.results / files[1])) == 2930


def test_a_misspelt_key_is_refused_by_name(smoke):
    assert "'repetitons' was unexpected" in smoke.run(
        "--dry-run", succeeds=False, simulation={"repetitons": 3}
    )


@pytest.mark.parametrize("cores", [1, 16])
def test_the_full_run_can_be_planned(smoke, cores):
    # Planning downloads nothing.
    plan = [sys.executable, "-m", "snakemake", "--dry-run", "--quiet", "rules", "--cores", str(cores)]
    assert "fetch_sydney" in smoke.execute(plan)
    assert int(re.search(r"^fit\s+(\d+)", smoke.execute([*plan, "--", "table1"]), re.MULTILINE)[1]) > 200


def test_a_killed_run_on_one_core_with_other_chunks_resumes_to_the_same_selections(smoke):
    overlay = {"run": "killed", "cores": 1, "simulation": {"chunk_size": 2}}
    fits = [f"results/killed/fits/simulation/solar-paper/p100_n200/{span}.csv" for span in ("1-2", "3-3")]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "start_new_session": True}
    process = subprocess.Popen(
        smoke.command(*fits, **overlay), cwd=smoke.folder, env=smoke.environment, **quiet
    )
    while process.poll() is None and not list(smoke.folder.glob("results/killed/logs/fit/**/*.log")):
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGKILL)
    assert process.wait() == -signal.SIGKILL and not any((smoke.folder / name).exists() for name in fits)

    smoke.run("--unlock", **overlay | {"cores": None})
    smoke.run(*fits, **overlay)
    resumed = pd.concat([pd.read_csv(smoke.folder / name) for name in fits], ignore_index=True)
    pd.testing.assert_frame_equal(
        resumed, pd.read_csv(smoke.results / "fits/simulation/solar-paper/p100_n200/1-3.csv")
    )


def test_one_figure_comes_from_stored_fits_with_no_fitting(smoke):
    shutil.copytree(ROOT / "stored/example3", smoke.folder / "stored/example3")
    output = smoke.execute(
        [sys.executable, "-m", "snakemake", "example3", "--cores", "2", "--configfile", "config/paper.yaml"]
    )
    assert (smoke.folder / "figures/paper/example3.png").exists() and "rule fit" not in output
    shutil.rmtree(smoke.folder / "stored")


def test_snakemakes_own_report(smoke):
    smoke.run("--report", "own.html", cores=None)
    assert "example3.png" in (smoke.folder / "own.html").read_text(encoding="utf-8")


def test_sydney_is_tried_again_and_a_users_table_joins(smoke):
    """This one comes last: it changes the run."""
    content, table = made_up_sydney(), smoke.results / "tables/table4.html"
    sales().to_csv(smoke.folder / "mine.csv", index=False)
    with serving(content) as (url, state):
        houses = {"methods": ["lasso"], "sydney": {"download": True, "url": url, "blob": blob_id(content)}}
        state["mode"] = "404"
        ending = "".join(smoke.run(houses=houses).splitlines()[-5:])
        assert "Sydney was not run" in ending and "404" in ending and "data/Data2010.csv" in ending
        assert not Path(smoke.folder / "data").exists() and "was not run" in table.read_text(encoding="utf-8")

        drawn = table.stat().st_mtime_ns, (smoke.results / "report.html").stat().st_mtime_ns
        smoke.run(houses=houses)
        assert drawn == (table.stat().st_mtime_ns, (smoke.results / "report.html").stat().st_mtime_ns)

        state["mode"] = "good"
        houses["datasets"] = [
            {"name": "mine", "file": "mine.csv", "target": "price", "log": ["price", "area"]}
        ]
        assert "Sydney was not run" not in smoke.run(houses=houses)
        assert "Nothing to be done" in smoke.run(houses=houses) and state["requests"] == 3
    assert all(
        words in table.read_text(encoding="utf-8")
        for words in ("its checksum differs", "mine: the log model")
    )
    claims = pd.read_csv(smoke.results / "claims.csv")
    assert set(claims.verdict[claims.text.str.startswith("Sydney")]) == {"not run"}
