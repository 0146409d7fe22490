"""The usual experiment: methods on repeated draws from a design, cut into chunks of repetitions."""

from collections.abc import Callable, Mapping
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from solar.replication.jobs.calls import Call, call
from solar.replication.jobs.experiment import Config, Experiment, Fit, Setting, Wildcards

# The resamples of the paper's bolasso.
RESAMPLES = 256


class Method(NamedTuple):
    """The name of a function of a Case and a generator, and the options that it also takes.

    ``version`` gives that of any software outside Python that it needs, or nothing if that is missing.
    ``rounding_decides`` is as for a ``Fit``.
    """

    function: str
    options: Mapping[str, Any] = {}
    version: Callable[[], str] | None = None
    rounding_decides: bool = False


def dimensions(label: str) -> Setting:
    """The setting that the config writes as "p/n"."""
    p, n = label.split("/")
    return {"p": int(p), "n": int(n)}


def part_name(label: str) -> str:
    return "p{p}_n{n}".format(**dimensions(label))


def part_for_each(labels: list[str]) -> dict[str, list[Setting]]:
    return {part_name(label): [dimensions(label)] for label in labels}


def grid(**values: list[Any]) -> list[Setting]:
    """A setting for each combination of the values."""
    return [dict(zip(values, cell, strict=True)) for cell in product(*values.values())]


def chunks(count: int, size: int) -> list[tuple[int, int]]:
    """The first and last repetition of each. Repetitions count from 1."""
    return [(first, min(first + size - 1, count)) for first in range(1, count + 1, size)]


def generate_call(design: str, seed: int, experiment: str, settings: list[Setting], chunk: str) -> Call:
    """The parameter of a generating rule, for a chunk such as "1-200"."""
    first, last = map(int, chunk.split("-"))
    data = {"seed": seed, "experiment": experiment, "settings": settings, "repetitions": [first, last]}
    return call("fitting.data_sets:write_data", design=design, **data)


class Simulation(Experiment):
    """Its repetitions, chunk size and choice of methods are in the config's section ``name``.

    ``parts`` are named lists of settings, and a job never spans two. ``most_repetitions`` limits the parts on
    which no claim needs as many as the config gives. With ``data_of``, it draws another experiment's data.
    The design gets a setting and any ``design_options``, but only the setting names its random stream.
    """

    def __init__(
        self,
        name: str,
        config: Config,
        *,
        design: str,
        parts: Mapping[str, list[Setting]],
        methods: Mapping[str, Method],
        most_repetitions: Mapping[str, int] | None = None,
        data_of: str | None = None,
        design_options: Mapping[str, Any] | None = None,
    ) -> None:
        super().__init__(name, cache(self._list_fits))
        self.config = config
        self.section = config[name]
        self.design = design
        self.parts = {part: settings for part, settings in parts.items() if settings}
        self.methods = methods
        self.most_repetitions = most_repetitions or {}
        self.data_of = data_of or name
        self.design_options = design_options
        overridden = [override["method"] for override in self.section.get("overrides", [])]
        for method in [*self.section.get("methods", []), *overridden]:
            if method not in methods:
                raise ValueError(f"In the config, at {name}: {method!r} is not one of {list(methods)}")

    def _value(self, key: str, method: str, part: str) -> int:
        """The section's value, unless an override applies. Of several, the last wins."""
        value = self.section[key]
        for override in self.section.get("overrides", []):
            applies_here = "settings" not in override or part in map(part_name, override["settings"])
            if applies_here and override["method"] == method:
                value = override.get(key, value)
        return int(value)

    def repetitions(self, method: str, part: str) -> int:
        count = self._value("repetitions", method, part)
        return min(count, self.most_repetitions.get(part, count))

    def recipe(self, part: str, first: int, last: int) -> dict[str, Any]:
        """The arguments that draw a chunk's data sets."""
        recipe = {
            "design": self.design,
            "seed": self.config["seed"],
            "experiment": self.data_of,
            "settings": self.parts[part],
            "repetitions": [first, last],
        }
        if self.design_options:
            recipe["design_options"] = self.design_options
        return recipe

    def _list_fits(self) -> dict[str, Fit]:
        fits = {}
        for name, part in product(self.section.get("methods", self.methods), self.parts):
            method = self.methods[name]
            options = dict(method.options)
            if method.version:
                options["version"] = method.version()
            for first, last in chunks(self.repetitions(name, part), self._value("chunk_size", name, part)):
                arguments = {"method": name, "function": method.function, "options": options}
                arguments |= self.recipe(part, first, last)
                available = options.get("version") != ""
                fit = Fit("fitting.chunks:fit_chunk", arguments, {}, available, method.rounding_decides)
                fits[f"{name}/{part}/{first}-{last}"] = fit
        return fits

    def generate_call(self, wildcards: Wildcards) -> Call:
        settings = self.parts[wildcards.part]
        return generate_call(self.design, self.config["seed"], self.data_of, settings, wildcards.chunk)

    def data_chunks(self, wildcards: Wildcards) -> list[str]:
        """The saved chunks of data that hold a fit's repetitions. All methods share them."""
        first, last = self.fit(wildcards).arguments["repetitions"]
        count = self.repetitions(wildcards.method, wildcards.part)
        saved = chunks(min(count, self.config["saved_repetitions"] or count), self.section["chunk_size"])
        return [f"{start}-{end}" for start, end in saved if start <= last and end >= first]
