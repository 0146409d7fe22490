"""An ordered map over threads, which the kernels allow because they release the GIL."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache
from numbers import Integral
from threading import Lock
from typing import Any, TypeVar

from joblib import cpu_count
from threadpoolctl import ThreadpoolController
from tqdm import tqdm

Task = TypeVar("Task")
Result = TypeVar("Result")

_controller = cache(ThreadpoolController)
_lock = Lock()
_limits: list[Any] = []


@contextmanager
def _single_threaded_blas() -> Iterator[None]:
    # The limit is process-wide. With a shared stack, the last fit to end restores the first state.
    with _lock:
        _limits.append(_controller().limit(limits=1, user_api="blas"))
    try:
        yield
    finally:
        with _lock:
            _limits.pop().restore_original_limits()


def thread_count(n_jobs: Any) -> int:
    """scikit-learn's convention: None is one, -1 is every core, -2 is all but one."""
    if n_jobs is None:
        return 1
    if not isinstance(n_jobs, Integral) or n_jobs == 0:
        raise ValueError(f"n_jobs must be None or an integer other than 0; got {n_jobs!r}.")
    return int(n_jobs) if int(n_jobs) > 0 else max(cpu_count() + 1 + int(n_jobs), 1)


def map_threads(
    work: Callable[[Task], Result], tasks: Sequence[Task], n_jobs: int | None, progress: str | None = None
) -> list[Result]:
    """Results in the order of the tasks. An error or Ctrl-C cancels the tasks that have not begun."""

    def collect(results: Iterator[Result]) -> list[Result]:
        return list(tqdm(results, progress, len(tasks), leave=False, delay=1) if progress else results)

    threads = min(thread_count(n_jobs), len(tasks))
    if threads <= 1:
        return collect(map(work, tasks))
    with _single_threaded_blas():
        pool = ThreadPoolExecutor(threads)
        try:
            return collect(pool.map(work, tasks))
        finally:
            pool.shutdown(cancel_futures=True)
