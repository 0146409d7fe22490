"""The replication's pages, held to the workflow."""

import re
import tomllib

import yaml
from helpers import ROOT
from packaging.requirements import Requirement
from workflow_helpers import exhibit_names


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_every_exhibit_is_documented():
    assert [name for name in exhibit_names() if f"`{name}`" not in text("docs/replicating.md")] == []


def test_the_readme_has_the_findings_on_the_abstracts_claims():
    findings = text("docs/replication/README.md")
    rows = findings[findings.index("| **(i) ") : findings.index("| **Table 1")]
    assert rows.count("| Verdict |") == 5 and rows in text("README.md")


def test_the_abstract_has_at_most_200_words():
    abstract = (
        text("workflow/report/article.tex.j2").partition("{Abstract.}")[2].partition(r"\begin{table}")[0]
    )
    prose = re.sub(r"<<.*?>>", "0", abstract.strip().splitlines()[-1])
    assert 100 < len(prose.split()) <= 200


def test_the_repository_has_what_snakemakes_catalogue_looks_for():
    assert all(word in text("README.md").lower() for word in ("snakemake", "workflow"))
    assert "rule all" in text("workflow/Snakefile") and text("config/README.md")
    assert "software-stack-deployment" in yaml.safe_load(text(".snakemake-workflow-catalog.yml"))["usage"]


def test_conda_and_the_lock_file_pin_the_same_versions_of_every_requirement():
    lock = text("requirements.lock").splitlines()
    assert yaml.safe_load(text("environment.yml"))["dependencies"][-1]["pip"] == lock
    pins = {line.split("==")[0]: line.split("==")[1].split()[0] for line in lock}
    project = tomllib.loads(text("pyproject.toml"))["project"]
    extras = [name for names in project["optional-dependencies"].values() for name in names]
    for requirement in map(Requirement, project["dependencies"] + extras):
        assert pins[requirement.name] in requirement.specifier
    assert "://" not in "".join(lock)
