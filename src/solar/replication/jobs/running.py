"""Run a rule's call in a process of its own, forked from one that has already imported the libraries.

Importing them takes seconds, which is longer than most jobs do.
"""

import multiprocessing
import os
import signal
import traceback
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from solar.replication.jobs.calls import Call, Inputs, Outputs, call, resolve

_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS")
# A new process imports its parent's main module again, unless that is loaded already.
_PRELOAD = ["snakemake.cli", "solar.replication.jobs.preload"]


def execute(job: Call, inputs: Inputs, outputs: Outputs, **params: Any) -> None:
    """Make the call in this process."""
    if call(job["function"], **job["arguments"]) != job:
        raise RuntimeError("The code or a library has changed since the run began. Run again.")
    resolve(job["function"])(inputs, outputs, **job["arguments"], **params)


def _execute_with_log(log: str, answer: Connection, *job: Any, **params: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    with Path(log).open("w") as file:
        for stream in (1, 2):
            os.dup2(file.fileno(), stream)
    try:
        execute(*job, **params)
    except Exception as error:
        traceback.print_exc()
        answer.send("".join(traceback.format_exception_only(error)).strip())
    else:
        answer.send("")


def _as_list(files: Any) -> list[str]:
    return [str(files)] if isinstance(files, str) else [str(file) for file in files]


def run_job(params: Any, input: Any, output: Any, log: Any, **more: Any) -> None:
    """The action of every rule: ``params.call``, which also gets the rule's files and its other params.

    BLAS has one thread. A failure is raised with its cause, and its traceback is in the log.
    """
    inputs = {name: _as_list(files) for name, files in input.items()}
    outputs = {name: str(file) for name, file in output.items()}
    others = {name: value for name, value in params.items() if name != "call"} | more

    os.environ.update(dict.fromkeys(_THREAD_VARIABLES, "1"))
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_PRELOAD)
    receiver, sender = context.Pipe(duplex=False)
    arguments = (str(log), sender, params.call, inputs, outputs)
    process = context.Process(target=_execute_with_log, args=arguments, kwargs=others)
    with receiver:
        with sender:
            process.start()
        try:
            failure = receiver.recv()
        except EOFError:
            failure = "its process was killed or interrupted"
    process.join()
    if failure:
        raise RuntimeError(f"Could not make {output[0]} (see {log}): {failure}")
