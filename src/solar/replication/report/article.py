"""The article. Its numbers are looked up, and it is not built if the results no longer bear out its prose."""

import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import DictLoader, Environment, StrictUndefined

from solar.replication.fitting.catalogue import TABLES
from solar.replication.jobs.calls import Inputs, Outputs
from solar.replication.report.estimates import at_each_setting, read_claims, with_our_questions
from solar.replication.report.listing import bound, published_value
from solar.replication.report.overview import overview
from solar.replication.style.tables import tex
from solar.replication.style.words import digits_that_show, rounded
from solar.replication.tidy import read_rows, read_yaml
from solar.replication.verdicts.published import all_claims
from solar.replication.verdicts.rule import count_comparisons
from solar.writing.atomic import replacing


class OutdatedProse(ValueError):
    """The article says something that these results do not show."""


def _is_simulated(row: pd.Series) -> bool:
    return bool(pd.notna(row["se"]) and pd.notna(row["repetitions"]))


class Results:
    """What the template may ask of a run.

    The prose may quote a simulated figure without its error only if one of the article's tables gives that.
    """

    def __init__(self, claims: pd.DataFrame, tables: dict[str, pd.DataFrame]) -> None:
        self._claims = claims.set_index(["id", "protocol"])
        self._tables = tables
        self._quoted: set[Any] = set()
        self._given_in_full: set[Any] = set()
        self._complaints: list[str] = []

    def claim(self, name: str, protocol: str = "paper") -> pd.Series:
        return self._claims.loc[name, protocol].rename({"replicated": "mean", "mc_se": "se"})

    def has(self, name: str, protocol: str) -> bool:
        return (name, protocol) in self._claims.index

    def extremes(self, name: str, protocol: str = "paper") -> list[pd.Series]:
        """A claim about each setting, where its estimate is lowest and where it is highest."""
        rows = at_each_setting(self._claims.xs(protocol, level="protocol").reset_index(), name)
        ends = rows.sort_values("replicated").id.iloc[[0, -1]] if len(rows) else []
        return [self.claim(part, protocol) for part in ends]

    def table(self, name: str, where: str = "") -> pd.DataFrame:
        return self._tables[name].query(where) if where else self._tables[name]

    def cell(self, name: str, where: str) -> pd.Series:
        rows = self.table(name, where)
        if len(rows) != 1:
            raise OutdatedProse(f"The article needs one row of {name} where {where}, not {len(rows)}.")
        return rows.iloc[0].rename((name, rows.index[0]))

    def plain(self, row: pd.Series, digits: int = 2, scale: float = 1) -> str:
        """The mean alone, for the prose."""
        if _is_simulated(row):
            self._quoted.add(row.name)
        return f"${rounded(row['mean'], digits, scale)}$"

    def estimate(
        self, row: pd.Series, digits: int = 2, scale: float = 1, unit: str = "", widens: bool = True
    ) -> str:
        """The mean with its standard error. It ``widens`` to more digits if the error would read as none."""
        self._given_in_full.add(row.name)
        if widens:
            digits = digits_that_show(scale * row["se"], digits, most=4)
        mean = f"${rounded(row['mean'], digits, scale)}${unit}"
        return f"{mean}\\error{{{abs(scale) * row['se']:.{digits}f}}}" if _is_simulated(row) else mean

    def relies(self, name: str, **verdicts: str) -> str:
        """The prose takes the claim to have these verdicts, by protocol."""
        for protocol, verdict in verdicts.items():
            if (shown := self.claim(name, protocol).shown) != verdict:
                self._complaints.append(f"{name} under {protocol} is {shown!r}, not {verdict!r}")
        return ""

    def holds(self, condition: bool, statement: str) -> str:
        """The same, for a statement that is no claim of the paper's."""
        if not condition:
            self._complaints.append(f"it is not true that {statement}")
        return ""

    def complaints(self) -> list[str]:
        without_error = sorted(map(str, self._quoted - self._given_in_full))
        return self._complaints + [f"no table gives the error of {name}" for name in without_error]


def render(template: str, results: Results, parts: Mapping[str, str] | None = None, **context: Any) -> str:
    """``parts`` are the templates that this one includes, by name."""
    # Jinja's usual braces are LaTeX's too.
    environment = Environment(
        *("<%", "%>", "<<", ">>", "<#", "#>"),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        loader=DictLoader(parts or {}),
    )
    environment.filters |= {"tex": tex, "plain": results.plain, "estimate": results.estimate}
    asks = ("claim", "has", "extremes", "table", "cell", "relies", "holds")
    environment.globals |= {name: getattr(results, name) for name in asks} | context
    source = environment.from_string(template).render()
    if complaints := results.complaints():
        raise OutdatedProse(
            f"The article's prose does not fit these results, so rewrite it: {'; '.join(complaints)}"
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


def write_article(inputs: Inputs, outputs: Outputs, exhibits: list[dict[str, Any]]) -> None:
    source = Path(outputs["tex"])
    claims = read_claims(inputs["claims"][0])
    verdicts = read_claims(inputs["verdicts"][0])
    figures = {Path(file).name: Path(file) for file in inputs["figures"]}
    tables = {Path(file).stem: read_rows([file]) for file in inputs["tables"]}
    if absent := [name for name, table in tables.items() if "status" in table]:
        raise OutdatedProse(f"The article needs {', '.join(absent)}, whose fits this run lacks.")
    usual = with_our_questions(claims, verdicts)
    published = read_yaml(inputs["published"][0])
    statements = {claim.id: claim for claim in all_claims(published)}
    results = Results(usual, tables)
    text = render(
        Path(inputs["template"][0]).read_text(encoding="utf-8"),
        results,
        {Path(file).name: Path(file).read_text(encoding="utf-8") for file in inputs["parts"]},
        picture=lambda name: os.path.relpath(figures[f"{name}.pdf"], source.parent),
        figure_note=lambda name: tex(figures[f"{name}.txt"].read_text(encoding="utf-8").strip()),
        claims=usual,
        catalogue=TABLES,
        says=lambda name: tex(published_value(statements[name])),
        bound=lambda name: tex(bound(statements[name])),
        overview=overview(claims),
        comparisons=count_comparisons(statements.values()),
        exhibits=exhibits,
        config=read_yaml(inputs["config"][0]),
        published=published,
        facts=json.loads(Path(inputs["facts"][0]).read_text(encoding="utf-8")),
    )
    with replacing(source) as partial:
        partial.write_text(text + "\n", encoding="utf-8")
    _compile(source, outputs["pdf"])
