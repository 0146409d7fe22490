"""The hardware at hand, and what a job costs on it."""

import platform
import re
import resource
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

AFFECTS_RESULTS = False


def describe_machine() -> str:
    from joblib import cpu_count  # it loads NumPy
    from threadpoolctl import threadpool_info

    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    processor = model[1] if model else platform.processor() or platform.machine()
    pools = [pool for pool in threadpool_info() if pool["user_api"] == "blas"]
    blas = " and ".join(sorted({f"{pool['internal_api']} {pool['version']}" for pool in pools}))
    return f"{processor}, {cpu_count()} cores, {platform.system()}, {blas or 'system BLAS'}"


def peak_megabytes() -> int:
    """The most memory that this process has held. macOS reports it in bytes, and Linux in kilobytes."""
    units_in_a_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return round(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / units_in_a_megabyte)


@contextmanager
def measured() -> Iterator[dict[str, Any]]:
    """Yield a dict that holds the block's costs once it has ended."""
    costs: dict[str, Any] = {}
    wall = time.perf_counter()
    cpu = time.process_time()
    yield costs
    costs["seconds"] = round(time.perf_counter() - wall, 3)
    costs["cpu_seconds"] = round(time.process_time() - cpu, 3)
    costs["peak_mb"] = peak_megabytes()
    costs["machine"] = describe_machine()
