"""Snakemake's ordinary options, and use as a module."""

import functools
import http.server
import re
import sys
import threading

import pytest
from checkout import Checkout
from helpers import ROOT

from solar.replication.jobs.records import read_record

pytestmark = pytest.mark.xdist_group("reruns")

SNAKEMAKE = [sys.executable, "-m", "snakemake"]
USER = """
module solar:
    snakefile: "{snakefile}"
    config: {config}
    {prefix}

use rule * from solar as solar_*

rule mine:
    input: rules.solar_example2_graphs.output.png, rules.solar_{exhibit}.output[0]
    output: "sizes.txt"
    shell: "wc -c {{input}} > {{output}}"

use rule example2_graphs from solar as solar_example2_graphs with:
    params:
        title="A title of my own",
"""


def user_of(snakefile, folder, config, exhibit, prefix=""):
    folder.mkdir(exist_ok=True)
    text = USER.format(snakefile=snakefile, config=config, exhibit=exhibit, prefix=prefix)
    (folder / "Snakefile").write_text(text)
    user = Checkout(folder)
    user.environment["PYTHONPATH"] = str(ROOT / "src")
    return user


def test_another_workflow_builds_from_the_store_under_its_own_prefix(tmp_path):
    (tmp_path / "vendor").symlink_to(ROOT)
    config = {"run": "paper", "from_stored": True}
    user = user_of("vendor/workflow/Snakefile", tmp_path, config, "table3", 'prefix: "replication"')
    user.execute([*SNAKEMAKE, "mine", "--cores", "2", "--force-use-threads"])
    assert "From stored fits" in (tmp_path / "replication/results/paper/tables/table3.tex").read_text()
    assert b"A title of my own" in (tmp_path / "replication/figures/paper/example2_graphs.png").read_bytes()


@pytest.mark.slow
def test_another_workflow_loads_this_one_from_a_url_and_fits_without_the_profile(tmp_path):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=ROOT)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/workflow/Snakefile"
        config = {"simulation": {"settings": ["20/40"], "methods": ["lasso-exact"], "repetitions": 2}}
        user = user_of(url, tmp_path, config, "table1")
        user.execute([*SNAKEMAKE, "mine", "--cores", "2"])
        server.shutdown()
    assert "Scaled down: 2 repetitions" in (tmp_path / "results/full/tables/table1.tex").read_text()


@pytest.mark.slow
def test_only_the_parallel_timing_takes_every_core_unless_the_command_line_says_so(smoke):
    def studies_with_all_cores(*options):
        plan = smoke.execute([*smoke.command("table3", "--dry-run", "--forceall", cores=4), *options])
        return sorted(re.findall(r"wildcards: study=(\w+), repetition.*\n(?:    .*\n)*?    threads: 4", plan))

    studies = ["amdahl", "engines", "growth", "table3", "table3_sklearn", "threshold"]
    assert studies_with_all_cores() == ["amdahl"]
    assert studies_with_all_cores("--config", "timing={alone: true, repetitions: 2}") == sorted(2 * studies)


@pytest.mark.slow
def test_with_more_jobs_than_cores_timings_that_run_alone_do_not_overlap(smoke):
    fits = [smoke.folder / f"results/alone/fits/timing/growth/{number}.csv" for number in (1, 2, 3)]
    targets = [str(fit.relative_to(smoke.folder)) for fit in fits]
    smoke.run(*targets, "--jobs", "3", run="alone", timing={"alone": True, "repetitions": 3})
    ends = {fit: fit.stat().st_mtime for fit in fits}
    first, second, third = sorted(fits, key=ends.get)
    for earlier, later in ((first, second), (second, third)):
        assert ends[later] - read_record(later)["seconds"] >= ends[earlier] - 0.02
