"""``solar select``: read, fit, test, write."""

import sys
import threading
import time
import warnings
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import pandas as pd
from sklearn.exceptions import ConvergenceWarning

from solar.cli.arguments import METHODS
from solar.cli.exports import as_json
from solar.cli.files import check_destinations, write_files
from solar.data.alerts import Alert
from solar.data.checks import check_count, check_share
from solar.estimators.bolasso import Bolasso
from solar.estimators.bsolar import BSolar
from solar.estimators.calibrated import CalibratedSolar, CalibratedSolarClassifier
from solar.estimators.cv_lasso import CVLasso
from solar.estimators.solar import Solar
from solar.estimators.stability import StabilitySelection
from solar.inference.split import split_test
from solar.reading.table import Table, read_table
from solar.summary.summary import Summary, summarize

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
    "weights",
    "time",
    "curves",
    "drop_duplicates",
    "no_header",
    "strip_flags",
)
_PATIENCE = 2.0


@contextmanager
def _announced(step: str) -> Iterator[None]:
    """Say what is going on, if it takes a while, and go on saying for how long it has."""
    done = threading.Event()
    start = time.monotonic()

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
        "logistic": CalibratedSolarClassifier(),
        "ebic": Solar(rule="ebic"),
        "solar": Solar(),
        "bsolar": BSolar(),
        "lasso": CVLasso(cv=min(10, max(units // 2, 2)), shuffle=True),
        "bolasso": Bolasso(),
        "stability": StabilitySelection(),
    }[method]
    accepted = {name: value for name, value in running.items() if name in model.get_params()}
    return model.set_params(groups=table.groups, keep=table.keep, random_state=seed, **accepted)


def _check_flags(arguments: Namespace) -> None:
    check_count("--seed", arguments.seed, 0)
    if arguments.jobs != -1:
        check_count("--jobs, unless it is -1,", arguments.jobs, 1)
    if arguments.fdr is not None:
        check_share("--fdr", arguments.fdr, whole=False)
    if arguments.method != "recommended":
        method = f"--method {arguments.method}"
        for name in ("fdr", "resolution"):
            if getattr(arguments, name) is not None:
                raise ValueError(
                    f"--{name} is for the recommended method; {method} has no stated error rate."
                )
        for name in ("weights", "time"):
            if getattr(arguments, name) is not None:
                raise ValueError(f"--{name} is for the recommended method; {method} cannot allow for it.")
        if arguments.family == "logistic":
            raise ValueError(f"--family logistic is for the recommended method; {method} is linear.")
    if arguments.test and arguments.weights is not None:
        raise ValueError("--test cannot allow for --weights. Leave out one of them.")
    check_destinations(arguments.file, arguments.output, arguments.plot)


def _is_logistic(arguments: Namespace, table: Table) -> bool:
    count = table.y.nunique()
    if arguments.family == "logistic" and count != 2:
        raise ValueError(
            f"--family logistic needs a target with two values, but {table.y.name!r} has {count:,}."
        )
    return arguments.method == "recommended" and count == 2 and arguments.family != "linear"


def _split_test(arguments: Namespace, table: Table) -> pd.DataFrame:
    # A split's selector must above all miss nothing, which a cautious one would.
    method = "ebic" if arguments.method == "recommended" else arguments.method
    selector = _selector(method, table, arguments.seed).set_params(random_state=None)
    rows: dict[str, Any] = {"clusters": table.clusters, "time": table.time}
    try:
        return split_test(
            selector,
            table.X,
            table.y,
            **rows,
            random_state=arguments.seed,
            n_jobs=arguments.jobs,
            progress=True,
        )
    except ValueError as error:
        raise ValueError(f"--test selects on half of the rows. {error}") from error


def _with_tests(summary: Summary, table: Table, tests: pd.DataFrame) -> Summary:
    units = "rows" if table.clusters is None else f"clusters of {table.clusters.name!r}"
    independent = "independent" if table.time is None else "independent but for AR(1) noise"
    notes = [
        f"P-values are from {tests.splits.iloc[0]} splits, and test a category as a whole. They control the "
        f"family-wise error if the {units} are {independent} and half of them suffice to find what matters."
    ]
    if "odds_ratio" in summary.table:
        notes.append("The p-values are those of a linear model, and are too small where events are rare.")
    if count := tests.untestable.sum():
        notes.append(
            f"{count} tests were collinear, had no degrees of freedom or rested on one cluster, and count "
            "as p = 1."
        )
    p_values = tests.p_value.loc[summary.table.term].to_numpy()
    return replace(summary, table=summary.table.assign(p_value=p_values), notes=summary.notes + notes)


def _with_reading(summary: Summary, table: Table, method: str, model: Any) -> Summary:
    """Add what only the command knows: how the file was read, and the method's name."""
    alerts = [*table.warnings, *summary.warnings]
    said_already = set(map(str, table.warnings))
    notes = [note for note in table.notes if note not in said_already] + summary.notes
    if method == "ebic" and table.clusters is not None:
        message = "the extended BIC counts rows as independent. The recommended method allows for clusters."
        alerts.append(Alert("clusters-ignored", message))
    if method == "stability":
        each = model.frequency_.sum()
        notes.append(
            f"Each half of the rows chose about {each:.0f} columns, so more than that cannot be found."
        )
    name = METHODS[method]
    if "odds_ratio" in summary.table:
        name = (
            "calibrated solar with a logistic model, as the target has two values (--family linear "
            "changes that)"
        )
    facts = summary._facts._replace(method=name, dropped=table.dropped)
    return Summary(summary.table, alerts, notes, facts)


def select(arguments: Namespace) -> str:
    """Write any files, and return what to print."""
    _check_flags(arguments)
    with _announced("Reading the table"):
        source = sys.stdin.buffer if arguments.file == "-" else arguments.file
        table = read_table(source, arguments.target, **{name: getattr(arguments, name) for name in _READING})

    options = {name: getattr(arguments, name) for name in ("fdr", "resolution") if getattr(arguments, name)}
    kind = "logistic" if _is_logistic(arguments, table) else arguments.method
    model = _selector(kind, table, arguments.seed, n_jobs=arguments.jobs, progress=True, **options)
    given = {"clusters": table.clusters, "sample_weight": table.weights, "time": table.time}
    rows = {name: values for name, values in given.items() if values is not None}
    step = f"Selecting among {table.X.shape[1]:,} columns (a first run also compiles the kernels)"
    with _announced(step), warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", "Two runs of the sampler", ConvergenceWarning
        )  # the summary says it
        model.fit(table.X, table.y, **rows)
    with _announced("Checking the selection"):
        summary = _with_reading(summarize(model, table.X, table.y, **rows), table, arguments.method, model)
    if arguments.test:
        summary = _with_tests(summary, table, _split_test(arguments, table))
    write_files(summary, model, arguments.output, arguments.plot)
    return as_json(summary, arguments.method) if arguments.json else str(summary)
