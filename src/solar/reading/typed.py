"""Columns that have types, as Arrow's arrays and those of DataFrames do."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from solar.data.alerts import Notes
from solar.data.arrays import Indices
from solar.reading.dates import without_impossible
from solar.reading.durations import in_days
from solar.reading.errors import check_shape
from solar.reading.names import tidy
from solar.reading.sheet import Cells, Sheet, from_arrow, from_values, is_readable, is_text, unreadable


def typed_sheet(names: Any, columns: list[Cells], height: int) -> Sheet:
    return Sheet(list(map(tidy, names)), columns, np.arange(1, height + 1), typed=True)


def _lengths(texts: Any) -> Indices:
    if not pa.types.is_string_view(texts.type):
        return pc.binary_length(texts).fill_null(0).to_numpy()
    # Arrow has no function for it. A view is four integers, of which the first is the length.
    views = np.frombuffer(texts.buffers()[1] or b"", np.int32, 4 * (texts.offset + len(texts)))
    return views[4 * texts.offset :: 4] * texts.is_valid().to_numpy(zero_copy_only=False)


def text_bytes(array: Any) -> int:
    """The size of a column's text, once each cell has a copy of its own."""
    if isinstance(array, pa.ChunkedArray):
        return sum(map(text_bytes, array.chunks))
    if is_text(array.type):
        return int(_lengths(array).sum(dtype=np.int64))
    if pa.types.is_dictionary(array.type) and is_text(array.type.value_type):
        return int(_lengths(array.dictionary)[array.indices.drop_null().to_numpy()].sum(dtype=np.int64))
    return 0


def _from_array(name: Any, array: Any, notes: Notes) -> Cells:
    if pa.types.is_duration(array.type):
        return in_days(tidy(name), array.to_pandas(), notes)
    if pa.types.is_date(array.type) or pa.types.is_timestamp(array.type):
        array = without_impossible(tidy(name), array, notes)
    return from_arrow(array)


def from_arrays(schema: Any, arrays: Sequence[Any], height: int, notes: Notes) -> Sheet:
    """The array of a column whose type cannot be read may be None."""
    about = schema.pandas_metadata or {}
    # Parquet keeps a category of numbers as plain numbers. Only pandas's own record tells.
    categories = {
        each.get("field_name")
        for each in about.get("columns", [])
        if each.get("pandas_type") == "categorical"
    }
    columns = []
    for field, array in zip(schema, arrays, strict=True):
        if not is_readable(field.type):
            cells = unreadable(field.type, height)
        elif field.name in categories:
            cells = from_arrow(array.dictionary_encode())
        else:
            cells = _from_array(field.name, array, notes)
        if field.name in about.get("index_columns", []):
            cells = cells._replace(unusable="it is a saved index")
        columns.append(cells)
    return typed_sheet(schema.names, columns, height)


def from_series(series: pd.Series, notes: Notes) -> Cells:
    if isinstance(series.dtype, pd.IntervalDtype):
        series = series.astype("category")
    if isinstance(series.dtype, pd.CategoricalDtype) and isinstance(series.cat.categories, pd.IntervalIndex):
        series = series.cat.rename_categories(str)  # the bins of pandas.cut
    if isinstance(series.dtype, pd.SparseDtype):
        series = series.sparse.to_dense()
    if isinstance(series.dtype, pd.PeriodDtype):
        series = series.dt.to_timestamp()
    try:
        return _from_array(series.name, pa.array(series, from_pandas=True), notes)
    except (pa.ArrowException, TypeError, OverflowError):  # a mix of types
        return from_values(series.astype(object).where(series.notna(), None).tolist())


def read_frame(frame: Any, notes: Notes) -> Sheet:
    """A pandas DataFrame without its index, or any other that Arrow can take, such as polars's."""
    check_shape(*frame.shape)
    if not isinstance(frame, pd.DataFrame):
        table = pa.table(frame)
        return from_arrays(table.schema, table.columns, table.num_rows, notes)
    columns = [from_series(series, notes) for _, series in frame.items()]
    return typed_sheet(frame.columns, columns, len(frame))
