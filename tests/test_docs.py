"""The docs and the packaging, held to the code."""

import inspect
import re
import shlex
import tomllib

import matplotlib
import pytest
import yaml
from helpers import ROOT, make_plan
from packaging.requirements import Requirement

import solar
from solar.cli.arguments import build_parser
from solar.cli.main import main
from solar.replication.report.headlines import HEADLINES, headlines
from solar.replication.tidy import read_rows

PAGES = [
    ROOT / "README.md",
    *ROOT.glob("docs/**/*.md"),
    ROOT / "config/README.md",
    ROOT / "benchmarks/README.md",
]


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_tutorial_runs(tmp_path, monkeypatch):
    matplotlib.use("Agg")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, code in re.findall(r"```(\w+)\n(.*?)```", text("docs/tutorial.md"), re.DOTALL):
        if language == "python":
            exec(code, names)
        else:
            assert main(shlex.split(code)[1:]) == 0
    assert {path.name for path in tmp_path.iterdir()} == {"houses.csv", "selection.png", "path.png"}


@pytest.mark.parametrize("name", solar.__all__)
def test_the_reference_has_every_name_and_default(name):
    reference, member = text("docs/api.md"), getattr(solar, name)
    assert f"`{name}" in reference
    if name != "TableError":
        for parameter in inspect.signature(member).parameters.values():
            if parameter.default is not parameter.empty:
                assert f"{parameter.name}={parameter.default!r}".replace("'", '"') in reference


def test_every_flag_and_exhibit_is_documented(capsys):
    with pytest.raises(SystemExit):
        build_parser().parse_args(["select", "--help"])
    flags = set(re.findall(r"--[a-z-]+", capsys.readouterr().out)) - {"--help"}
    assert flags == set(re.findall(r"--[a-z][a-z-]+", text("docs/command.md")))
    assert [name for name in make_plan().exhibits if f"`{name}`" not in text("docs/replicating.md")] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_and_the_short_page_of_findings_say_what_the_verdicts_show():
    shown = headlines(read_rows([ROOT / "docs/replication/claims.csv"]))
    assert len(shown) == len(HEADLINES)
    for page in ("README.md", "docs/replication/README.md"):
        assert [sentence for sentence in shown if sentence not in text(page)] == []
    assert len(text("docs/replication/README.md").encode()) < 30_000


def test_conda_and_the_lock_file_pin_the_same_versions_of_every_requirement():
    lock = text("requirements.lock").splitlines()
    assert yaml.safe_load(text("environment.yml"))["dependencies"][-1]["pip"] == lock
    pins = {line.split("==")[0]: line.split("==")[1].split()[0] for line in lock}
    project = tomllib.loads(text("pyproject.toml"))["project"]
    extras = [name for names in project["optional-dependencies"].values() for name in names]
    for requirement in map(Requirement, project["dependencies"] + extras):
        assert pins[requirement.name] in requirement.specifier
    assert "://" not in "".join(lock)
