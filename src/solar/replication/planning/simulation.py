"""The usual experiment: methods on repeated draws from a design, cut into chunks."""

from collections.abc import Callable, Mapping
from itertools import product
from typing import Any, NamedTuple

from solar.replication.planning.study import Config, Fit, Setting

SHARED = "solar.replication.fitting"
# The resamples of the paper's bolasso.
RESAMPLES = 256


class Method(NamedTuple):
    """A function of a Case and a generator, its fixed arguments, and the config keys that it also takes.

    ``version`` gives that of any software outside Python that it needs, or nothing if that is missing.
    """

    function: str
    fixed: Mapping[str, Any] = {}
    keys: tuple[str, ...] = ()
    version: Callable[[], str] | None = None


SOLARS = {
    f"solar-{protocol}": Method(f"{SHARED}.methods:solar", {"protocol": protocol})
    for protocol in ("paper", "solarpy")
}


def dimensions(label: str) -> Setting:
    p, n = label.split("/")
    return {"p": int(p), "n": int(n)}


def part_name(label: str) -> str:
    return "p{p}_n{n}".format(**dimensions(label))


def by_dimensions(section: Config) -> dict[str, list[Setting]]:
    return {part_name(label): [dimensions(label)] for label in section["settings"]}


def grid(**values: list[Any]) -> list[Setting]:
    return [dict(zip(values, cell, strict=True)) for cell in product(*values.values())]


def _value(section: Config, method: str, part: str, key: str) -> int:
    """The section's value, unless an override applies. Of several, the last wins."""
    value = section[key]
    for override in section.get("overrides", []):
        here = "settings" not in override or part in map(part_name, override["settings"])
        if here and override["method"] == method:
            value = override.get(key, value)
    return int(value)


class Simulation(NamedTuple):
    """``parts`` turns the config section into lists of settings. A job never spans two parts.

    ``caps`` limits the repetitions of the parts on which no claim needs as many as the section gives.
    """

    design: str
    parts: Callable[[Config], dict[str, list[Setting]]]
    methods: Mapping[str, Method]
    caps: Mapping[str, int] = {}

    def data(self, name: str, config: Config, part: str, first: int, last: int) -> Setting:
        """What decides the data sets of a chunk. Repetitions count from 1."""
        return {
            "design": self.design,
            "seed": config["seed"],
            "experiment": name,
            "settings": self.parts(config[name])[part],
            "repetitions": [first, last],
        }

    def __call__(self, name: str, config: Config) -> dict[str, Fit]:
        section, fits = config[name], {}
        for method, part in product(section.get("methods", self.methods), self.parts(section)):
            function, fixed, keys, version = self.methods[method]
            options = {**fixed, **{key: section[key] for key in keys}} | (
                {"version": version()} if version else {}
            )
            count, size = (_value(section, method, part, key) for key in ("repetitions", "chunk_size"))
            count = min(count, self.caps.get(part, count))
            for first in range(1, count + 1, size):
                last = min(first + size - 1, count)
                fits[f"{method}/{part}/{first}-{last}"] = Fit(
                    f"{SHARED}.chunks:fit_chunk",
                    {"method": method, "function": function, "options": options}
                    | self.data(name, config, part, first, last),
                    available=options.get("version") != "",
                )
        return fits
