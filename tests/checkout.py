"""A copy of the repository in which the tests run Snakemake."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

import yaml


class Checkout:
    def __init__(self, folder):
        self.folder, self.results = folder, folder / "results/smoke"
        self.environment = os.environ | {"PYTHONPATH": str(folder / "src"), "no_proxy": "*"}
        self.environment.pop("PYTHONDONTWRITEBYTECODE", None)

    def command(self, *arguments, cores=2, **overlay):
        (self.folder / "overlay.yaml").write_text(yaml.safe_dump({"run": "smoke"} | overlay))
        configs = ["--configfile", "config/smoke.yaml", "overlay.yaml"]
        return [
            sys.executable,
            "-m",
            "snakemake",
            *arguments,
            *(["--cores", str(cores)] if cores else []),
            *configs,
        ]

    def execute(self, command, succeeds=True):
        output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        result = subprocess.run(command, cwd=self.folder, env=self.environment, **output)
        assert (result.returncode == 0) == succeeds, result.stdout[-6000:]
        return result.stdout

    def run(self, *arguments, succeeds=True, **overlay):
        return self.execute(self.command(*arguments, **overlay), succeeds)

    def planned(self, *targets, **overlay):
        """The outputs that a run would make, without their run's folder."""
        lines = re.findall(r"^\s+output: (.*)", self.run(*targets, "--dry-run", **overlay), re.MULTILINE)
        return {
            file.split("/smoke/")[1] for line in lines for file in line.split(", ") if "/logs/" not in file
        }

    @contextmanager
    def edited(self, name, old, new):
        path = self.folder / name
        content = path.read_text(encoding="utf-8")
        assert old in content
        path.write_text(content.replace(old, new), encoding="utf-8")
        try:
            yield
        finally:
            path.write_text(content, encoding="utf-8")


def copy_of(smoke, folder, *without):
    """As `cp -r` would make it: every file gets a new time, and the data files the latest."""
    ignore = shutil.ignore_patterns(*without)
    copy = Checkout(shutil.copytree(smoke.folder, folder / "copy", ignore=ignore, copy_function=shutil.copy))
    for path in copy.results.glob("data/**/*.npz"):
        path.touch()
    return copy
