"""A process that runs one job after another, so that it imports each library and loads each kernel once.

It reads pickled jobs from standard input, and answers each with the cause of its failure, or with "".
"""

import gc
import os
import pickle
import signal
import sys
import traceback
import warnings
from pathlib import Path
from typing import Any

from solar.replication.jobs.calls import Call, Inputs, Outputs, call, resolve

_STANDARD_OUTPUT = 1
_STANDARD_ERROR = 2
# At Python's default, the garbage collector takes much of the time of importing, compiling and drawing.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def execute(job: Call, inputs: Inputs, outputs: Outputs, **params: Any) -> None:
    """Make the call in this process."""
    if call(job["function"], **job["arguments"]) != job:
        raise RuntimeError("The code or a library has changed since the run began. Run again.")
    resolve(job["function"])(inputs, outputs, **job["arguments"], **params)


def _print_into(log: str) -> None:
    """This also catches what compiled libraries and other programs print."""
    with Path(log).open("w") as file:
        os.dup2(file.fileno(), _STANDARD_OUTPUT)
        os.dup2(file.fileno(), _STANDARD_ERROR)


def _cause_of_failure(job: Call, inputs: Inputs, outputs: Outputs, params: dict[str, Any]) -> str:
    try:
        # Otherwise a warning would appear only in the log of the first job that met it.
        with warnings.catch_warnings():
            execute(job, inputs, outputs, **params)
    except Exception as error:
        traceback.print_exc()
        return "".join(traceback.format_exception_only(error)).strip()
    return ""


def main() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    with os.fdopen(os.dup(_STANDARD_OUTPUT), "wb", buffering=0) as answers:
        while True:
            try:
                log, *job = pickle.load(sys.stdin.buffer)
            except EOFError:
                return
            _print_into(log)
            pickle.dump(_cause_of_failure(*job), answers)


if __name__ == "__main__":
    main()
