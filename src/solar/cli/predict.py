"""``solar predict``: a saved analysis, applied to a file. It loads neither scikit-learn nor Numba."""

import sys
from argparse import Namespace

import pandas as pd
import pyarrow as pa
from pyarrow import csv

from solar.analysis.analysis import FILE_FLAGS, load
from solar.analysis.progress import announced, is_watched, say
from solar.cli.destinations import check_destinations
from solar.writing.atomic import replacing
from solar.writing.escaping import printable


def _as_csv(predictions: pd.Series) -> bytes:
    """Arrow writes numbers ten times as fast as pandas does."""
    table = pa.table({"row": predictions.index.to_numpy(), "prediction": predictions.to_numpy()})
    text = pa.BufferOutputStream()
    csv.write_csv(table, text, csv.WriteOptions(include_header=False))
    return b"row,prediction\n" + bytes(text.getvalue())


def work(arguments: Namespace) -> tuple[pd.Series, str]:
    """The predictions, and what each is."""
    check_destinations(
        [arguments.model, arguments.file], {"--output": arguments.output}, {"--output": [".csv"]}
    )
    analysis = load(arguments.model)
    source = sys.stdin.buffer if arguments.file == "-" else arguments.file
    with announced("Predicting", is_watched()):
        predictions, notes = analysis._predict(
            source, {name: getattr(arguments, name) for name in FILE_FLAGS}
        )
    for note in notes:
        say(printable(note))
    if analysis.warnings:
        codes = ", ".join(dict.fromkeys(alert.code for alert in analysis.warnings))
        say(printable(f"Warning: the analysis was saved with these warnings: {codes}."))
    return predictions, analysis._findings.prediction


def finish(arguments: Namespace, result: tuple[pd.Series, str]) -> str:
    """Write any file, and return what to print."""
    predictions, what = result
    if arguments.output is None:
        return _as_csv(predictions).decode().rstrip()
    with replacing(arguments.output) as temporary:
        temporary.write_bytes(_as_csv(predictions))
    return printable(f"Wrote {len(predictions):,} predictions to {arguments.output}. Each is {what}.")
