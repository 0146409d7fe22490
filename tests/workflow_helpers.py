"""Fits for the replication's tests. Unlike helpers.py, this needs the workflow's dependencies."""

import json
import re
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import pytest
import yaml
from helpers import ROOT
from snakemake.utils import update_config

from solar.replication.jobs.experiment import Fit
from solar.replication.jobs.worker import execute
from solar.replication.tidy import read_yaml

SCHEMA = ROOT / "workflow/schemas/config.schema.yaml"
# Listing the fits of a config takes seconds, so one worker runs all the tests that do.
SHARES_THE_LISTINGS = pytest.mark.xdist_group("listed fits")


def read_config(scale="smoke", **overlay):
    config = {}
    for name in ("config", scale):
        update_config(config, read_yaml(ROOT / f"config/{name}.yaml"))
    update_config(config, overlay)
    return config


@cache
def _listing(config_text):
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "config.yaml").write_text(config_text, encoding="utf-8")
        options = ["--snakefile", ROOT / "Snakefile", "--cores", "1", "--force-use-threads", "--quiet", "all"]
        command = [sys.executable, "-m", "snakemake", "list_fits", *options, "--configfile", "config.yaml"]
        return json.loads(subprocess.check_output(command, cwd=folder))


def listed_fits(scale="smoke", **overlay):
    """The fits that the rule files make of a config, by name."""
    listing = _listing(yaml.safe_dump(read_config(scale, **overlay), sort_keys=False))
    return {name: Fit(**fields) for name, fields in listing.items()}


def made(fit, path):
    """Run a fit in this process, as its rule would."""
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    threads = {"threads": 1} if "timing" in fit.function else {}
    execute(fit.call(), {}, {"rows": str(path)}, **threads)
    return str(path)


def exhibit_names():
    """Those of the rules that write a figure or a table, with the kind of each."""
    text = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("workflow/rules/**/*.smk"))
    return {name: kind for kind, name in re.findall(r'(figure|table)_files\("(\w+)"\)', text)}
