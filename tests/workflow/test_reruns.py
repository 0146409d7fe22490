"""What a change reruns, and what it does not."""

import re
import shutil
from pathlib import Path

import pytest
from checkout import copy_of

pytestmark = pytest.mark.xdist_group("reruns")

STUDIES = "src/solar/replication/studies"


def refitted(outputs):
    return {"/".join(name.split("/")[1:3]) for name in outputs if name.startswith("fits/")}


def test_a_copy_elsewhere_with_new_times_new_comments_and_less_data_has_nothing_to_do(smoke, tmp_path):
    moved = copy_of(smoke, tmp_path)
    for experiment in ("example3", "timing"):
        shutil.rmtree(moved.results / "data" / experiment)
    for path in [
        *moved.folder.glob("src/**/*.py"),
        *moved.folder.glob("workflow/**/*"),
        *moved.folder.glob("config/*"),
    ]:
        path.touch()
    with (
        moved.edited("src/solar/paths/lar.py", "# Find the next event.", "# Look for the next event."),
        moved.edited("src/solar/estimators/solar.py", "Subsample-ordered", "Subsample ordered"),
        moved.edited("src/solar/numerics/kernel_cache.py", "digest[:24]", "digest[:20]"),
        moved.edited("src/solar/writing/atomic.py", ".partial-", ".unfinished-"),
        moved.edited("workflow/rules/irc.smk", "# The paper has", "# The paper gives"),
    ):
        assert "Nothing to be done" in moved.run()


def test_editing_a_plot_a_claim_and_the_table_reader_refits_nothing_and_redraws_only_what_shows_them(smoke):
    with (
        smoke.edited(f"{STUDIES}/example3/exhibits.py", "def example3(", "@staticmethod\ndef example3("),
        smoke.edited(f"{STUDIES}/example3/claims.py", "def claims(", "@staticmethod\ndef claims("),
        smoke.edited("src/solar/reading/table.py", "def read_table(", "@staticmethod\ndef read_table("),
    ):
        outputs = smoke.planned()
    assert refitted(outputs) == set()
    assert {Path(name).name.partition(".")[0] for name in outputs} == {
        *("example3", "sensitivity", "sensitivity_plot"),
        *("claims", "verdicts", "report", "exhibits"),
        *("details", "studies", "selector", "provenance"),
    }


def test_editing_a_kernel_refits_only_what_uses_it(smoke):
    with smoke.edited("src/solar/paths/lasso_cv.py", "_SMALL = ", "_SMALL = 1 + "):
        outputs = smoke.planned("table1", "appendix")
    assert refitted(outputs) == {"simulation/lasso-exact", "simulation/bolasso"}
    assert "tables/table1.tex" in outputs and "appendix.png" not in outputs


def test_a_config_value_refits_only_the_method_that_reads_it(smoke):
    assert refitted(smoke.planned(simulation={"bolasso_resamples": 5})) == {"simulation/bolasso"}


def test_a_new_seed_refits_everything_that_is_random(smoke):
    every = {str(fit.relative_to(smoke.results)) for fit in smoke.results.glob("fits/**/*.csv")}
    left = every - smoke.planned(seed=1)
    assert {name.split("/")[1] for name in left} == {"illustrations", "house_correlations"}


def test_a_new_version_of_scikit_learn_refits(smoke):
    release = smoke.folder / "src/scikit_learn-99.dist-info"
    release.mkdir()
    (release / "METADATA").write_text("Name: scikit-learn\nVersion: 99\n")
    try:
        assert "simulation/solar-solarpy" in refitted(smoke.planned("table1"))
    finally:
        shutil.rmtree(release)


@pytest.mark.slow
def test_one_call_brings_everything_up_to_date_and_the_next_does_nothing(smoke, tmp_path):
    copy = copy_of(smoke, tmp_path)
    before = (copy.results / "report.html").read_bytes()
    with copy.edited(f"{STUDIES}/example3/design.py", "rng.standard_normal(", "2 * rng.standard_normal("):
        assert "Params have changed" in copy.run()
        assert (copy.results / "report.html").read_bytes() != before
        assert "Nothing to be done" in copy.run()


@pytest.mark.slow
def test_list_changes_and_touch_do_what_they_say(smoke, tmp_path):
    copy = copy_of(smoke, tmp_path)
    fit = "results/smoke/fits/example2/screening/all/1-2.csv"
    with copy.edited(f"{STUDIES}/example2/methods.py", "def screening(", "@staticmethod\ndef screening("):
        listed = re.findall(
            r"^results/smoke/fits/.*\.csv$", copy.run("example2", "--list-changes", "params"), re.MULTILINE
        )
        assert sorted(listed) == [fit, fit.replace("/all/", "/other/")]
        copy.run("example2", "--touch")
        assert "Nothing to be done" in copy.run("example2")
        copy.run("example2", "--forcerun", "summarise_dependence")


def test_without_snakemakes_notes_fits_of_two_seeds_are_not_mixed(smoke, tmp_path):
    copy = copy_of(smoke, tmp_path, ".snakemake")
    shutil.rmtree(copy.results / "fits/ablation/solar")
    (copy.results / "summaries/ablation.csv").unlink()
    output = copy.run("text_to_code", "--forcerun", "text_to_code", seed=1, succeeds=False)
    assert "they differ in the seed" in output
