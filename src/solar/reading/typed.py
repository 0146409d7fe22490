"""Sources whose columns have types: Parquet, DataFrames and ARFF."""

import io
import re
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from solar.reading.errors import TableError, check_cells
from solar.reading.names import tidy
from solar.reading.sheet import Cells, Sheet, from_arrow, from_values


def typed_sheet(names: Any, columns: list[Cells], height: int) -> Sheet:
    return Sheet(list(map(tidy, names)), columns, np.arange(1, height + 1), typed=True)


def _from_table(table: Any) -> Sheet:
    about = table.schema.pandas_metadata or {}
    # Parquet keeps a category of numbers as plain numbers. Only pandas's own record tells.
    categories = {
        each.get("field_name") for each in about.get("columns", []) if each["pandas_type"] == "categorical"
    }
    columns = []
    for name, array in zip(table.column_names, table.columns, strict=True):
        cells = from_arrow(array.dictionary_encode() if name in categories else array)
        if name in about.get("index_columns", []):
            cells = cells._replace(unusable="it is a saved index")
        columns.append(cells)
    return typed_sheet(table.column_names, columns, table.num_rows)


def from_series(series: pd.Series) -> Cells:
    if isinstance(series.dtype, pd.IntervalDtype):
        series = series.astype("category")
    if isinstance(series.dtype, pd.CategoricalDtype) and isinstance(series.cat.categories, pd.IntervalIndex):
        series = series.cat.rename_categories(str)  # the bins of pandas.cut
    if isinstance(series.dtype, pd.SparseDtype):
        series = series.sparse.to_dense()
    if isinstance(series.dtype, pd.PeriodDtype):
        series = series.dt.to_timestamp()
    try:
        return from_arrow(pa.array(series, from_pandas=True))
    except (pa.ArrowException, TypeError, OverflowError):  # a mix of types
        return from_values(series.astype(object).where(series.notna(), None).tolist())


def read_frame(frame: Any) -> Sheet:
    """A pandas DataFrame without its index, or any other that Arrow can take, such as polars's."""
    check_cells(int(np.prod(frame.shape)))
    if not isinstance(frame, pd.DataFrame):
        return _from_table(pa.table(frame))
    return typed_sheet(frame.columns, [from_series(series) for _, series in frame.items()], len(frame))


def read_parquet(data: bytes) -> Sheet:
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(pa.BufferReader(data))
        check_cells(file.metadata.num_rows * file.metadata.num_columns)
        return _from_table(file.read())
    except TableError:
        raise
    except (pa.ArrowException, OSError, ValueError) as error:
        raise TableError(f"The file is not readable Parquet ({error}).") from None


def read_arff(text: str) -> Sheet:
    """Weka's format. A nominal attribute is a category."""
    from scipy.io import arff

    try:
        if re.search(r"(?m)^\s*\{", text):
            raise ValueError("its rows are in sparse form")
        records = arff.loadarff(io.StringIO(text))[0]
    except (arff.ArffError, NotImplementedError, ValueError, IndexError, StopIteration) as error:
        raise TableError(f"The file is ARFF that cannot be read ({error}). Save it as CSV.") from None
    frame = pd.DataFrame(records)
    for name in frame.select_dtypes(object):
        levels = frame[name].str.decode("utf-8")
        frame[name] = levels.where(levels != "?").astype("category")
    return read_frame(frame)
