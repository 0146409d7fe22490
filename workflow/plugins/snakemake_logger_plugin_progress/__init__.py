"""A Snakemake logger that shows a line of progress in place of each job. Warnings and errors pass through.

The Makefile puts this folder's parent on PYTHONPATH, and passes ``--logger progress``.
"""

import logging
import sys
import time

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

_CLEAR_LINE = "\r\033[K"


class LogHandler(LogHandlerBase):
    writes_to_stream = True
    writes_to_file = False
    has_filter = False
    has_formatter = False
    needs_rulegraph = False

    def __post_init__(self) -> None:
        self.start = time.monotonic()
        self.tenths_shown = -1

    def emit(self, record: logging.LogRecord) -> None:
        if getattr(record, "event", None) == LogEvent.PROGRESS:
            self.show_progress(record.__dict__["done"], record.__dict__["total"])
        elif record.levelno >= logging.WARNING:
            prefix = _CLEAR_LINE if sys.stderr.isatty() else ""
            print(prefix + self.format(record), file=sys.stderr, flush=True)

    def show_progress(self, done: int, total: int) -> None:
        """A terminal gets one line that changes, and a log file a line for each tenth."""
        minutes, seconds = divmod(round(time.monotonic() - self.start), 60)
        line = f"{done} of {total} jobs done after {minutes}:{seconds:02}"
        tenths = 10 * done // total
        if sys.stderr.isatty():
            print(_CLEAR_LINE + line, end="\n" if done == total else "", file=sys.stderr, flush=True)
        elif tenths != self.tenths_shown:
            print(line, file=sys.stderr, flush=True)
        self.tenths_shown = tenths
