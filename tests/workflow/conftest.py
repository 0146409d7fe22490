import fcntl
import os
import shutil

import pytest
from checkout import Checkout
from helpers import ROOT


@pytest.fixture(scope="module")
def smoke(tmp_path_factory):
    """A finished smoke run. It is made once, and each file of tests gets a copy that it may change."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    original, output = shared / "smoke run", shared / "smoke.log"
    with (shared / "smoke.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not output.exists():
            shutil.rmtree(original, ignore_errors=True)
            for name in ("workflow", "config", "profiles"):
                shutil.copytree(ROOT / name, original / name)
            for name in ("Snakefile", "environment.yml"):
                shutil.copy2(ROOT / name, original)
            # On the repository's own source, it shares compiled kernels with the other tests.
            first = Checkout(original)
            first.environment["PYTHONPATH"] = str(ROOT / "src")
            printed = first.run("archive", "findings", cores=1)
            shutil.copytree(ROOT / "src", original / "src", ignore=shutil.ignore_patterns(".partial-*"))
            output.write_text(printed, encoding="utf-8")
    checkout = Checkout(shutil.copytree(original, tmp_path_factory.mktemp("checkout") / "with a space"))
    checkout.output = output.read_text(encoding="utf-8")
    return checkout
