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
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from checkout import Checkout, copy_of
from helpers import ROOT
from houses import sales
from sydney_server import made_up_sydney, serving
from workflow_helpers import exhibit_names

from solar.replication.studies.houses.sydney import blob_id

pytestmark = pytest.mark.xdist_group("workflow")

# Without selectors or designs of the user's, the comparison is built only on request.
EXHIBITS = {name: kind for name, kind in exhibit_names().items() if not name.startswith("comparison")}
TIMED = {"table3", "table3_paper", "runtime", "amdahl", "bsolar_costs", "stress_time", "calibration_time"}
TIMED |= {"yes_no_time", "sensitivity", "sensitivity_plot"}
STUDIES = "src/solar/replication/studies"


def exhibit_files(name):
    if EXHIBITS[name] == "figure":
        return [f"figures/smoke/{name}.{suffix}" for suffix in ("pdf", "png")]
    return [f"results/smoke/tables/{name}.{suffix}" for suffix in ("tex", "csv", "html", "md")]


def test_the_archive_has_every_exhibit_and_a_true_manifest(smoke):
    with zipfile.ZipFile(smoke.results / "replication.zip") as archive:
        manifest = dict(line.split("  ")[::-1] for line in archive.read("SHA256SUMS").decode().splitlines())
        assert manifest == {
            name: hashlib.sha256(archive.read(name)).hexdigest() for name in archive.namelist()[1:]
        }
    for name in EXHIBITS:
        assert set(exhibit_files(name)) < set(manifest)
    assert not [name for name in manifest if "/data/" in name]


@pytest.mark.slow
def test_a_second_run_on_two_cores_gives_the_same_bytes(smoke, tmp_path):
    second = copy_of(smoke, tmp_path, "results", "figures", ".snakemake")
    second.run(cores=2)
    for name in set(EXHIBITS) - TIMED:
        for file in exhibit_files(name):
            assert (second.folder / file).read_bytes() == (smoke.folder / file).read_bytes(), file


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_exhibits_compile_and_stay_on_the_page(smoke):
    log = Checkout(smoke.results).execute(["pdflatex", "-interaction=nonstopmode", "exhibits.tex"])
    assert not re.search("Overfull|Float too large", log)


def test_the_report_links_every_exhibit_and_claims_nothing_from_three_repetitions(smoke):
    linked = set()
    for page in [smoke.results / "report.html", *smoke.results.glob("report/*.html")]:
        targets = re.findall(r'(?:src|href)="(?!data:)([^"#]+)', page.read_text(encoding="utf-8"))
        linked |= {(page.parent / target).resolve() for target in targets}
    with zipfile.ZipFile(smoke.results / "replication.zip") as archive:
        assert linked <= {(smoke.folder / name).resolve() for name in archive.namelist()}
    assert {file.stem for file in linked if file.suffix in (".pdf", ".tex")} == set(EXHIBITS)

    report = (smoke.results / "report.html").read_text(encoding="utf-8")
    places = [
        report.index(words)
        for words in ("<h2>Findings", "<h2>Contents", 'id="example3"', 'id="table1_paper"')
    ]
    assert places == sorted(places)
    assert "Scaled down: 3 repetitions" in report and "a stand-in" in report
    claims = pd.read_csv(smoke.results / "claims.csv")
    assert ",".join(claims.columns[:7]) == "id,protocol,published,replicated,mc_se,repetitions,verdict"
    assert set(claims.verdict[claims.repetitions.notna()]) == {"inconclusive", "not run"}
    assert "Sydney was not run" in "".join(smoke.output.splitlines()[-5:])


def test_a_table_has_one_label_and_a_bare_tabular_with_the_same_rows(smoke):
    floats = (smoke.results / "tables/table1.tex").read_text(encoding="utf-8")
    bare = (smoke.results / "tables/table1.tabular.tex").read_text(encoding="utf-8")
    assert re.findall(r"\\label{(.*?)}", floats) == ["tab:table1"]
    assert bare.startswith(r"\begin{tabular}") and "caption" not in bare
    assert re.findall(".* & .*", bare) == re.findall(".* & .*", floats)


def test_table_1_holds_the_mean_and_error_of_the_fits(smoke):
    counts = (
        pd.read_csv(smoke.results / "fits/simulation/lasso-exact/p100_n200/1-3.csv")["columns"]
        .str.split()
        .map(len)
    )
    ours = f"{counts.mean():.2f} ({counts.sem():.2f})"
    assert f"exact path & {ours}" in (smoke.results / "tables/table1.tex").read_text()
    assert f"| 19.7<br>{ours} |" in (smoke.results / "tables/table1_paper.md").read_text(encoding="utf-8")


