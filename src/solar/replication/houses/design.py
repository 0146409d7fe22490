"""From a table to the designs of its linear and log models."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from solar.atomic import replacing
from solar.reading.errors import TableError
from solar.reading.names import find_name
from solar.reading.table import read_table
from solar.replication.houses.sydney import AUTHORS_BLOB, blob_id
from solar.replication.summaries.common import write_csv


def _standing(dataset: str, file: str) -> str:
    if dataset == "sydney":
        return "authors" if blob_id(Path(file).read_bytes()) == AUTHORS_BLOB else "unverified"
    return "stand-in" if dataset == "ames" else "own"


def _log_form(data: pd.DataFrame, log: list[str], drop_zeros: bool) -> pd.DataFrame:
    logged = [find_name(name, data.columns.tolist(), "numeric column") for name in log]
    data = data[(data != 0).all(axis=1)] if drop_zeros else data
    for name in logged:
        if len(rows := data.index[data[name] <= 0]):
            raise TableError(f"Column {name!r} has no logarithm in row {rows[0]}: it is not positive.")
    return data.assign(**{name: np.log(data[name]) for name in logged})


def write_design(file: str, output: str, correlations: str, dataset: str, entry: dict[str, Any]) -> None:
    """Each form is one matrix, with the target last. There is a log form if any column is logged."""
    table = read_table(file, entry["target"], **entry.get("read", {}))
    print(
        *table.notes, *(f"{len(rows)} rows dropped: {why}" for why, rows in table.dropped.items()), sep="\n"
    )
    data = pd.concat([table.X, table.y], axis=1)
    forms: dict[str, Any] = {"linear": data.to_numpy()}
    if entry.get("log"):
        forms["log"] = _log_form(data, entry["log"], entry.get("drop_zeros", False)).to_numpy()
    standing = _standing(dataset, file)
    with replacing(output) as partial:
        np.savez(partial, variables=table.groups, standing=standing, **forms)
    matrix = np.atleast_2d(np.corrcoef(table.X, rowvar=False))
    row, column = np.tril_indices(len(matrix))
    pairs = {
        "dataset": dataset,
        "standing": standing,
        "row": row,
        "column": column,
        "correlation": matrix[row, column],
    }
    write_csv(pd.DataFrame(pairs), correlations)
