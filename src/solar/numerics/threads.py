"""An ordered map over threads, which the kernels allow because they release the GIL."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, ExitStack, contextmanager
from functools import cache
from numbers import Integral
from threading import Lock
from typing import Any, TypeVar

from joblib import cpu_count
from threadpoolctl import ThreadpoolController
from tqdm import tqdm

AFFECTS_RESULTS = False

Task = TypeVar("Task")
Result = TypeVar("Result")

_controller = cache(ThreadpoolController)


def _shared(setting: Callable[[], Any]) -> Callable[[], AbstractContextManager[None]]:
    """A process-wide context that threads may enter and leave in any order. The last to leave ends it."""
    lock = Lock()
    stack = ExitStack()
    inside = 0

    @contextmanager
    def join() -> Iterator[None]:
        nonlocal inside
        with lock:
            if not inside:
                stack.enter_context(setting())
            inside += 1
        try:
            yield
        finally:
            with lock:
                inside -= 1
                if not inside:
                    stack.close()

    return join


single_threaded_blas = _shared(lambda: _controller().limit(limits=1, user_api="blas"))
# catch_warnings is not safe under threads, and scikit-learn uses it whenever it checks an array.
restored_warning_filters = _shared(warnings.catch_warnings)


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
    with single_threaded_blas(), restored_warning_filters():
        pool = ThreadPoolExecutor(threads)
        try:
            return collect(pool.map(work, tasks))
        finally:
            pool.shutdown(cancel_futures=True)