@pytest.mark.slow
def test_the_rule_graph_runs_from_data_to_exhibits_and_sets_the_extensions_apart(smoke):
    graph = smoke.run("paper", "extensions", "--rulegraph")
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', graph))
    edges = {(names[start], names[end]) for start, end in re.findall(r"(\d+) -> (\d+)", graph)}

    def leading_to(rule):
        last = {(start, end) for start, end in edges if end == rule}
        return last.union(*(leading_to(start) for start, _ in last))

    paper, extensions = leading_to("paper"), leading_to("extensions")
    assert {("generate_irc", "fit_irc"), ("fit_irc", "summarise_irc"), ("summarise_irc", "example3")} < paper
    assert {end for start, end in paper if start.startswith("generate")} == {
        *("fit_solar", "fit_lasso", "fit_bolasso", "fit_bsolar", "run_timing"),
        *("test_post_selection", "fit_dependence", "fit_lasso_rules", "fit_irc"),
    }
    ours, theirs = ({start for start, _ in graph} & set(EXHIBITS) for graph in (extensions, paper))
    assert "stress_table" in ours and not ours & theirs and ours | theirs == set(EXHIBITS)


def test_the_progress_logger_shows_progress_and_errors_and_no_jobs(smoke):
    quiet = Checkout(smoke.folder)
    quiet.environment["PYTHONPATH"] += os.pathsep + "workflow/plugins"
    arguments = ["example2_graphs", "ames", "--keep-going", "--logger", "progress"]
    with quiet.edited(f"{STUDIES}/example2/exhibits.py", "moments = confounder_moments()", "1 / 0"):
        output = quiet.run(*arguments, run="progress", succeeds=False)
    assert "1 of 2 jobs done" in output and "localrule" not in output
    assert "ZeroDivisionError" in output


@pytest.mark.slow
def test_the_data_can_be_had_as_files(smoke):
    files = [
        "data/simulation/p100_n200/1-3.npz",
        "data/houses/ames.csv",
        "data/houses/ames.npz",
        "data/theory/all/1-1.npz",
    ]
    smoke.run("compile_kernels", "illustrate", "ames", *(f"results/smoke/{file}" for file in files))
    assert len(np.load(smoke.results / files[0])) == 9 and len(pd.read_csv(smoke.results / files[1])) == 2930


@pytest.mark.slow
def test_the_default_target_plans_the_download_and_the_full_scale_with_a_log_for_each_job(smoke):
    # Planning downloads nothing.
    printed = smoke.execute([sys.executable, "-m", "snakemake", "--dry-run"])
    jobs = dict(re.findall(r"^(\w+) +(\d+)$", printed, re.MULTILINE))
    assert (jobs["fetch_sydney"], jobs["generate_simulation"], jobs["fit_bolasso"]) == ("1", "9", "98")
    assert len(set(re.findall(r"log: (.*)", printed))) == printed.count("    output: ")


@pytest.mark.slow
def test_a_killed_run_on_one_core_with_other_chunks_resumes_to_the_same_selections(smoke):
    overlay = {"run": "killed", "cores": 1, "simulation": {"chunk_size": 2}}
    fits = [f"results/killed/fits/simulation/solar-paper/p100_n200/{span}.csv" for span in ("1-2", "3-3")]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "start_new_session": True}
    process = subprocess.Popen(
        smoke.command(*fits, **overlay), cwd=smoke.folder, env=smoke.environment, **quiet
    )
    while process.poll() is None and not list(smoke.folder.glob("results/killed/logs/fit_solar/**/*.log")):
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
    command = [
        sys.executable,
        "-m",
        "snakemake",
        "example3",
        "--cores",
        "2",
        "--configfile",
        "config/paper.yaml",
    ]
    output = smoke.execute(command)
    assert (smoke.folder / "figures/paper/example3.png").exists() and not re.search(
        "rule (fit|generate)", output
    )
    assert "Sydney" not in output
    reseeded = [*command, "--config", "seed=7"]
    assert "not that of the stored fits" in smoke.execute(reseeded, succeeds=False)
    shutil.rmtree(smoke.folder / "stored")


@pytest.mark.slow
def test_snakemakes_own_report(smoke):
    smoke.run("--report", "own.html", cores=None)
    assert "example3.png" in (smoke.folder / "own.html").read_text(encoding="utf-8")


def test_an_unreadable_sydney_file_costs_only_the_sydney_exhibits(smoke):
    (smoke.folder / "broken.csv").write_text("<html>Not found</html>")
    output = smoke.run("table4", houses={"sydney": {"file": "broken.csv"}})
    assert "broken.csv cannot be read" in output and "should have an index, 57 predictors" in output


@pytest.mark.slow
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
    assert set(claims.verdict[claims.data == "sydney"]) == {"not run"}
