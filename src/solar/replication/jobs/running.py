"""Hand a rule's call to a worker. Starting Python and importing takes longer than most jobs do."""

import os
import pickle
import subprocess
import sys
from queue import Empty, LifoQueue
from typing import Any

from solar.replication.jobs.sharing import turn_on_the_machine

Worker = subprocess.Popen[bytes]

_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS")

_idle_workers: LifoQueue[Worker] = LifoQueue()


def _new_worker() -> Worker:
    """Its BLAS has one thread. It ends when this process does, since its input then closes."""
    # -P keeps the working folder off the path, and -u writes a job's last words into its own log.
    return subprocess.Popen(
        [sys.executable, "-P", "-u", "-m", "solar.replication.jobs.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | dict.fromkeys(_THREAD_VARIABLES, "1"),
    )


def _in_a_worker(*job: Any) -> str:
    """Return the cause of a failure, or nothing. A worker whose job failed gets no other."""
    try:
        worker = _idle_workers.get_nowait()
    except Empty:
        worker = _new_worker()
    assert worker.stdin and worker.stdout
    try:
        pickle.dump(job, worker.stdin)
        worker.stdin.flush()
        failure: str = pickle.load(worker.stdout)
    except (BrokenPipeError, EOFError):
        failure = "its process was killed or interrupted"
    if failure:
        worker.kill()
        worker.communicate()
    else:
        _idle_workers.put(worker)
    return failure


def _as_list(files: Any) -> list[str]:
    return [str(files)] if isinstance(files, str) else [str(file) for file in files]


def run_job(params: Any, input: Any, output: Any, log: Any) -> None:
    """The action of every rule: ``params.call``, which also gets the rule's files and its other params.

    If ``params.alone`` is true, no other job runs meanwhile. A failure is raised with its cause, and its
    traceback is in the log.
    """
    inputs = {name: _as_list(files) for name, files in input.items()}
    outputs = {name: str(file) for name, file in output.items()}
    others = {name: value for name, value in params.items() if name != "call"}
    with turn_on_the_machine(others.get("alone", False)):
        failure = _in_a_worker(str(log[0]), params.call, inputs, outputs, others)
    if failure:
        raise RuntimeError(f"Could not make {output[0]} (see {log[0]}): {failure}")
