"""The HTML report, and the page of findings that is kept with the docs."""

import base64
import json
import re
import shutil
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined

from solar.replication.jobs.calls import Inputs, Outputs
from solar.replication.report.findings import caveats, findings, side_by_side, tally, with_shown
from solar.replication.report.headlines import headlines
from solar.replication.tidy import read_rows
from solar.writing.atomic import replacing, write_text


def _context(inputs: Inputs, run: str, listing: list[dict[str, Any]]) -> dict[str, Any]:
    results = Path(inputs["claims"][0]).parent
    claims = with_shown(read_rows(inputs["claims"]))
    flag = "" if run == "full" else f" --configfile config/{run}.yaml"
    if run not in ("full", "quick", "smoke", "reference", "paper"):
        flag = f" --configfile {results}/config.yaml"
    exhibits = [
        {
            **exhibit,
            "command": f"snakemake {exhibit['name']} --cores 2{flag}",
            "claims": side_by_side(claims[claims.id.str.startswith(tuple(exhibit["claims"]))]),
        }
        for exhibit in listing
    ]
    return {
        "run": run,
        "headlines": headlines(claims),
        "findings": findings(claims),
        "caveats": caveats(claims),
        "named": {exhibit["name"]: exhibit for exhibit in exhibits},
        "tally": tally(claims),
        "abstract": side_by_side(claims[claims.id.str.fullmatch(r"abstract\.[iv]+")]),
        "parts": side_by_side(
            claims[
                claims.id.str.match(r"abstract\.[iv]+\.")
                & ~claims.id.str.endswith(("omissions", "selections"))
            ]
        ),
        "exhibits": exhibits,
        "facts": json.loads((results / "provenance.json").read_text(encoding="utf-8")),
        "config": (results / "config.yaml").read_text(encoding="utf-8"),
    }


def _render(template: str, context: dict[str, Any], output: Path) -> None:
    environment = Environment(
        autoescape=output.suffix == ".html", undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["text"] = lambda path: Path(path).read_text(encoding="utf-8")
    environment.filters["base64"] = lambda path: base64.b64encode(Path(path).read_bytes()).decode()
    page = environment.from_string(Path(template).read_text(encoding="utf-8")).render(context)
    with replacing(output) as partial:
        partial.write_text(page + "\n", encoding="utf-8")


def write_report(inputs: Inputs, outputs: Outputs, run: str, exhibits: list[dict[str, Any]]) -> None:
    _render(inputs["template"][0], _context(inputs, run, exhibits), Path(outputs["report"]))


def write_findings(inputs: Inputs, outputs: Outputs, run: str, exhibits: list[dict[str, Any]]) -> None:
    """A folder with the page, the verdicts, the tables and the PNG figures."""
    folder = Path(outputs["folder"])
    results = folder.parent
    context = _context(inputs, run, exhibits)
    copies = {results / name: folder / name for name in ("claims.csv", "costs.csv", "config.yaml")}
    for exhibit in context["exhibits"]:
        suffix, kind = ("png", "figures") if "png" in exhibit["files"] else ("csv", "tables")
        copies[Path(exhibit["files"][suffix])] = folder / kind / f"{exhibit['name']}.{suffix}"
    for source, copy in copies.items():
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, copy)
    for exhibit in (each for each in context["exhibits"] if "html" in each["files"]):
        table = re.sub(r"\n *", "", Path(exhibit["files"]["html"]).read_text(encoding="utf-8"))
        page = (
            f"# {exhibit['title']}\n\n{table}\n\nIts numbers: "
            f"[{exhibit['name']}.csv]({exhibit['name']}.csv).\n"
        )
        write_text(folder / "tables" / f"{exhibit['name']}.md", page)
    _render(inputs["template"][0], context, folder / "README.md")
