"""The log of a job."""

import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path


@contextmanager
def logged(path: str) -> Iterator[None]:
    """Send output and warnings to a file. A failure is written there and raised again."""
    start = time.perf_counter()
    with Path(path).open("w", buffering=1) as log, redirect_stdout(log), redirect_stderr(log):
        try:
            yield
        except Exception:
            traceback.print_exc()
            raise
        print(f"Finished in {time.perf_counter() - start:.1f} s")
