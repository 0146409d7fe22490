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
from numba.core.caching import FunctionCache
from numba.core.serialize import dumps

from solar.numerics.code_digest import code_of
from solar.writing.atomic import replacing


class _Files:
    def __init__(self, folder: Path, name: str, code: str) -> None:
        self.folder, self.name, self.code = folder, name, code

    def _path(self, key: Any) -> Path:
        versions = sys.version, numba.__version__, llvmlite.__version__, np.__version__
        digest = hashlib.sha256(repr((self.code, key, versions)).encode()).hexdigest()
        return self.folder / f"{self.name}.{digest[:24]}.nbc"

    def load(self, key: Any) -> Any:
        try:
            return pickle.loads(self._path(key).read_bytes())
        except (OSError, EOFError, pickle.UnpicklingError):
            return None

    def save(self, key: Any, data: Any) -> None:
        with replacing(self._path(key)) as partial:
            partial.write_bytes(dumps(data))

    def flush(self) -> None:
        for path in self.folder.glob(f"{self.name}.*.nbc"):
            path.unlink(missing_ok=True)


class KernelCache(FunctionCache):
    """Raises RuntimeError if no folder is writable, and OSError if the source is not installed."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        name = f"{function.__module__}:{function.__name__}"
        self._cache_file: Any = _Files(Path(self.cache_path), function.__name__, code_of(name).digest)

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):
            super().save_overload(sig, data)
