"""Files that appear whole or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from uuid import uuid4

AFFECTS_RESULTS = False


def _status(path: Path) -> os.stat_result | None:
    try:
        return path.stat()
    except FileNotFoundError:
        return None


def _give_permissions(path: Path, old: os.stat_result) -> None:
    if hasattr(os, "chown"):
        # A user may be allowed to set the group, but not the owner.
        with suppress(OSError):
            os.chown(path, -1, old.st_gid)
        with suppress(OSError):
            os.chown(path, old.st_uid, -1)
    with suppress(PermissionError):  # some file systems have no permissions to set
        path.chmod(stat.S_IMODE(old.st_mode))


@contextmanager
def _naming(given: Path, written: Path) -> Iterator[None]:
    """The error of a full disk names no file, and others name the hidden one."""
    try:
        yield
    except OSError as error:
        if error.errno is not None and error.filename in (None, str(written)):
            error.filename = str(given)
        raise


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a hidden path with the same suffix, and move it into place if the block succeeds.

    A symbolic link stays, and the file that it names is replaced. That file keeps its permissions.
    A write that fails raises an error with the given name.
    """
    given = Path(path)
    old = _status(given)
    if old and not stat.S_ISREG(old.st_mode):
        with _naming(given, given):
            yield given  # a pipe or a device can only be written to
        return
    target = given.resolve()
    partial = target.with_name(f".partial-{uuid4().hex[:12]}-{given.name}")
    try:
        with _naming(given, partial):
            if old:
                partial.touch(
                    mode=0o600
                )  # the file may be private, so its next version is while it is written
            yield partial
            if old:
                _give_permissions(partial, old)
            partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def write_text(path: str | os.PathLike[str], text: str) -> None:
    with replacing(path) as partial:
        partial.write_text(text, encoding="utf-8")
