"""Stored and fresh fits together, and the changes between two builds."""

import pandas as pd
from helpers import ROOT
from workflow_helpers import SHARES_THE_LISTINGS, listed_fits

from solar.replication.jobs.experiment import Experiment
from solar.replication.report.changes import changes
from solar.replication.storage.finding import reusable_fits, which_is_which


def reused(experiment, altered):
    """The names of the full run's fits, and of those that are reused once the seed of one is altered."""
    prefix = f"{experiment}/"
    listed = listed_fits("reference")
    fits = {name.removeprefix(prefix): fit for name, fit in listed.items() if name.startswith(prefix)}
    if altered:
        fits[altered] = fits[altered]._replace(arguments=fits[altered].arguments | {"seed": 7})
    return set(fits), set(reusable_fits(ROOT / "stored", Experiment(experiment, lambda: fits)))


@SHARES_THE_LISTINGS
def test_a_fit_is_reused_unless_its_config_differs():
    names, stored = reused("example3", "lasso/all/1-1500")
    assert names - stored == {"lasso/all/1-1500"}


@SHARES_THE_LISTINGS
def test_a_peer_in_r_is_reused_whatever_is_installed_here():
    names, stored = reused("logistic_peers", None)
    assert names == stored


@SHARES_THE_LISTINGS
def test_times_that_are_compared_are_all_stored_or_all_fresh():
    _, stored = reused("timing", "table3/1")
    assert {name.partition("/")[0] for name in stored} == {"growth", "amdahl", "threshold"}


def test_the_note_names_fresh_methods_settings_and_chunks():
    stored = ["a/p1/1-5", "b/p1/1-5"]
    note = which_is_which(stored, ["c/p1/1-5", "a/p2/1-5", "b/p2/1-5", "b/p1/6-9"])
    assert note.endswith(": c, all at p2, b at p1 (repetitions 6-9).")


def test_changes_name_the_verdicts_and_table_rows_that_moved(tmp_path):
    for name, verdict, cell in (("old", "reproduced", "1.0"), ("new", "inconclusive", "2.0")):
        (tmp_path / name / "tables").mkdir(parents=True)
        claims = {"id": ["a", "b", name], "protocol": "paper", "verdict": [verdict, "yes", "yes"]}
        pd.DataFrame(claims).to_csv(tmp_path / name / "claims.csv")
        (tmp_path / name / "tables/moved.md").write_text(f"| lasso | 5 |\n| solar | {cell} |\n")
        (tmp_path / name / "tables/same.md").write_text("| solar | 3 |\n")
    page = changes(tmp_path / "old", tmp_path / "new")
    assert "1 of 2 verdicts moved" in page and "| a | paper | reproduced | inconclusive |" in page
    assert "1 of 2 tables changed" in page and "```diff\n-| solar | 1.0 |\n+| solar | 2.0 |\n```" in page
    assert "Claims added: 1" in page and "Claims removed: 1" in page
