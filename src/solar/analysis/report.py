"""An analysis as HTML. Every word from the user's file is escaped, and every plot is inside the page."""

import base64
import html
import io
import re
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from solar.analysis.cells import INTERVAL, NOTE
from solar.analysis.result import Result
from solar.data.alerts import listed
from solar.writing.escaping import printable

_DPI = 150
_FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]{1,24}")


class Picture(NamedTuple):
    """``source`` is an address that holds the picture, and ``width`` is in pixels."""

    source: str
    width: int


def _drawn(draw: Callable[[Any], object]) -> Picture:
    from matplotlib.figure import Figure  # slow to import, and a notebook's view needs none

    figure, image = Figure(), io.BytesIO()
    draw(figure)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")  # the table has the names in full
        figure.savefig(image, format="png", dpi=_DPI, metadata={"Software": None})
    source = "data:image/png;base64," + base64.b64encode(image.getvalue()).decode()
    return Picture(source, round(figure.get_figwidth() * 96))


def _prose(text: str) -> Markup:
    """A browser would break a flag after any of its hyphens."""
    escaped = html.escape(printable(text))
    return Markup(_FLAG.sub(r'<span style="white-space: nowrap">\g<0></span>', escaped))


def _rendered(template: str, result: Result, **more: Any) -> str:
    environment = Environment(
        loader=PackageLoader("solar.analysis"), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.filters |= {"prose": _prose, "listed": listed}
    head, *body = result.cells
    rows = [dict(zip(head, row, strict=True)) for row in body]
    numbers = [name for name in head[1:] if name != NOTE]
    names = {"note": NOTE, "interval": INTERVAL}
    return environment.get_template(template).render(
        result=result, rows=rows, numbers=numbers, **names, **more
    )


def in_a_notebook(result: Result) -> str:
    return _rendered("notebook.html", result)


def as_page(result: Result) -> str:
    from solar.analysis import plots

    forests = [
        _drawn(partial(plots.forest, result, is_narrow=each)) for each in (False, True) if result.effects
    ]
    curves = [(each, _drawn(partial(plots.curves, result, only=each))) for each in result.curves]
    checks = [
        (each, _drawn(partial(plots.residuals, result._replace(checks=[each])))) for each in result.checks
    ]
    table = result.frame()
    variables = {
        "selected": table.variable[~table.kept].tolist(),
        "kept": table.variable[table.kept].tolist(),
    }
    return _rendered("report.html", result, forests=forests, curves=curves, checks=checks, **variables)
