"""The docs and the packaging, held to the code."""

import inspect
import re
import shlex

import matplotlib
import pytest
from helpers import ROOT

import solar
from solar.cli.arguments import build_parser
from solar.cli.main import main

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


def test_every_flag_is_documented(capsys):
    with pytest.raises(SystemExit):
        build_parser().parse_args(["select", "--help"])
    flags = set(re.findall(r"--[a-z-]+", capsys.readouterr().out)) - {"--help"}
    assert flags == set(re.findall(r"--[a-z][a-z-]+", text("docs/command.md")))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
