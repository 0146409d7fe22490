"""Turn config/published.yaml into a flat list of claims."""

from collections.abc import Iterator, Sequence
from math import nan
from statistics import geometric_mean, mean
from typing import Any, NamedTuple

Published = dict[str, Any]
PROTOCOLS = ("paper", "solarpy")
# The informative variables of the paper's design.
SIGNALS = 5


class Claim(NamedTuple):
    """``kind`` is "mean", "share", "draw" (one realisation), "timing" (a ratio), "value" (a fitted one, with
    no chance in it), "exact" (arithmetic), "note", or "all" or "readings" of the claims that match ``parts``.

    ``rounding`` is the unit of the last printed digit, and ``repetitions`` is the paper's count, or 0 if its
    value has no error. The margin is a share of the distance from ``origin``. A comparable ratio of times
    may be up to ``stretch`` times the printed one.
    """

    id: str
    place: str
    text: str
    value: float = nan
    kind: str = "mean"
    relation: str = "="
    rounding: float = 0.0
    repetitions: int = 200
    protocols: Sequence[str] = PROTOCOLS
    origin: float = 0.0
    stretch: float = 1.0
    parts: str = ""


def _table1(table: Published, settings: list[str]) -> Iterator[Claim]:
    for measure, words in (
        ("selected", "5 plus the mean number redundant"),
        ("informative", "mean number informative"),
    ):
        for method, values in table[measure].items():
            count = table["repetitions"]["single" if method in ("lasso", "solar") else "resampling"]
            cell = Claim(
                "", table["place"], "", rounding=table["rounding"], repetitions=count, origin=SIGNALS
            )
            if measure == "selected":
                yield cell._replace(
                    id=f"table1.row.{method}",
                    text=f"Variables that {method} selects, counted as 5 plus the redundant ones, in "
                    "the mean "
                    "over settings",
                    value=mean(values),
                )
            for setting, value in zip(settings, values, strict=True):
                yield cell._replace(
                    id=f"table1.{measure}.{method}.{setting}",
                    text=f"{method} at {setting}: {words}",
                    value=value,
                )


def _table2(table: Published) -> Iterator[Claim]:
    for method in ("bolasso-H", "bsolar-10H"):
        cells = {
            "informative": ("the lowest informative frequency", table[method]["informative"]),
            **{
                f"redundant-{k}": (f"redundant frequency {k}", v)
                for k, v in enumerate(table[method]["redundant"], 1)
            },
            "gap": ("the gap in frequency", table[method]["gap"]),
        }
        for name, (text, value) in cells.items():
            label = f"{method.removesuffix('H').rstrip('-')}: {text}"
            yield Claim(
                f"table2.{method}.{name}", table["place"], label, value, "draw", rounding=table["rounding"]
            )


def _table3(table: Published, settings: list[str]) -> Iterator[Claim]:
    """A bolasso cell is judged against bsolar-3's in its column, and bsolar-3's against its row's mean."""
    base = table["seconds"]["bsolar-3"]
    for method, values in table["seconds"].items():
        for setting, value, beside in zip(settings, values, base, strict=True):
            what, unit = (
                ("its geometric mean", geometric_mean(base))
                if method == "bsolar-3"
                else ("bsolar-3's", beside)
            )
            text = f"{method} at {setting}: time ({value} s) over {what}"
            protocols = ("solarpy",) if method == "bolasso-cd" else PROTOCOLS
            yield Claim(
                f"table3.{method}.{setting}",
                table["place"],
                text,
                value / unit,
                "timing",
                protocols=protocols,
                stretch=1
                if method == "bsolar-3"
                else table["parallel"]["bolasso"] / table["parallel"]["bsolar"],
            )


def _table4(table: Published) -> Iterator[Claim]:
    rows = {name: table[name] for name in ("selected", "r2", "rows")}
    rows |= {f"mark.{variable}": marks for variable, marks in table["marks"].items()}
    for name, values in rows.items():
        for model, value in zip(table["models"], values, strict=True):
            fitted = "value" if name in ("selected", "r2") else "exact"
            kind = "draw" if model.startswith("solar") and name != "rows" else fitted
            text = f"Sydney, {model.replace('.', ', ')}: {name.replace('mark.', 'selects ')}"
            if noted := table["notebooks"].get(f"{model}.{name}"):
                text += f" (the authors' notebooks have {noted})"
            yield Claim(f"table4.{model}.{name}", table["place"], text, value, kind, rounding=0.01)


def _abstract(texts: Published) -> Iterator[Claim]:
    """Claim (iii) has a verdict for each reading of Example 1, and takes theirs if they agree."""
    for number, text in texts.items():
        kind = "readings" if number == "iii" else "all"
        parts = rf"abstract\.{number}\.[^.]+" + r"(\.[^.]+)?" * (number == "ii")
        yield Claim(f"abstract.{number}", f"Abstract ({number})", text, kind=kind, parts=parts)


def all_claims(published: Published) -> list[Claim]:
    return [
        *_abstract(published["abstract"]),
        *(Claim(**statement) for statement in published["statements"]),
        *_table1(published["table1"], published["settings"]),
        *_table2(published["table2"]),
        *_table3(published["table3"], published["settings"]),
        *_table4(published["table4"]),
    ]
