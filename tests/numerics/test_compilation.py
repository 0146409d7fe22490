import errno
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers import ROOT

from solar.calibrated.families import likelihood
from solar.numerics import scaling
from solar.numerics.compilation import kernel

PROBE = """
from solar.numerics.compilation import kernel
from solar.paths.lar import TIED

@kernel
def tied():
    return TIED
"""


@pytest.fixture
def probe(tmp_path):
    """A copy of the package with one small kernel, which freezes a constant from another file."""
    shutil.copytree(
        ROOT / "src/solar", tmp_path / "solar", ignore=shutil.ignore_patterns("*.nbc", "replication")
    )
    (tmp_path / "solar/probe.py").write_text(PROBE)

    def run(**variables):
        command = [sys.executable, "-c", "from solar.probe import tied; print(tied())"]
        value = subprocess.check_output(command, cwd=tmp_path, env=os.environ | variables)
        return float(value), {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nbc")}

    return run


def test_the_cache_ignores_comments_replaces_damage_follows_constants_and_keeps_processors_apart(
    probe, tmp_path
):
    source = tmp_path / "solar/paths/lar.py"
    value, first = probe()
    source.write_text(source.read_text() + "# a comment\n")
    assert probe() == (value, first)

    (entry,) = first
    whole = entry.read_bytes()
    start = whole.index(b"\x7fELF") + 64 if b"\x7fELF" in whole else len(whole) // 2
    damaged = whole[:start] + b"\xcc" * 200 + whole[start + 200 :]
    entry.write_bytes(damaged)
    assert probe()[0] == value and entry.read_bytes() != damaged

    other_processor = "x86-64" if os.getenv("NUMBA_CPU_NAME") == "generic" else "generic"
    assert len(probe(NUMBA_CPU_NAME=other_processor)[1]) == 2
    source.write_text(source.read_text().replace("TIED = 1e-12", "TIED = 0.5"))
    assert probe()[0] == 0.5


def test_a_full_disk_or_a_damaged_cache_costs_only_time(monkeypatch):
    def full(path, data):
        raise OSError(errno.EDQUOT, "Disk quota exceeded")

    read = Path.read_bytes
    monkeypatch.setattr(Path, "write_bytes", full)
    monkeypatch.setattr(Path, "read_bytes", lambda path: b"\x80" if path.suffix == ".nbc" else read(path))
    assert kernel(likelihood._weighted_squares.__wrapped__)(np.array([[1.0, 2.0]]), np.ones(2)) == [5]


def test_ctrl_c_in_a_kernel_is_a_keyboard_interrupt():
    Z = np.random.default_rng(0).normal(size=(2000, 200))
    scaling.standardise(Z)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for _ in range(30):
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 0.002)
                for _ in range(10_000):
                    scaling._standardise_in_place(Z)
    finally:
        signal.signal(signal.SIGALRM, previous)


@pytest.mark.parametrize(
    "changes",
    [
        {"FunctionCache": None},
        {"FunctionCache.__init__": lambda self: None},
        {"FunctionCache.__init__": lambda self, function: None},
        {"FunctionCache._load_overload": None, "FunctionCache._save_overload": None},
    ],
)
def test_kernels_compile_without_the_cache_if_numbas_private_classes_change(monkeypatch, tmp_path, changes):
    kernel(likelihood._weighted_squares.__wrapped__)(np.ones((1, 2)), np.ones(2))  # Numba finishes importing.
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    for name, value in changes.items():
        monkeypatch.setattr(f"numba.core.caching.{name}", value)
    assert kernel(likelihood._weighted_squares.__wrapped__)(np.array([[1.0, 2.0]]), np.ones(2)) == [5]
    assert not list(tmp_path.rglob("*.nbc"))
