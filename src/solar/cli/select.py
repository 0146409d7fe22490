"""``solar select``: read, fit, test, write."""

import sys
import threading
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from solar.cli.files import check_destinations, write_files
from solar.cli.result import describe
from solar.cli.show import as_json, as_text
from solar.data.checks import check_count, check_share
from solar.estimators.bolasso import Bolasso
from solar.estimators.bsolar import BSolar
from solar.estimators.calibrated import CalibratedSolar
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
    "level",
    "cluster",
    "fill",
    "transpose",
)
_PATIENCE = 2.0


@contextmanager
def _announced(step: str) -> Iterator[None]:
    """Say what is going on, if it takes a while, and go on saying for how long it has."""
    done, start = threading.Event(), time.monotonic()

    def report() -> None:
        wait = _PATIENCE
        while not done.wait(wait):
            print(f"{step} … {time.monotonic() - start:.0f} s", file=sys.stderr)
            wait = min(2 * wait, 30)

    threading.Thread(target=report, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def _selector(method: str, table: Table, seed: int, **running: Any) -> Any:
    units = len(table.y) if table.clusters is None else table.clusters.nunique()
    model = {
        "recommended": CalibratedSolar(),
        "ebic": Solar(rule="ebic"),
        "solar": Solar(),
        "bsolar": BSolar(),
        "lasso": CVLasso(cv=min(10, max(units // 2, 2)), shuffle=True),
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
    rate = {} if arguments.fdr is None else {"fdr": arguments.fdr}
    if rate:
        check_share("--fdr", arguments.fdr, whole=False)
        if method != "recommended":
            raise ValueError(
                f"--fdr is for the recommended method; --method {method} has no stated error rate."
            )
    check_destinations(arguments.file, arguments.output, arguments.plot)
    with _announced("Reading the table"):
        source = sys.stdin.buffer if arguments.file == "-" else arguments.file
        table = read_table(source, arguments.target, **{name: getattr(arguments, name) for name in _READING})
    with _announced(f"Selecting among {table.X.shape[1]:,} columns (a first run also compiles the kernels)"):
        model = _selector(method, table, seed, n_jobs=jobs, progress=True, **rate)
        model.fit(table.X, table.y, clusters=table.clusters)
    tests = None
    if arguments.test:
        # A split's selector must above all miss nothing, which a cautious one would.
        selector = _selector("ebic" if method == "recommended" else method, table, seed).set_params(
            random_state=None
        )
        try:
            tests = split_test(
                selector,
                table.X,
                table.y,
                clusters=table.clusters,
                random_state=seed,
                n_jobs=jobs,
                progress=True,
            )
        except ValueError as error:
            raise ValueError(f"--test selects on half of the rows. {error}") from error
    with _announced("Checking the selection"):
        result = describe(table, method, model, tests)
    write_files(result, model, arguments.output, arguments.plot)
    return as_json(result) if arguments.json else as_text(result)
