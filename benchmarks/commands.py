"""The README's commands and CI, from a clean clone with cold kernels: the last commit against 24abdc4."""

import os
import subprocess
import tempfile
import time
from functools import partial
from pathlib import Path

from timer import begin, spread, take_turns, verdict

ROOT = Path(__file__).resolve().parents[1]
REVISIONS = {"now": "HEAD", "24abdc4": "24abdc4"}
ONE_FIGURE = ".venv/bin/snakemake example3 --cores 2 --configfile config/paper.yaml"
# Each command's target and its number of rounds. CI comes first, since it installs what the others need.
COMMANDS = {"bash .ci/run": (1 / 2, 1), "make quick": (1 / 3, 1), "make test": (0.4, 1), ONE_FIGURE: (0.6, 5)}


def clone(revision: str, folder: Path) -> Path:
    subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", revision], cwd=folder, check=True)
    return folder


def seconds_of(command: str, folder: Path, round_number: int) -> float:
    """All but the installed environment is removed first, and so are the compiled kernels."""
    subprocess.run(["git", "clean", "--quiet", "-xdf", "--exclude", ".venv"], cwd=folder, check=True)
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "MAKEFLAGS": ""}
    start = time.perf_counter()
    result = subprocess.run(command.split(), cwd=folder, env=environment, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    # On some processors two of the tests of 24abdc4 fail. They come last, so its time is still whole.
    if result.returncode and not (folder.name == "24abdc4" and " 2 failed, " in result.stdout):
        raise RuntimeError(f"{command} failed in {folder.name}:\n{result.stdout}\n{result.stderr}")
    return seconds


def main() -> None:
    begin("Seconds from a clean clone. Only CI's include the installs.")
    with tempfile.TemporaryDirectory() as scratch:
        clones = {name: clone(revision, Path(scratch, name)) for name, revision in REVISIONS.items()}
        for command, (target, rounds) in COMMANDS.items():
            contenders = {name: partial(seconds_of, command, folder) for name, folder in clones.items()}
            now, before = take_turns(contenders, rounds).values()
            print(f"{command}: {spread(now.round())}, against {spread(before.round())}")
            verdict("  now / 24abdc4", now / before, "≤", round(target, 3))


if __name__ == "__main__":
    main()
