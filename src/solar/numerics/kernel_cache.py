"""Compiled kernels on disk. A cache that cannot be read or written costs time and nothing else.

Numba's own cache notices edits to one file only, and numbers its entries in an index that it writes without
a lock, so two processes can pair one's entry with the other's machine code. Here each entry is a file of its
own, named for all that went into it: the code reached, the argument types, the processor and the versions.
"""

import hashlib
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np

from solar.numerics.code_digest import code_of
from solar.writing.atomic import replacing

AFFECTS_RESULTS = False

_CHECKSUM_BYTES = hashlib.sha256().digest_size


class _Files:
    """One kernel's entries. Each starts with a checksum, since damaged machine code would crash Python."""

    def __init__(self, folder: Path, name: str, code: str) -> None:
        self.folder = folder
        self.name = name
        self.code = code

    def _path(self, key: Any) -> Path:
        versions = sys.version, numba.__version__, llvmlite.__version__, np.__version__
        digest = hashlib.sha256(repr((self.code, key, versions)).encode()).hexdigest()
        return self.folder / f"{self.name}.{digest[:24]}.nbc"

    def load(self, key: Any) -> Any:
        """None if the entry is missing or damaged. Numba then compiles the kernel, and saves it again."""
        try:
            content = self._path(key).read_bytes()
        except OSError:
            return None
        checksum, entry = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
        if hashlib.sha256(entry).digest() != checksum:
            return None
        return pickle.loads(entry)

    def save(self, key: Any, data: Any) -> None:
        from numba.core.serialize import dumps

        entry = dumps(data)
        with replacing(self._path(key)) as partial:
            partial.write_bytes(hashlib.sha256(entry).digest() + entry)

    def flush(self) -> None:
        for path in self.folder.glob(f"{self.name}.*.nbc"):
            path.unlink(missing_ok=True)


def _new_cache(function: Callable[..., Any]) -> Any:
    from numba.core.caching import FunctionCache

    class KernelCache(FunctionCache):
        def load_overload(self, *arguments: Any, **options: Any) -> Any:
            with suppress(Exception):
                return super().load_overload(*arguments, **options)
            return None

        def save_overload(self, *arguments: Any, **options: Any) -> None:
            with suppress(Exception):
                super().save_overload(*arguments, **options)

    cache: Any = KernelCache(function)
    if not hasattr(cache, "_cache_file"):
        raise AttributeError("This Numba keeps its cache's files in another way.")
    code = code_of(f"{function.__module__}:{function.__name__}")
    cache._cache_file = _Files(Path(cache.cache_path), function.__name__, code.digest)
    return cache


def cache_on_disk(compiled: Any) -> None:
    """Give a Numba dispatcher this cache, if that can be done.

    It cannot if no folder is writable, if the source is not installed, or if Numba has changed the private
    classes that the cache builds on. The kernel is then compiled once in each process.
    """
    with suppress(Exception):
        compiled._cache = _new_cache(compiled.py_func)
