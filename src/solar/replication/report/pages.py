"""The HTML report, and the pages of findings that are kept with the docs."""

import base64
import json
import os
import shutil
from pathlib import Path
from typing import Any

from jinja2 import DictLoader, Environment, StrictUndefined

from solar.replication.jobs.calls import Inputs, Outputs
from solar.replication.report.estimates import read_claims, with_our_questions
from solar.replication.report.listing import listing
from solar.replication.report.overview import caveats, further_findings, overview
from solar.replication.style.tables import markdown_text
from solar.replication.tidy import read_yaml
from solar.writing.atomic import write_text

Exhibit = dict[str, Any]


def _context(inputs: Inputs, run: str, exhibits: list[Exhibit]) -> dict[str, Any]:
    results = Path(inputs["claims"][0]).parent
    claims = read_claims(inputs["claims"][0])
    flag = "" if run == "full" else f" --configfile config/{run}.yaml"
    if run not in ("full", "quick", "smoke", "reference", "paper"):
        flag = f" --configfile {results}/config.yaml"
    exhibits = [exhibit | {"command": f"snakemake {exhibit['name']} --cores 2{flag}"} for exhibit in exhibits]
    return {
        "run": run,
        "results": results,
        "overview": overview(claims),
        "further_findings": further_findings(with_our_questions(claims, read_claims(inputs["verdicts"][0]))),
        "caveats": caveats(claims),
        "listing": listing(claims, read_yaml(inputs["published"][0])),
        "exhibits": exhibits,
        "named": {exhibit["name"]: exhibit for exhibit in exhibits},
        "facts": json.loads((results / "provenance.json").read_text(encoding="utf-8")),
    }


def _environment(templates: list[str], is_html: bool) -> Environment:
    texts = {Path(file).name: Path(file).read_text(encoding="utf-8") for file in templates}
    environment = Environment(
        loader=DictLoader(texts),
        autoescape=is_html,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["text"] = lambda path: Path(path).read_text(encoding="utf-8")
    environment.filters["base64"] = lambda path: base64.b64encode(Path(path).read_bytes()).decode()
    environment.filters["markdown"] = markdown_text
    environment.filters["relative_to"] = lambda path, page: os.path.relpath(path, Path(page).parent)
    return environment


def write_report(inputs: Inputs, outputs: Outputs, run: str, exhibits: list[Exhibit]) -> None:
    """Each output is a page. One that has no template of its own shows the exhibits that name it."""
    environment = _environment(inputs["templates"], is_html=True)
    context = _context(inputs, run, exhibits) | {"pages": outputs}
    for page, file in outputs.items():
        template = environment.select_template([f"{page}.html.j2", "exhibits.html.j2"])
        write_text(file, template.render(context, page=page))


def write_findings(inputs: Inputs, outputs: Outputs, run: str, exhibits: list[Exhibit]) -> None:
    """A folder with the findings, the verdicts, and a page for each exhibit."""
    folder = Path(outputs["folder"])
    environment = _environment(inputs["templates"], is_html=False)
    context = _context(inputs, run, exhibits)
    for kind in ("figures", "tables"):
        (folder / kind).mkdir(parents=True, exist_ok=True)
    for name in ("claims.csv", "costs.csv", "config.yaml"):
        shutil.copy(folder.parent / name, folder)
    shutil.copy(inputs["verdicts"][0], folder)
    for exhibit in context["exhibits"]:
        kind, suffix = ("figures", "png") if "png" in exhibit["files"] else ("tables", "csv")
        shutil.copy(exhibit["files"][suffix], folder / kind)
        page = environment.get_template("exhibit.md.j2").render(exhibit=exhibit)
        write_text(folder / kind / f"{exhibit['name']}.md", page)
    for page in ("README.md", "claims.md", "exhibits.md"):
        write_text(folder / page, environment.get_template(f"{page}.j2").render(context))
