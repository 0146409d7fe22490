"""The three kinds of design that a user may give."""

from functools import cache

import numpy as np

from solar.data.alerts import Notes
from solar.data.arrays import Floats
from solar.reading.columns import is_measurement, reason_to_set_aside
from solar.reading.errors import TableError
from solar.reading.options import Options
from solar.reading.source import load_sheet
from solar.reading.steps import Scanner
from solar.reading.table import read_table
from solar.replication.fitting.design import PAPER_COEFFICIENTS, Drawn, autoregressive, padded
from solar.replication.studies.comparison.loading import load

_COLUMNS_IN_A_BLOCK = 10


def _correlated(rng: np.random.Generator, p: int, n: int, structure: str, correlation: float) -> Floats:
    if structure == "ar1":
        return autoregressive(rng, n, p, correlation)
    block_of_column = np.arange(p) // (_COLUMNS_IN_A_BLOCK if structure == "blocks" else p)
    factors = rng.standard_normal((n, block_of_column[-1] + 1))
    own_parts = rng.standard_normal((n, p))
    return np.sqrt(correlation) * factors[:, block_of_column] + np.sqrt(1 - correlation) * own_parts


def _check_room(coefficients: list[float], p: int) -> None:
    if len(coefficients) > p:
        raise ValueError(f"it has {len(coefficients)} coefficients, and only {p} columns.")


def gaussian(
    rng: np.random.Generator,
    p: int,
    n: int,
    structure: str = "equal",
    correlation: float = 0.5,
    coefficients: list[float] = PAPER_COEFFICIENTS,
    noise: float = 1,
) -> Drawn:
    """The paper's design, with other values."""
    _check_room(coefficients, p)
    X = _correlated(rng, p, n, structure, correlation)
    beta = padded(coefficients, p)
    return X, X @ beta + noise * rng.standard_normal(n), beta


def _last_numeric_column(file: str) -> str:
    options = Options(target="")
    sheet = load_sheet(file, "", options.format(), Notes())
    columns = Scanner(sheet, options, Notes()).columns()
    for name, column in reversed(columns.items()):
        if is_measurement(column) and not reason_to_set_aside(column):
            return name
    raise TableError(f"{file} has no numeric column.")


@cache
def standardised_columns(file: str) -> Floats:
    """As `solar select` would code them. The reader wants a target, so one column stands in as that."""
    table = read_table(file, _last_numeric_column(file))
    for note in table.notes:
        print(f"{file}: {note}")
    for reason, rows in table.dropped.items():
        print(f"{file}: {len(rows)} rows were left out: {reason}.")
    X = np.column_stack([table.X, table.y])
    return (X - X.mean(axis=0)) / X.std(axis=0)


def planted(
    rng: np.random.Generator,
    p: int,
    n: int,
    table: str,
    coefficients: list[float] = PAPER_COEFFICIENTS,
    noise: float = 1,
    checksums: object = None,
) -> Drawn:
    """Random rows of a table's first columns, with the coefficients at random places."""
    columns = standardised_columns(table)
    if n > columns.shape[0] or p > columns.shape[1]:
        raise ValueError(f"{table} has {columns.shape[1]} columns and {len(columns)} rows, not {p}/{n}.")
    _check_room(coefficients, p)
    X = columns[rng.permutation(len(columns))[:n], :p]
    beta = rng.permutation(padded(coefficients, p))
    return X, X @ beta + noise * rng.standard_normal(n), beta


def generated(rng: np.random.Generator, p: int, n: int, generator: str, checksums: object = None) -> Drawn:
    """``checksums``, here and above, make a fit's call change with the user's files."""
    arrays = [np.asarray(array, float) for array in load(generator)(rng, p, n)]
    shapes = [array.shape for array in arrays]
    if shapes != [(n, p), (n,), (p,)]:
        raise ValueError(
            f"{generator} must return X, y and the coefficients, of shapes {(n, p)}, {(n,)} and {(p,)}. "
            f"It returned the shapes {shapes}."
        )
    if not all(np.isfinite(array).all() for array in arrays):
        raise ValueError(f"{generator} returned a value that is not finite.")
    X, y, beta = arrays
    return X, y, beta
