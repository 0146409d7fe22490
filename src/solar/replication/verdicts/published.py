"""Turn config/published.yaml into a flat list of claims."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from math import nan
from statistics import geometric_mean, mean
from typing import Any, NamedTuple

Published = dict[str, Any]
PROTOCOLS = ("paper", "solarpy")
# The informative variables of the paper's design.
SIGNALS = 5
SYDNEY = "sydney"
BSOLARS = ("bsolar-3H", "bsolar-5H", "bsolar-10S", "bsolar-10H")


class Claim(NamedTuple):
    """One statement that gets a verdict.

    config/README.md explains the fields, and docs/claims.md the rule.
    """

    id: str
    place: str
    text: str
    value: float = nan
    # "mean", "share", "draw" (one realisation), "timing" (a ratio of times), "ratio" (any other), "value"
    # (fitted, with no chance in it), "exact" (arithmetic) or "note". With ``parts``, also "all" or
    # "readings".
    kind: str = "mean"
    relation: str = "="
    rounding: float = 0.0  # the unit of the last published digit
    repetitions: int = 200  # the paper's, or 0 if its value has no error
    protocols: Sequence[str] = PROTOCOLS
    origin: str = "paper"  # or "ours", for a question that this project adds
    margin: float = 0.0  # an inequality also holds if it is missed by less than this
    says: str = ""  # the paper's number or words, where ``value`` is not that
    our_bound: bool = False  # ``value`` or ``margin`` is our reading of them
    caveat: str = ""  # what a reader must know beside the verdict
    setting: str = ""  # under which a claim with several settings counts it
    tolerance: float = 0.1  # an equality may be missed by this share of its distance from the baseline
    baseline: float = 0.0
    stretch: float = 1.0  # a comparable ratio of times may be up to this many times the published one
    parts: str = ""  # a pattern for the ids of the claims from which it takes its verdict
    data: str = ""  # the real data set that it needs, if any
    not_judged: str = ""  # why its figure is shown without a verdict


def _table1(table: Published, settings: list[str]) -> Iterator[Claim]:
    for measure, words in (
        ("selected", "5 plus the mean number redundant"),
        ("informative", "mean number informative"),
    ):
        for method, values in table[measure].items():
            count = table["repetitions"]["single" if method in ("lasso", "solar") else "resampling"]
            cell = Claim(
                "", table["place"], "", rounding=table["rounding"], repetitions=count, baseline=SIGNALS
            )
            if measure == "selected":
                yield cell._replace(
                    id=f"table1.row.{method}",
                    text=f"Variables that {method} selects, counted as 5 plus the redundant ones",
                    value=mean(values),
                    says=f"{min(values):g}–{max(values):g}",
                    parts=rf"table1\.selected\.{method}\..+",
                )
            for setting, value in zip(settings, values, strict=True):
                yield cell._replace(
                    id=f"table1.{measure}.{method}.{setting}",
                    text=f"{method} at {setting}: {words}",
                    value=value,
                    setting=setting,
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


_BOLASSOS = {"bolasso-lars": "bolasso by LARS", "bolasso-cd": "bolasso by coordinate descent"}


def table3_claims(table: Published, settings: list[str]) -> Iterator[Claim]:
    """A bolasso cell is judged against bsolar-3's in its column, and bsolar-3's against its row's mean."""
    base = table["seconds"]["bsolar-3"]
    for method, values in table["seconds"].items():
        for setting, value, beside in zip(settings, values, base, strict=True):
            if method == "bsolar-3":
                unit = geometric_mean(base)
                text = f"The time of bsolar-3 at {setting}, as a multiple of its mean over the settings"
            else:
                unit = beside
                text = f"The time of {_BOLASSOS[method]} at {setting}, as a multiple of bsolar-3's"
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
            claim = Claim(f"table4.{model}.{name}", table["place"], text, value, kind)
            yield claim._replace(rounding=0.01, data=SYDNEY)


def with_each_setting(statement: Published, nine_settings: Sequence[str]) -> Iterator[Claim]:
    """The statement's claim. One that is made of ``each_setting`` is followed by a part for each."""
    fields = dict(statement)
    settings = fields.pop("each_setting", ())
    if settings is True:
        settings = nine_settings
    claim = Claim(**fields)
    if not settings:
        yield claim
        return
    yield claim._replace(parts=rf"{re.escape(claim.id)}\..+")
    for setting in settings:
        yield claim._replace(id=f"{claim.id}.{setting}", text=f"{claim.text}, at {setting}", setting=setting)


def _bsolar_pairs(table: Published) -> Iterator[Published]:
    """Section 4.4: bolasso-S is the least sparse, and the others are almost the same."""
    readings: dict[str, Published] = {
        "bolasso-S": {"says": "fewer"},
        "bolasso-H": {"says": "almost identical", "margin": table["almost_the_same"], "our_bound": True},
    }
    for bsolar, (bolasso, reading) in product(BSOLARS, readings.items()):
        yield {
            "id": f"section4.{bolasso}.{bsolar}",
            "place": "Section 4.4",
            "text": f"Variables that {bsolar} selects less those of {bolasso}",
            "value": 0,
            "relation": "<",
            "each_setting": True,
            **reading,
        }


def all_claims(published: Published) -> list[Claim]:
    statements = [*published["statements"], *_bsolar_pairs(published["table1"])]
    claims = [
        *(claim for each in statements for claim in with_each_setting(each, published["settings"])),
        *_table1(published["table1"], published["settings"]),
        *_table2(published["table2"]),
        *table3_claims(published["table3"], published["settings"]),
        *_table4(published["table4"]),
    ]
    return [claim._replace(tolerance=published["choices"]["equivalence_margin"]) for claim in claims]


def parts_of(whole: Claim, claims: Sequence[Claim]) -> list[Claim]:
    pattern = re.compile(whole.parts)
    return [claim for claim in claims if pattern.fullmatch(claim.id)]


def tests_of(claim: Claim, claims: Sequence[Claim]) -> list[Claim]:
    """The claims without parts on which its verdict rests, each once."""
    if not claim.parts:
        return [claim]
    return list(
        {test.id: test for part in parts_of(claim, claims) for test in tests_of(part, claims)}.values()
    )


def printed_values(published: Published) -> dict[str, float]:
    """The value of each statement that has one, by id."""
    return {each["id"]: each["value"] for each in published["statements"] if "value" in each}
