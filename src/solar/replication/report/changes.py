"""What a change does to the verdicts and tables, in Markdown: python -m solar.replication.report.changes BASE

Both trees are built from their own stored fits, by their own code, in this environment.
"""

import argparse
import difflib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd

_RESULTS = "results/paper"
_MOST_LINES = 40
_CLAIM = ["id", "protocol"]


def _run(command: list[str], folder: Path, **environment: str) -> None:
    result = subprocess.run(command, cwd=folder, env=os.environ | environment, capture_output=True, text=True)
    if result.returncode:
        sys.exit(f"{' '.join(command)} failed in {folder}:\n{result.stderr[-3000:]}")


def _build(tree: Path) -> Path:
    command = [sys.executable, "-m", "snakemake", "--cores", "all", "--configfile", "config/paper.yaml"]
    _run(command, tree, PYTHONPATH=str(tree / "src"))
    return tree / _RESULTS


def _moved_verdicts(before: Path, after: Path) -> list[str]:
    old, new = (pd.read_csv(results / "claims.csv")[[*_CLAIM, "verdict"]] for results in (before, after))
    both = old.merge(new, how="outer", on=_CLAIM, suffixes=("_before", "_after"))
    is_in_both = both.verdict_before.notna() & both.verdict_after.notna()
    moved = both[is_in_both & (both.verdict_before != both.verdict_after)]
    lines = [f"{len(moved)} of {is_in_both.sum()} verdicts moved."]
    if len(moved):
        lines += ["", "| Claim | Protocol | Before | After |", "|---|---|---|---|"]
        lines += [f"| {' | '.join(row)} |" for row in moved.itertuples(index=False)]
    for word, ids in (
        ("added", both.id[both.verdict_before.isna()]),
        ("removed", both.id[both.verdict_after.isna()]),
    ):
        if len(ids):
            lines += ["", *_folded(f"Claims {word}: {ids.nunique()}", list(ids.unique()), "text")]
    return lines


def _folded(summary: str, lines: list[str], language: str) -> list[str]:
    shown = lines[:_MOST_LINES]
    if len(lines) > _MOST_LINES:
        shown.append(f"… and {len(lines) - _MOST_LINES} more lines")
    return [f"<details><summary>{summary}</summary>", "", f"```{language}", *shown, "```", "", "</details>"]


def _moved_tables(before: Path, after: Path) -> list[str]:
    old, new = (
        {file.stem: file.read_text(encoding="utf-8").splitlines() for file in results.glob("tables/*.md")}
        for results in (before, after)
    )
    names = sorted(old.keys() | new.keys())
    moved = [name for name in names if old.get(name) != new.get(name)]
    lines = [f"{len(moved)} of {len(names)} tables changed."]
    for name in moved:
        difference = difflib.unified_diff(old.get(name, []), new.get(name, []), n=0, lineterm="")
        changed = [line for line in list(difference)[2:] if not line.startswith("@@")]
        lines += ["", *_folded(name, changed, "diff")]
    return lines


def changes(before: Path, after: Path) -> str:
    """Between two folders of results."""
    verdicts, tables = _moved_verdicts(before, after), _moved_tables(before, after)
    return "\n".join(["### Verdicts", "", *verdicts, "", "### Tables", "", *tables])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("base", help="a git revision")
    base = parser.parse_args().base
    here = Path.cwd()
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch, "base")
        tree.mkdir()
        _run(["git", "archive", "--output", f"{scratch}/base.tar", base], here)
        _run(["tar", "-xf", "../base.tar"], tree)
        print(f"## Changes from {base}\n\n{changes(_build(tree), _build(here))}")


if __name__ == "__main__":
    main()
