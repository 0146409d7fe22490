"""The user's selectors and designs, through Snakemake."""

import re
import shutil
import sys
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import yaml
from checkout import Checkout
from helpers import ROOT
from matplotlib.image import imread

PAGE = (ROOT / "docs/comparing.md").read_text(encoding="utf-8")
EXAMPLE = dict(re.findall(r"as `(my/\S+)`:\n\n```\w+\n(.*?)```", PAGE, re.DOTALL))
SNAKEMAKE = [sys.executable, "-m", "snakemake", "--cores", "2"]
CONFIG = ["--configfile", "my/config.yaml", "my/more.yaml"]

pytestmark = pytest.mark.xdist_group("own methods")


@pytest.fixture
def user(tmp_path):
    """A clone with the page's example saved in it."""
    folder = tmp_path / "with a space"
    (folder / "my").mkdir(parents=True)
    for name in ("workflow", "config", "profiles"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("Snakefile", "environment.yml"):
        shutil.copy(ROOT / name, folder)
    (folder / "stored").symlink_to(ROOT / "stored")
    for name, text in EXAMPLE.items():
        (folder / name).write_text(text, encoding="utf-8")
    user = Checkout(folder)
    user.environment["PYTHONPATH"] = str(ROOT / "src")
    return user


def run(user, *targets, succeeds=True, **more):
    (user.folder / "my/more.yaml").write_text(yaml.safe_dump({"run": "mine"} | more))
    return user.execute([*SNAKEMAKE, *targets, *CONFIG], succeeds)


def test_the_pages_example_joins_the_stored_fits_and_an_edit_refits_it_alone(user):
    more = {
        "simulation": {"settings": ["100/100"], "methods": ["solar-paper", "lasso-exact", "bolasso"]},
        "designs": [{"name": "weak", "structure": "ar1", "settings": ["20/40"], "repetitions": 4}],
    }
    output = run(user, "comparison", "table1", **more)
    assert "Sydney" not in output
    results = user.folder / "results/mine"
    assert not (results / "fits/simulation").exists()

    table = pd.read_csv(results / "tables/comparison.csv")
    assert list(table.columns[1:]) == list(pd.read_csv(results / "tables/table1.csv").columns)
    assert set(table.design) == {"paper", "weak"} and "bolasso-H" in set(table.method)
    mine = pd.concat(map(pd.read_csv, sorted(results.glob("fits/user_selectors_simulation/*/*/*.csv"))))
    solar = pd.read_csv(ROOT / "stored/simulation/solar-paper/p100_n100/1-200.csv.gz")
    differences = mine.redundant.to_numpy() - solar.redundant
    row = table.query("design == 'paper' and method == 'forward-bic' and measure == 'redundant_less_solar'")
    np.testing.assert_allclose(row[["mean", "se"]], [[differences.mean(), differences.sem()]], rtol=1e-6)
    page = (results / "tables/table1.md").read_text(encoding="utf-8")
    assert "| forward-bic |" in page and "fitted in this run: forward-bic." in page

    with user.edited("my/forward.py", "min(p, 15)", "min(p, 14)"):
        plan = run(user, "comparison", "--dry-run", **more)
    refitted = set(re.findall(r"output: results/mine/fits/(\w+/[\w-]+)", plan))
    assert refitted == {
        *("user_selectors_simulation/forward-bic", "user_selectors_user_design_weak/forward-bic"),
        *("user_timing/paper", "user_timing/weak"),
    }


@pytest.mark.slow
def test_a_selector_joins_the_examples_and_stays_out_of_the_store(user):
    more = {
        "simulation": {"settings": ["100/100", "30/40"], "methods": ["solar-paper", "lasso-exact"]},
        "example2": {"sizes": [200], "repetitions": 3},
        "example3": {"more_omegas": [], "crossing_omegas": [], "repetitions": 3},
        "real_tables": {"tables": ["gpa1"], "repetitions": 1, "methods": ["solar-paper", "lasso-min"]},
        "houses": {"ames": False, "sydney": {"download": False}},
        "style": {"width": 3.3, "font_size": 8, "font": "serif", "greyscale": True},
    }
    tables = ["example2_rates", "real_tables", "table3"]
    run(user, *tables, "table1_paper", "table4", "example3", "figures/mine/example3.svg", **more)
    pages = {file.stem: file.read_text("utf-8") for file in user.folder.glob("results/mine/tables/*.md")}
    assert all("forward-bic" in pages[name] for name in tables)
    assert "fitted in this run: all at p30\\_n40" in pages["table1_paper"]
    assert "Your selectors are not in this exhibit" in pages["table1_paper"] and "Not run" in pages["table4"]

    drawing = user.folder / "figures/mine/example3.svg"
    assert ElementTree.parse(drawing).getroot().get("width") == f"{3.3 * 72:g}pt"
    assert "forward-bic" in drawing.read_text(encoding="utf-8")
    assert np.ptp(imread(drawing.with_suffix(".png"))[..., :3], axis=2).max() < 0.01
    assert "forward-bic" not in run(user, "list_fits", "--quiet", "all", **more)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("target", "more"),
    [
        ("table1", {}),
        ("table1", {"selectors": [], "simulation": {"settings": ["100/100", "30/40"]}}),
        (
            "table4",
            {"selectors": [], "houses": {"datasets": [{"name": "a", "file": "Snakefile", "target": "y"}]}},
        ),
    ],
)
def test_what_the_store_lacks_is_an_error_that_names_the_remedy(user, target, more):
    output = run(user, target, succeeds=False, from_stored=True, reuse_stored=False, **more)
    assert "Set reuse_stored: true" in output
