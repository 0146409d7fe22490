"""The job that makes a fit: a CSV of result rows, and its record."""

import csv
from collections.abc import Mapping
from typing import Any

from solar.replication.fitting.case import Row
from solar.replication.fitting.provenance import record_of
from solar.replication.jobs.calls import Inputs, Outputs, resolve
from solar.replication.jobs.machine import measured
from solar.replication.jobs.records import write_record
from solar.writing.atomic import replacing


def cell_text(value: Any) -> str:
    return f"{value:.8g}" if isinstance(value, float) else str(value)


def _write_rows(rows: list[Row], path: str) -> None:
    names = list(dict.fromkeys(name for row in rows for name in row))
    with replacing(path) as partial, partial.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(names)
        writer.writerows([cell_text(row.get(name, "")) for name in names] for row in rows)


def write_fit(
    inputs: Inputs,
    outputs: Outputs,
    function: str,
    arguments: Mapping[str, Any],
    files: Mapping[str, str],
    checksums: Mapping[str, str],
    **more: Any,
) -> None:
    """The function also gets the rule's ``data`` files, if any. ``checksums`` are those of ``files``."""
    if "data" in inputs:
        more["data"] = inputs["data"]
    with measured() as costs:
        rows = list(resolve(function)(**arguments, **files, **more))
        _write_rows(rows, outputs["rows"])
    write_record(outputs["rows"], record_of(function, arguments, files, checksums) | costs)
