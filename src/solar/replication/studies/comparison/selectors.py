"""Run a selector of the user's: a scikit-learn estimator, or a program."""

import multiprocessing
import shlex
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import psutil
from sklearn.pipeline import Pipeline

from solar.data.arrays import Floats, Mask
from solar.replication.studies.comparison.loading import load

# An entry of the config's ``selectors``, as planning.py has completed it.
Selector = dict[str, Any]

_LAST_CHARACTERS_SHOWN = 500


class SelectorError(RuntimeError):
    """A selector of the user's gave no selection."""


class Answer(NamedTuple):
    selected: Mask
    seconds: float


def new_estimator(selector: Selector, seed: int = 0) -> Any:
    estimator = load(selector["estimator"])(**selector.get("params", {}))
    if not (hasattr(estimator, "fit") and hasattr(estimator, "get_params")):
        raise SelectorError("it is no scikit-learn estimator, which has fit and get_params.")
    seeded = [name for name in estimator.get_params() if name.rpartition("__")[2] == "random_state"]
    return estimator.set_params(**dict.fromkeys(seeded, seed))


def _support(estimator: Any, columns: int) -> Mask:
    if isinstance(estimator, Pipeline):
        estimator = estimator[-1]
    if hasattr(estimator, "get_support"):
        values = np.ravel(estimator.get_support())
    elif hasattr(estimator, "coef_"):
        values = np.ravel(estimator.coef_)
    else:
        raise SelectorError("once fitted, it has neither get_support() nor coef_.")
    if len(values) != columns:
        raise SelectorError(f"it gave {len(values)} values for {columns} columns.")
    if not np.isfinite(values).all():
        raise SelectorError("its coefficients are not all finite.")
    return values != 0


def _ask_estimator(selector: Selector, X: Floats, y: Floats, seed: int) -> Answer:
    estimator = new_estimator(selector, seed)
    start = time.perf_counter()
    estimator.fit(X, y)
    return Answer(_support(estimator, X.shape[1]), time.perf_counter() - start)


def _run(command: str, placeholders: dict[str, str]) -> None:
    """No shell is involved. Braces that are no placeholders stay, since programs have uses for them."""
    words = shlex.split(command)
    for placeholder, value in placeholders.items():
        words = [word.replace(placeholder, value) for word in words]
    result = subprocess.run(words, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, errors="replace")
    print(result.stderr, end="", file=sys.stderr)
    if result.returncode:
        last_words = result.stderr.strip()[-_LAST_CHARACTERS_SHOWN:]
        raise SelectorError(f"it ended with status {result.returncode}. {last_words}")


def _named_in(file: Path, names: list[str]) -> Mask:
    if not file.exists():
        raise SelectorError("it wrote no {output}. To select nothing, write an empty file.")
    lines = file.read_text(encoding="utf-8-sig", errors="replace").splitlines()
    written = {line.strip().strip('"') for line in lines} - {""}
    if unknown := sorted(written.difference(names)):
        raise SelectorError(f"it wrote {unknown[0]!r}, which is none of {names[0]} to {names[-1]}.")
    return np.array([name in written for name in names])


def _ask_program(selector: Selector, X: Floats, y: Floats, seed: int) -> Answer:
    names = [f"x{column}" for column in range(X.shape[1])]
    with tempfile.TemporaryDirectory() as folder:
        table, selection = Path(folder, "input.csv"), Path(folder, "output.txt")
        header = ",".join([*names, "y"])
        np.savetxt(table, np.column_stack([X, y]), fmt="%.17g", delimiter=",", header=header, comments="")
        start = time.perf_counter()
        _run(selector["command"], {"{input}": str(table), "{output}": str(selection), "{seed}": str(seed)})
        return Answer(_named_in(selection, names), time.perf_counter() - start)


def _serve(selector: Selector, connection: Connection, parents_end: Connection) -> None:
    """Answer each data set with a selection, or with the cause of a failure."""
    parents_end.close()  # so that this process ends with its parent
    ask = _ask_estimator if "estimator" in selector else _ask_program
    with suppress(EOFError):
        while True:
            request = connection.recv()
            try:
                connection.send(ask(selector, *request))
            except SelectorError as error:
                connection.send(str(error))
            except Exception as error:
                traceback.print_exc()
                connection.send(f"it raised {type(error).__name__}: {error}")


class RunningSelector:
    """It has a process of its own, so that a hang or a crash can be named and ended."""

    def __init__(self, selector: Selector, connection: Connection) -> None:
        self.name = selector["name"]
        self.timeout = selector["timeout"]
        self.connection = connection

    def _failure(self, cause: str) -> SelectorError:
        return SelectorError(f"The selector {self.name!r} failed: {cause}")

    def ask(self, X: Floats, y: Floats, seed: int) -> Answer:
        try:
            self.connection.send((X, y, seed))
            if not self.connection.poll(self.timeout):
                raise self._failure(f"it gave no answer within its timeout of {self.timeout:g} seconds.")
            answer = self.connection.recv()
        except (EOFError, ConnectionError):
            raise self._failure("its process ended without an answer.") from None
        if isinstance(answer, str):
            raise self._failure(answer)
        return answer


@contextmanager
def running(selector: Selector) -> Iterator[RunningSelector]:
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(target=_serve, args=(selector, theirs, ours))
    process.start()
    theirs.close()
    try:
        yield RunningSelector(selector, ours)
    finally:
        with suppress(psutil.NoSuchProcess):
            for child in psutil.Process(process.pid).children(recursive=True):
                with suppress(psutil.NoSuchProcess):
                    child.kill()
        process.kill()
        process.join()
        ours.close()
