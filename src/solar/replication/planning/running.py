"""Run each job in a process of its own, forked from one that has already imported the libraries.

Importing them takes seconds, which is longer than most jobs do.
"""

import dataclasses
import multiprocessing
import os
import resource
import signal
import time
import traceback
from multiprocessing.connection import Connection
from pathlib import Path
from pkgutil import resolve_name

from solar.replication.planning.job import Job, MixedResults

_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS")
# A new process imports its parent's main module again, unless that is loaded already.
_PRELOAD = ["snakemake.cli", "solar.replication.planning.preload"]


def execute(planned: Job, threads: int = 1) -> None:
    from solar.replication.planning.machine import describe_machine

    job = dataclasses.replace(planned, threads=threads)
    if job.fingerprint != planned.fingerprint:
        raise MixedResults("The code, a library or a data file has changed since the run began. Run again.")
    job.check_inputs()
    start, cpu = time.perf_counter(), time.process_time()
    resolve_name(job.function)(job, **job.arguments)
    seconds, peak = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    spent = {"seconds": round(seconds, 3), "cpu_seconds": round(time.process_time() - cpu, 3)}
    job.write_record(**spent, peak_mb=round(peak / 1024), machine=describe_machine())
    print(f"Finished in {seconds:.1f} s")


def _logged(job: Job, log: str, threads: int, answer: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    with Path(log).open("w") as file:
        for stream in (1, 2):
            os.dup2(file.fileno(), stream)
    try:
        execute(job, threads)
    except Exception as error:
        traceback.print_exc()
        answer.send("".join(traceback.format_exception_only(error)).strip())
    else:
        answer.send("")


def run(job: Job, log: str, threads: int = 1) -> None:
    """BLAS gets one thread. A failure is raised with its cause, and its traceback is in the log."""
    os.environ.update(dict.fromkeys(_THREAD_VARIABLES, "1"))
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_PRELOAD)
    ours, theirs = context.Pipe(duplex=False)
    _ = job.fingerprint  # it travels with the job
    process = context.Process(target=_logged, args=(job, log, threads, theirs))
    with ours:
        with theirs:
            process.start()
        try:
            failure = ours.recv()
        except EOFError:
            failure = "its process was killed or interrupted"
    process.join()
    if failure:
        raise RuntimeError(f"Could not make {job.output} (see {log}): {failure}")
