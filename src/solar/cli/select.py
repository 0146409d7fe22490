"""``solar select``: read, fit, test, write."""

import sys
import threading
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from solar.cli.files import check_destinations, write_files
from solar.cli.result import describe
from solar.cli.show import as_json, as_text
from solar.data.checks import check_count
from solar.estimators.bolasso import Bolasso
from solar.estimators.bsolar import BSolar
from solar.estimators.cv_lasso import CVLasso
from solar.estimators.solar import Solar
from solar.estimators.stability import StabilitySelection
from solar.inference.split import split_test
from solar.reading.table import Table, read_table

_READING = (
    "keep",
    "drop",
    "categorical",
    "missing",
    "sheet",
    "encoding",
    "delimiter",
    "decimal",
    "header_row",
)
_PATIENCE = 2.0


@contextmanager
def _announced(step: str) -> Iterator[None]:
    """Say what is going on, if it takes a while."""
    timer = threading.Timer(_PATIENCE, lambda: print(f"{step} …", file=sys.stderr))
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def _selector(method: str, table: Table, seed: int, **running: Any) -> Any:
    model = {
        "recommended": Solar(rule="ebic"),
        "solar": Solar(),
        "bsolar": BSolar(),
        "lasso": CVLasso(cv=min(10, max(len(table.y) // 2, 2)), shuffle=True),
        "bolasso": Bolasso(),
        "stability": StabilitySelection(),
    }[method]
    accepted = {name: value for name, value in running.items() if name in model.get_params()}
    return model.set_params(groups=table.groups, keep=table.keep, random_state=seed, **accepted)


def select(arguments: Namespace) -> str:
    """Write any files, and return what to print."""
    method, seed, jobs = arguments.method, arguments.seed, arguments.jobs
    check_count("--seed", seed, 0)
    if jobs != -1:
        check_count("--jobs, unless it is -1,", jobs, 1)
    check_destinations(arguments.file, arguments.output, arguments.plot)
    with _announced("Reading the table"):
        source = sys.stdin.buffer if arguments.file == "-" else arguments.file
        table = read_table(source, arguments.target, **{name: getattr(arguments, name) for name in _READING})
    with _announced(f"Selecting among {table.X.shape[1]:,} columns (a first run also compiles the kernels)"):
        model = _selector(method, table, seed, n_jobs=jobs, progress=True).fit(table.X, table.y)
    tests = None
    if arguments.test:
        selector = _selector(method, table, seed).set_params(random_state=None)
        try:
            tests = split_test(selector, table.X, table.y, random_state=seed, n_jobs=jobs, progress=True)
        except ValueError as error:
            raise ValueError(f"--test selects on half of the rows. {error}") from error
    result = describe(table, method, model, tests)
    write_files(result, model, arguments.output, arguments.plot)
    return as_json(result) if arguments.json else as_text(result)
