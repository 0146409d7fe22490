import gzip
import io
import warnings

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from pyarrow import feather

from solar import TableError, read_table

FRAME = pd.DataFrame(
    {
        "x": [1.5, 2.5, None, 0.5, 4.0, 3.0],
        "site": pd.Categorical([10, 20, 10, 20, 10, 20]),
        "kind": ["NA", "NA", "a name of more than twelve bytes"] * 2,
        "day": pd.date_range("2020-01-01", periods=6),
        "y": [3.0, 1, 4, 1, 5, 9],
    }
)
TABLE = pa.Table.from_pandas(FRAME)


def saved(write):
    write(buffer := io.BytesIO())
    return buffer.getvalue()


def stream(table, **options):
    buffer = io.BytesIO()
    with pa.ipc.new_stream(buffer, table.schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
        writer.write_table(table, max_chunksize=4)
    return buffer.getvalue()


def read(data):
    return read_table(io.BytesIO(data), "y")


def by_polars():
    frame = pl.from_pandas(FRAME.astype({"site": str}))
    return frame.with_columns(pl.col("site").cast(pl.Categorical))


FORMS = {
    "feather": lambda: saved(FRAME.to_feather),
    "uncompressed": lambda: saved(lambda file: FRAME.to_feather(file, compression="uncompressed")),
    "stream": lambda: stream(TABLE),
    "compressed stream": lambda: stream(TABLE, compression="zstd"),
    "gzip": lambda: gzip.compress(stream(TABLE)),
    "polars": lambda: saved(by_polars().write_ipc),
    "polars stream": lambda: saved(lambda file: by_polars().write_ipc_stream(file, compression="lz4")),
}


@pytest.fixture(scope="module")
def expected():
    return read(saved(FRAME.to_parquet))


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_parquet_does(form, tmp_path, expected):
    (path := tmp_path / "table").write_bytes(FORMS[form]())
    table = read_table(path, "y")
    assert list(table.X) == ["x", "site=20", "kind=NA"]
    assert table.X.equals(expected.X) and table.y.equals(expected.y) and table.notes == expected.notes


def test_the_first_version_of_feather():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        data = saved(lambda file: feather.write_feather(FRAME[["x", "y"]], file, version=1))
    assert read(data).X.x.tolist() == [1.5, 2.5, 0.5, 4, 3]


def test_each_batch_may_have_its_own_levels():
    kinds = pa.chunked_array([pa.array(list(part)).dictionary_encode() for part in ("aba", "bab")])
    assert read(stream(pa.table({"kind": kinds, "y": FRAME.y}))).X["kind=b"].tolist() == [0, 1] * 3


def test_saved_indexes_and_lists_are_set_aside():
    frame = FRAME[["x", "y"]].assign(tags=[[1, 2]] * 6).set_axis(pd.Index(np.arange(6) % 4 * 0.5, name="at"))
    for data in (saved(frame.to_parquet), stream(pa.Table.from_pandas(frame))):
        table = read(data)
        assert list(table.X) == ["x"] and sum("was set aside" in note for note in table.notes) == 2


@pytest.mark.parametrize("form", ["feather", "stream"])
def test_a_file_that_was_cut_short_is_refused(form):
    with pytest.raises(TableError, match="not readable Feather or Arrow"):
        read(FORMS[form]()[:-50])


def test_damaged_offsets_are_refused():
    data = stream(pa.table({"kind": ["abc", "de", "f"], "y": [1.0, 2, 4]}))
    good, bad = (np.array([0, second, 5, 6], np.int32).tobytes() for second in (3, 2**20))
    with pytest.raises(TableError, match="not readable Feather or Arrow"):
        read(data.replace(good, bad))


@pytest.mark.parametrize("name", ["ARROW1", "FEA1", "PAR1"])
def test_a_column_may_be_named_like_a_formats_mark(name):
    assert list(read(f"{name},y\n1,2\n3,5\n".encode()).X) == [name]
