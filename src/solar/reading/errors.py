"""The reader's one error, and its limits."""

MAX_BYTES = 2 * 2**30  # of a file, and of a workbook once unpacked
MAX_CELLS = 100_000_000  # as read, and again after dummy coding
MAX_LEVELS = 1000


class TableError(ValueError):
    """A table cannot be read, or can be read in more than one way. The message names the cause.

    Examples
    --------
    >>> import io
    >>> from solar import TableError, read_table
    >>> try:
    ...     read_table(io.StringIO("area,price\\n50,100\\n70,150\\n"), "prise")
    ... except TableError as error:
    ...     print(error)
    There is no column 'prise'. Did you mean 'price'?
    """


def check_cells(count: int, what: str = "The table") -> None:
    if count > MAX_CELLS:
        raise TableError(f"{what} has about {count:,} cells; the limit is {MAX_CELLS:,}.")


def check_bytes(count: int, what: str = "The file") -> None:
    if count > MAX_BYTES:
        raise TableError(f"{what} is larger than the limit of {MAX_BYTES / 2**30:g} GiB.")
