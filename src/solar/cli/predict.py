"""``solar predict``: a saved analysis, applied to a file. It loads neither scikit-learn nor Numba."""

import sys
from argparse import Namespace

import pandas as pd
import pyarrow as pa
from pyarrow import csv

from solar.analysis.analysis import FILE_FLAGS, load
from solar.analysis.progress import announced, is_watched, say
from solar.cli.destinations import check_destinations
from solar.data.alerts import Notes, listed
from solar.writing.atomic import replacing
from solar.writing.escaping import printable


def _as_csv(table: pa.Table) -> bytes:
    """Arrow writes numbers ten times as fast as pandas does, but would quote every name."""
    text = pa.BufferOutputStream()
    csv.write_csv(table, text, csv.WriteOptions(include_header=False))
    header = pd.DataFrame(columns=table.column_names).to_csv(index=False, lineterminator="\n")
    return header.encode() + bytes(text.getvalue())


def work(arguments: Namespace) -> tuple[pa.Table, str]:
    """The predictions, and what each is."""
    check_destinations(
        [arguments.model, arguments.file], {"--output": arguments.output}, {"--output": [".csv"]}
    )
    analysis = load(arguments.model)
    source = sys.stdin.buffer if arguments.file == "-" else arguments.file
    notes = Notes()
    with announced("Predicting", is_watched()):
        flags = {name: getattr(arguments, name) for name in FILE_FLAGS}
        new = analysis._new_rows(source, flags, notes, as_text=bool(arguments.id))
        if lacking := [name for name in arguments.id if not new.has(name)]:
            raise ValueError(f"--id names {listed(lacking)}, which the new rows lack.")
        predictions, survival = analysis._predictor.predict(new, notes, arguments.at or None)
    columns = [
        ("row", new.rows),
        *((name, new.texts(name)) for name in arguments.id),
        ("prediction", predictions),
    ]
    if survival is not None:
        columns += [(f"survival_{time:.15g}", chances.to_numpy()) for time, chances in survival.items()]
    for note in notes:
        say(printable(note))
    if analysis.warnings:
        codes = ", ".join(dict.fromkeys(alert.code for alert in analysis.warnings))
        say(printable(f"Warning: the analysis was saved with these warnings: {codes}."))
    names, values = zip(*columns, strict=True)
    return pa.table(list(values), list(names)), analysis._result.prediction


def finish(arguments: Namespace, result: tuple[pa.Table, str]) -> str:
    """Write any file, and return what to print."""
    table, what = result
    if arguments.output is None:
        return _as_csv(table).decode().rstrip()
    with replacing(arguments.output) as temporary:
        temporary.write_bytes(_as_csv(table))
    return printable(f"Wrote {len(table):,} predictions to {arguments.output}. Each is {what}.")
