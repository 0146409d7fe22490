"""Threads leave the process as they found it."""

import signal
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import correlated, unit_scale
from threadpoolctl import threadpool_info, threadpool_limits

from solar import Solar, split_test
from solar.numerics import threads
from solar.paths.sklearn_lars import sklearn_order


def blas_threads(_=None):
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


def test_blas_has_one_thread_inside_and_its_own_afterwards():
    threads._controller.cache_clear()  # other tests may have loaded another BLAS since
    with threadpool_limits(2):
        before = blas_threads()
        assert threads.map_threads(blas_threads, range(2), 2) == [{1}, {1}]
        assert blas_threads() == before


def test_an_interrupt_cancels_the_remaining_tasks(monkeypatch):
    done, release = [], threading.Event()

    def interrupted(results, *args, **kwargs):
        yield next(results)
        signal.default_int_handler(signal.SIGINT, None)

    def work(task):
        release.wait(0.01)
        done.append(task)

    monkeypatch.setattr(threads, "tqdm", interrupted)
    with pytest.raises(KeyboardInterrupt):
        threads.map_threads(work, range(2000), 2, "Resamples")
    assert len(done) < 1000


def test_warning_filters_survive_threads():
    X, y = correlated(60, 80)
    before = list(warnings.filters)
    for seed in range(10):
        Solar(protocol="solarpy", n_jobs=2, random_state=seed).fit(X, y)
        split_test(Solar(), X, y, n_splits=6, n_jobs=3, random_state=seed)
        with ThreadPoolExecutor(3) as pool:
            list(pool.map(lambda depth: sklearn_order(unit_scale(X), y, depth), range(1, 4)))
        assert warnings.filters == before
