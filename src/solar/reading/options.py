"""How a table is to be read. Each field is the flag of ``solar select`` with the same name."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from solar.reading.errors import TableError
from solar.reading.layout import NO_HEADER
from solar.reading.names import find_name, loose
from solar.reading.source import Format

Names = str | Iterable[str]
# The flags that name one column each, besides the target. Such a column is no predictor.
ROLES = (
    "status",
    "entry",
    "exposure",
    "offset",
    "trials",
    "frequency",
    "weights",
    "time",
    "cluster",
    "strata",
)
_MAY_SHARE_A_COLUMN = ({"cluster", "strata"}, {"weights", "frequency"})


def as_list(names: Names) -> list[str]:
    if isinstance(names, Iterable) and not isinstance(names, str):
        return list(map(str, names))
    return [str(names)]


def _as_pairs(base: Names | Mapping[str, Any]) -> list[str]:
    if isinstance(base, Mapping):
        return [f"{name}={level}" for name, level in base.items()]
    return as_list(base)


def _column_and_level(entry: str, names: list[str]) -> tuple[str, str]:
    """Either part may have an equals sign of its own."""
    known = {loose(name) for name in names}
    places = [place for place, character in enumerate(entry) if character == "="]
    if not places:
        raise TableError(f"--base needs COLUMN=LEVEL, but got {entry!r}.")
    place = next((place for place in reversed(places) if loose(entry[:place]) in known), places[0])
    return find_name(entry[:place], names), entry[place + 1 :]


def _find_all(wanted: Names, names: list[str]) -> list[str]:
    """An entry may list several names with commas, unless it is a name itself."""
    found = []
    for entry in as_list(wanted):
        try:
            found.append(find_name(entry, names))
        except TableError:
            if "," not in entry:
                raise
            found += [find_name(part, names) for part in entry.split(",")]
    return found


class Options(NamedTuple):
    target: str
    keep: Names = ()
    drop: Names = ()
    categorical: Names = ()
    missing: Names = ()
    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header_row: int | None = None
    level: Names = ()
    cluster: str | None = None
    fill: bool = False
    transpose: bool = False
    weights: str | None = None
    time: str | None = None
    curves: bool = False
    drop_duplicates: bool = False
    no_header: bool = False
    strip_flags: bool = False
    status: str | None = None
    exposure: str | None = None
    strata: str | None = None
    frequency: str | None = None
    event: str | None = None
    order: Names = ()
    drop_rows: Iterable[int] = ()
    drop_interpolated: bool = False
    base: Names | Mapping[str, Any] = ()
    entry: str | None = None
    offset: str | None = None
    trials: str | None = None

    @property
    def roles(self) -> dict[str, str]:
        return {role: name for role in ROLES if (name := getattr(self, role)) is not None}

    def checked(self) -> "Options":
        """With lists in place of other iterables."""
        if self.decimal not in (None, ".", ","):
            raise TableError(f"--decimal must be . or , but is {self.decimal!r}.")
        if self.header_row is not None and (self.no_header or self.header_row < 1):
            raise TableError(
                "--header-row counts from 1. For a file without a header, use --no-header alone."
            )
        options = self._replace(
            target=str(self.target),
            categorical=as_list(self.categorical),
            missing=as_list(self.missing),
            level=as_list(self.level),
            order=as_list(self.order),
            drop_rows=list(self.drop_rows),
            base=_as_pairs(self.base),
        )
        if options.order and (self.event is not None or self.status is not None):
            raise TableError("--order cannot be used with --event or --status.")
        if self.trials is not None and (options.order or self.event is not None):
            raise TableError("--trials cannot be used with --event or --order: the target counts successes.")
        return options

    def bases(self, names: list[str]) -> dict[str, str]:
        """The base level that is asked for, by the column's name in the file."""
        return dict(_column_and_level(entry, names) for entry in _as_pairs(self.base))

    def format(self) -> Format:
        as_text = [self.decimal, self.cluster, self.strata, self.categorical, self.missing]
        keep_text = any([*as_text, self.transpose, self.strip_flags])
        header_row = NO_HEADER if self.no_header else self.header_row
        return Format(self.sheet, self.encoding, self.delimiter, header_row, self.transpose, keep_text)

    def with_names_of(self, names: list[str]) -> "Options":
        """Every column is named exactly as the file names it."""
        target = find_name(self.target, names)
        roles = {role: find_name(str(name), names) for role, name in self.roles.items()}
        keep, drop, categorical = (
            _find_all(each, names) for each in (self.keep, self.drop, self.categorical)
        )
        if target in (*keep, *drop, *categorical, *roles.values()):
            raise TableError(f"{target!r} is the target, so no other flag can name it.")
        for name in roles.values():
            same = [role for role, other in roles.items() if other == name]
            if len(same) > 1 and set(same) not in _MAY_SHARE_A_COLUMN:
                raise TableError(f"--{same[0]} and --{same[1]} must name different columns.")
            if name in keep and same != ["time"]:
                raise TableError(f"{name!r} is in --keep, and also in --{same[0]}.")
        if both := set(keep) & set(drop):
            raise TableError(f"{both.pop()!r} is in --keep, and also in --drop.")
        if roles.get("weights") == roles.get("frequency"):
            roles.pop("weights", None)
        found: dict[str, Any] = self._asdict() | dict.fromkeys(ROLES) | roles
        return Options(**found)._replace(target=target, keep=keep, drop=drop, categorical=categorical)
