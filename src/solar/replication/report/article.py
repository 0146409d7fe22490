"""The article. Its numbers are looked up, and it is not built if the results no longer bear out its prose."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, StrictUndefined

from solar.replication.jobs.calls import Inputs, Outputs
from solar.replication.report.findings import caveats, findings, side_by_side, with_shown
from solar.replication.report.headlines import HEADLINES
from solar.replication.style.tables import tex
from solar.replication.tidy import read_rows, read_yaml
from solar.writing.atomic import replacing


class OutdatedProse(ValueError):
    """The article says something that these results do not show."""


def figure(row: Any, digits: int = 2, scale: float = 1) -> str:
    """A row's mean, with its standard error and count if it is simulated."""
    while row["se"] > 0 and round(scale * row["se"], digits) == 0 and digits < 4:
        digits += 1  # or the error would read as none
    text = f"${scale * row['mean']:.{digits}f}$"
    if pd.isna(row["se"]) or pd.isna(row["repetitions"]):
        return text
    return f"{text}\\error{{{abs(scale) * row['se']:.{digits}f}}}{{{row['repetitions']:.0f}}}"


class Results:
    """What the template may ask of a run."""

    def __init__(self, claims: pd.DataFrame, tables: dict[str, str]) -> None:
        self._claims, self._tables = claims.set_index(["id", "protocol"]), tables
        self.complaints: list[str] = []

    def claim(self, name: str, protocol: str = "paper") -> pd.Series:
        return self._claims.loc[name, protocol].rename({"replicated": "mean", "mc_se": "se"})

    def table(self, name: str, where: str = "") -> pd.DataFrame:
        rows = read_rows([self._tables[name]])
        return rows.query(where) if where else rows

    def cell(self, name: str, where: str) -> pd.Series:
        rows = self.table(name, where)
        if len(rows) != 1:
            raise OutdatedProse(f"The article needs one row of {name} where {where}, not {len(rows)}.")
        return rows.iloc[0]

    def relies(self, name: str, **verdicts: str) -> str:
        """The prose takes the claim to have these verdicts, by protocol."""
        for protocol, verdict in verdicts.items():
            if (shown := self.claim(name, protocol).shown) != verdict:
                self.complaints.append(f"{name} under {protocol} is {shown!r}, not {verdict!r}")
        return ""

    def holds(self, condition: bool, statement: str) -> str:
        """The same, for a statement that is no claim of the paper's."""
        if not condition:
            self.complaints.append(f"it is not true that {statement}")
        return ""


def render(template: str, results: Results, **context: Any) -> str:
    # Jinja's usual braces are LaTeX's too.
    environment = Environment(
        "<%", "%>", "<<", ">>", "<#", "#>", undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"tex": tex, "figure": figure}
    asks = {name: getattr(results, name) for name in ("claim", "table", "cell", "relies", "holds")}
    source = environment.from_string(template).render(**asks, **context)
    if results.complaints:
        raise OutdatedProse(
            "The article's prose does not fit these results, so rewrite it: " + "; ".join(results.complaints)
        )
    return source


def _compile(source: Path, pdf: str) -> None:
    if not shutil.which("pdflatex"):
        raise FileNotFoundError("The article needs pdflatex: Debian's texlive-latex-recommended has it.")
    with tempfile.TemporaryDirectory() as folder, replacing(pdf) as partial:
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-output-directory", folder]
        for _ in range(2):  # the second pass resolves references
            run = subprocess.run(
                [*command, source.name],
                cwd=source.parent,
                env=os.environ | {"SOURCE_DATE_EPOCH": "0"},
                capture_output=True,
                text=True,
                errors="replace",
            )
        faults = [
            line
            for line in run.stdout.splitlines()
            if line.startswith(("!", "Overfull")) or "undefined" in line
        ]
        if run.returncode or faults:
            raise ValueError(f"LaTeX complains of {source}: {' '.join(faults)}")
        shutil.copyfile(Path(folder) / f"{source.stem}.pdf", partial)


def write_article(inputs: Inputs, outputs: Outputs) -> None:
    source = Path(outputs["tex"])
    claims = with_shown(read_rows(inputs["claims"]))
    pictures = {Path(file).stem: file for file in inputs["figures"]}
    results = Results(claims, {Path(file).stem: file for file in inputs["tables"]})
    for headline in HEADLINES:
        for (name, protocol), verdict in headline.verdicts.items():
            results.relies(name, **{protocol: verdict})
    text = render(
        Path(inputs["template"][0]).read_text(encoding="utf-8"),
        results,
        picture=lambda name: os.path.relpath(pictures[name], source.parent),
        headlines=[headline.text for headline in HEADLINES],
        findings=findings(claims),
        caveats=caveats(claims),
        abstract=side_by_side(claims[claims.id.str.fullmatch(r"abstract\.[iv]+")]),
        config=read_yaml(inputs["config"][0]),
        published=read_yaml(inputs["published"][0]),
        facts=json.loads(Path(inputs["facts"][0]).read_text(encoding="utf-8")),
    )
    with replacing(source) as partial:
        partial.write_text(text + "\n", encoding="utf-8")
    _compile(source, outputs["pdf"])
