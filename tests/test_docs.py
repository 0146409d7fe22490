"""The docs, held to the code."""

import doctest
import inspect
import re

import matplotlib
import pytest
from helpers import ROOT

import solar
from solar.cli.arguments import build_parser

matplotlib.use("Agg")
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("[bcs]*/README.md")])
PAGES = [page for page in PAGES if "_build" not in page.parts]


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_readmes_snippet_prints_what_the_readme_shows(capsys):
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", text("README.md"), re.DOTALL))
    exec(blocks["python"], {})
    assert capsys.readouterr().out.split() == blocks["text"].split()


@pytest.mark.parametrize("name", solar.__all__)
def test_each_public_name_has_an_example_that_runs(name):
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(getattr(solar, name)), {}, name, None, 0)
    result = doctest.DocTestRunner().run(example)
    assert result.attempted and not result.failed


def test_the_reference_lists_exactly_the_public_names():
    assert sorted(re.findall(r"(?m)^   (\w+)$", text("docs/reference.md"))) == sorted(solar.__all__)


@pytest.mark.parametrize("name", sorted(set(solar.__all__) - {"Analysis", "Table", "Summary", "TableError"}))
def test_each_parameter_is_described_and_its_stated_default_is_true(name):
    member = getattr(solar, name)
    section = re.search(r"(?s)Parameters\n-+\n(.*?)(\n\n|$)", inspect.getdoc(member))
    described = {}
    for names, kind in re.findall(r"(?m)^\**([\w, ]+?)(?: : (.*))?$", section[1]):
        described |= dict.fromkeys(names.split(", "), kind)
    for parameter in inspect.signature(member).parameters.values():
        stated = re.search(r"default=(.*)", described[parameter.name])
        if stated:
            assert stated[1] == repr(parameter.default).replace("'", '"')


def test_every_flag_is_documented(capsys):
    for command in ("select", "predict"):
        with pytest.raises(SystemExit):
            build_parser().parse_args([command, "--help"])
    flags = set(re.findall(r"--[a-z][a-z-]+", capsys.readouterr().out)) - {"--help"}
    assert flags == set(
        re.findall(r"--[a-z][a-z-]+", text("docs/guide/command.md") + text("docs/guide/files.md"))
    )


def test_every_warning_is_documented():
    source = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("src/**/*.py"))
    codes = set(re.findall(r'(?:Alert|notes\.warn)\(\s*"([a-z-]+)"', source))
    codes |= set(re.findall(r'Misfit\(\s*\w+,[^"]+"([a-z-]+)"', source))
    assert codes == set(re.findall(r"(?m)^\| `([a-z-]+)` ", text("docs/guide/warnings.md")))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
