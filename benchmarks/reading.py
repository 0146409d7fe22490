"""``read_table`` against pandas on 200,000 rows of 101 columns: time, growth and peak memory."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv
from timer import begin, peak_mb, seconds, take_turns, verdict

ROWS = 200_000
ROUNDS = 5


def read(path: Path) -> None:
    from solar import read_table

    read_table(path, "y")


def write_files(folder: Path) -> None:
    """Numbers, a category, and gaps in five columns. The European file has euro signs in every tenth."""
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.normal(size=(ROWS, 101)).round(4)).add_prefix("x").rename(columns={"x100": "y"})
    frame.iloc[:, :5] = frame.iloc[:, :5].mask(rng.random((ROWS, 5)) < 0.01)
    table = pa.Table.from_pandas(frame.assign(region=rng.choice(["north", "east", "south", "west"], ROWS)))
    table.to_pandas().to_parquet(folder / "table.parquet")
    csv.write_csv(table, folder / "plain.csv", csv.WriteOptions(quoting_style="none"))
    csv.write_csv(table[: ROWS // 10], folder / "tenth.csv", csv.WriteOptions(quoting_style="none"))
    columns = [pc.replace_substring(column.cast(pa.string()), ".", ",") for column in table.columns]
    columns[:100:10] = [pc.binary_join_element_wise(column, "€", " ") for column in columns[:100:10]]
    options = csv.WriteOptions(delimiter=";", quoting_style="none")
    csv.write_csv(pa.table(columns, table.column_names), folder / "european.csv", options)


def main() -> None:
    begin(f"One thread, the median [range] of {ROUNDS} rounds")
    pa.set_cpu_count(1)
    with tempfile.TemporaryDirectory() as name:
        write_files(folder := Path(name))
        for file, theirs, target in (
            (folder / "plain.csv", pd.read_csv, 3),
            (folder / "european.csv", partial(pd.read_csv, sep=";", decimal=","), 10),
            (folder / "table.parquet", pd.read_parquet, 3),
        ):
            works = {"ours": partial(read, file), "pandas": partial(theirs, file)}
            if file.name == "plain.csv":
                works["a tenth"] = partial(read, folder / "tenth.csv")
            times = take_turns(
                {key: lambda _, work=work: seconds(work) for key, work in works.items()}, ROUNDS
            )
            listed = "; ".join(f"{key} {np.median(each):.2f} s" for key, each in times.items())
            print(f"{file.name}, {file.stat().st_size / 1e6:.0f} MB: {listed}")
            verdict("  ours / pandas", times["ours"] / times["pandas"], "≤", target)
            if "a tenth" in times:
                verdict("  ten times the rows, times", times["ours"] / times["a tenth"], "≤", 12)
            peak = peak_mb(works["ours"])
            verdict(
                f"  peak of {peak:.0f} MB / (4 × matrix + 400 MB)",
                peak / (4 * 8 * ROWS * 104 / 1e6 + 400),
                "≤",
                1,
            )


if __name__ == "__main__":
    main()
