"""The entry point: every failure becomes one line and an exit status."""

import io
import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from importlib import import_module
from typing import NoReturn, TypeVar

from solar.analysis.progress import say
from solar.cli.arguments import build_parser
from solar.writing.escaping import printable

_INTERRUPTED, _TERMINATED = 130, 143
Result = TypeVar("Result")


class _Terminated(KeyboardInterrupt):
    """Raised for SIGTERM, so that unfinished files are removed as they are after Ctrl-C."""


def _terminate(*_: object) -> NoReturn:
    raise _Terminated


def _in_a_thread(work: Callable[[], Result]) -> Result:
    """Python answers Ctrl-C only between calls, and one call of BLAS or of a kernel can take many seconds."""
    result: Future[Result] = Future()

    def run() -> None:
        try:
            result.set_result(work())
        except BaseException as error:
            result.set_exception(error)

    worker = threading.Thread(target=run, daemon=True)
    worker.start()
    while worker.is_alive():
        worker.join(0.1)
    return result.result()


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = build_parser().parse_args(argv)
    if argv is None:
        signal.signal(signal.SIGTERM, _terminate)
    try:
        command = import_module(f"solar.cli.{arguments.command}")
        result = _in_a_thread(lambda: command.work(arguments))
        print(command.finish(arguments, result), flush=True)
    except KeyboardInterrupt as interruption:
        status = _TERMINATED if isinstance(interruption, _Terminated) else _INTERRUPTED
        say("solar: interrupted")
        if argv is None:
            # The work goes on in its thread, and an orderly exit would pull its libraries from under it.
            os._exit(status)
        return status
    except BrokenPipeError:
        # The reader has gone. Without this, Python complains again as it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (ValueError, OSError, RuntimeError, MemoryError, FloatingPointError) as error:
        say(f"solar: error: {printable(str(error)) or 'not enough memory'}")
        return 1
    return 0
