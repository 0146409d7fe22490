"""The hardware and BLAS at hand."""

import platform
import re
from pathlib import Path

from joblib import cpu_count
from threadpoolctl import threadpool_info


def describe_machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    blas = {
        f"{pool['internal_api']} {pool['version']}"
        for pool in threadpool_info()
        if pool["user_api"] == "blas"
    }
    processor = model[1] if model else platform.processor() or platform.machine()
    libraries = " and ".join(sorted(blas)) or "system BLAS"
    return f"{processor}, {cpu_count()} cores, {platform.system()}, {libraries}"
