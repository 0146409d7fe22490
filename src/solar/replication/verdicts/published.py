"""Turn config/published.yaml into a flat list of claims."""

from collections.abc import Iterator, Sequence
from statistics import geometric_mean
from typing import Any, NamedTuple

Published = dict[str, Any]
PROTOCOLS = ("paper", "solarpy")


class Claim(NamedTuple):
    """``kind`` is "mean", "share", "draw" (one realisation), "timing" (a ratio) or "exact".

    ``rounding`` is the unit of the last printed digit, and ``repetitions`` is the paper's count.
    """

    id: str
    place: str
    text: str
    value: float
    kind: str = "mean"
    relation: str = "="
    rounding: float = 0.0
    repetitions: int = 200
    protocols: Sequence[str] = PROTOCOLS


def _table1(table: Published, settings: list[str]) -> Iterator[Claim]:
    for measure in ("selected", "informative"):
        for method, values in table[measure].items():
            count = table["repetitions"]["single" if method in ("lasso", "solar") else "resampling"]
            for setting, value in zip(settings, values, strict=True):
                name, text = (
                    f"table1.{measure}.{method}.{setting}",
                    f"{method} at {setting}: mean number {measure}",
                )
                yield Claim(name, table["place"], text, value, rounding=table["rounding"], repetitions=count)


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
            )


def _table4(table: Published) -> Iterator[Claim]:
    rows = {name: table[name] for name in ("selected", "r2", "rows")}
    rows |= {f"mark.{variable}": marks for variable, marks in table["marks"].items()}
    for name, values in rows.items():
        for model, value in zip(table["models"], values, strict=True):
            kind = "draw" if model.startswith("solar") else "exact"
            text = f"Sydney, {model.replace('.', ', ')}: {name.replace('mark.', 'selects ')}"
            yield Claim(f"table4.{model}.{name}", table["place"], text, value, kind, rounding=0.01)


def all_claims(published: Published) -> list[Claim]:
    return [
        *(Claim(**statement) for statement in published["statements"]),
        *_table1(published["table1"], published["settings"]),
        *_table2(published["table2"]),
        *_table3(published["table3"], published["settings"]),
        *_table4(published["table4"]),
    ]
