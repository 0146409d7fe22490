"""``solar select``: from the flags to ``solar.select``, and from its result to the files."""

import sys
from argparse import Namespace

from solar.analysis.analysis import Analysis
from solar.analysis.choices import Choices
from solar.analysis.exports import as_json
from solar.analysis.progress import is_watched
from solar.analysis.selecting import select
from solar.cli.destinations import check_destinations
from solar.cli.files import SUFFIXES, write_files
from solar.reading.options import Options


def _destinations(arguments: Namespace) -> dict[str, str | None]:
    return {flag: getattr(arguments, flag.removeprefix("--")) for flag in SUFFIXES}


def work(arguments: Namespace) -> Analysis:
    check_destinations([arguments.file], _destinations(arguments), SUFFIXES)
    source = sys.stdin.buffer if arguments.file == "-" else arguments.file
    flags = {name: getattr(arguments, name) for name in (*Options._fields, *Choices._fields)}
    return select(source, progress=is_watched(), **flags)


def finish(arguments: Namespace, analysis: Analysis) -> str:
    """Write any files, and return what to print."""
    write_files(analysis, _destinations(arguments))
    return as_json(analysis._result, arguments.method) if arguments.json else str(analysis)
