"""The example of docs/comparing.md, from a clean clone with cold kernels, beside `make paper`."""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from commands import ROOT, clone
from timer import begin, verdict

MOST_SECONDS = 180


def seconds_of(folder: Path, *arguments: str) -> float:
    command = [sys.executable, "-m", "snakemake", "--cores", "2", *arguments]
    environment = os.environ | {"PYTHONPATH": str(folder / "src"), "PYTHONDONTWRITEBYTECODE": ""}
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    begin("A cheap selector against all of the paper's methods, at the nine settings, on two cores")
    page = (ROOT / "docs/comparing.md").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        folder = clone("HEAD", Path(scratch, "clone"))
        (folder / "my").mkdir()
        for name, text in re.findall(r"as `(my/\S+)`:\n\n```\w+\n(.*?)```", page, re.DOTALL):
            (folder / name).write_text(text, encoding="utf-8")
        own = seconds_of(folder, "comparison", "comparison_plot", "--configfile", "my/config.yaml")
        paper = seconds_of(folder, "--configfile", "config/paper.yaml")
    verdict("Seconds", own, "≤", MOST_SECONDS)
    print(f"That is {own / paper:.2f} times the {paper:.0f} seconds of every exhibit from the stored fits.")


if __name__ == "__main__":
    main()
