"""The job that writes a figure."""

from pkgutil import resolve_name
from typing import Any

import matplotlib.style

from solar.atomic import replacing
from solar.replication.exhibits.inputs import load
from solar.replication.exhibits.style import RC


def write_figure(
    outputs: Any, function: str, title: str, files: dict[str, str], options: dict[str, Any]
) -> None:
    with matplotlib.style.context(["default", RC]):
        figure = resolve_name(function)(**load(files), **options)
        # Without a date, the same results give the same bytes.
        for suffix, metadata in (("png", {"Title": title}), ("pdf", {"Title": title, "CreationDate": None})):
            with replacing(outputs[suffix]) as partial:
                figure.savefig(partial, metadata=metadata)
            figure.set_layout_engine("none")
