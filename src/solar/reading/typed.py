"""Sources whose columns have types: Parquet, DataFrames, and the files of Stata, SPSS and SAS."""

import io
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from solar.reading.errors import TableError, check_cells
from solar.reading.names import tidy
from solar.reading.sheet import Cells, Sheet, from_arrow, from_values


def _sheet(names: Any, columns: list[Cells], height: int) -> Sheet:
    return Sheet(list(map(tidy, names)), columns, np.arange(1, height + 1), typed=True)


def _from_table(table: Any) -> Sheet:
    index = (table.schema.pandas_metadata or {}).get("index_columns", [])
    columns = [
        from_arrow(array)._replace(unusable="it is a saved index") if name in index else from_arrow(array)
        for name, array in zip(table.column_names, table.columns, strict=True)
    ]
    return _sheet(table.column_names, columns, table.num_rows)


def _from_series(series: pd.Series) -> Cells:
    try:
        return from_arrow(pa.array(series, from_pandas=True))
    except (pa.ArrowException, TypeError, OverflowError):  # a mix of types
        return from_values(series.astype(object).where(series.notna(), None).tolist())


def read_frame(frame: Any) -> Sheet:
    """A pandas DataFrame without its index, or any other that Arrow can take, such as polars's."""
    check_cells(int(np.prod(frame.shape)))
    if not isinstance(frame, pd.DataFrame):
        return _from_table(pa.table(frame))
    return _sheet(frame.columns, [_from_series(series) for _, series in frame.items()], len(frame))


def read_parquet(data: bytes) -> Sheet:
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(pa.BufferReader(data))
        check_cells(file.metadata.num_rows * file.metadata.num_columns)
        return _from_table(file.read())
    except (pa.ArrowException, OSError, ValueError) as error:
        raise (
            error
            if isinstance(error, TableError)
            else TableError(f"The file is not readable Parquet ({error}).")
        ) from None


def _labelled(name: str, series: pd.Series, labels: dict[Any, str], notes: list[str]) -> Cells:
    """Labels on all values make a category. Labels on a few mark the ends of a scale, or special codes."""
    cells, present = _from_series(series), series.dropna()
    present = present[present != ""]
    if labels and present.isin(list(labels)).all():
        return cells._replace(
            texts=pa.array(series.map(labels), pa.string(), from_pandas=True), category=True
        )
    if used := [
        f"{code:g} ({label})"
        for code, label in labels.items()
        if cells.texts is None and (present == code).any()
    ]:
        notes.append(
            f"Warning: {name!r} was read as numbers, as only some of its values have labels: "
            f"{', '.join(used[:4])}. If those are no answers, use --missing."
        )
    return cells


def read_statistical(data: bytes, suffix: str, program: str, encoding: str | None, notes: list[str]) -> Sheet:
    """The values that the file declares missing are missing."""
    import pyreadstat

    read = getattr(pyreadstat, f"read_{suffix}")
    try:
        about = read(io.BytesIO(data), metadataonly=True, encoding=encoding)[1]
        check_cells((about.number_rows or 0) * about.number_columns)
        frame, about = read(io.BytesIO(data), encoding=encoding)
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, UnicodeError, OverflowError) as error:
        raise TableError(f"The file is not a readable {program} file ({error}).") from error
    check_cells(frame.size)
    labels = about.variable_value_labels
    return _sheet(
        frame.columns,
        [_labelled(name, each, labels.get(name, {}), notes) for name, each in frame.items()],
        len(frame),
    )
