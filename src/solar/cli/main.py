"""The entry point: every failure becomes one line and an exit status."""

import io
import os
import sys
from collections.abc import Sequence

from solar.cli.arguments import build_parser
from solar.writing.escaping import printable


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = build_parser().parse_args(argv)
    try:
        from solar.cli.select import select

        print(select(arguments), flush=True)
    except KeyboardInterrupt:
        print("solar: interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # The reader has gone. Without this, Python complains again as it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (ValueError, OSError, RuntimeError, MemoryError) as error:
        print(f"solar: error: {printable(str(error)) or 'not enough memory'}", file=sys.stderr)
        return 1
    return 0
