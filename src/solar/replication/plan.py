"""Cut the configured experiments into jobs."""

from typing import Any

from solar.replication.catalogue import EXPERIMENTS, Setting, part_name

Config = dict[str, Any]
Span = tuple[int, int]  # first and last repetition, from 1


def methods(config: Config, experiment: str) -> list[str]:
    return list(config[experiment].get("methods", EXPERIMENTS[experiment].methods))


def parts(config: Config, experiment: str) -> dict[str, list[Setting]]:
    return EXPERIMENTS[experiment].parts(config[experiment])


def _value(config: Config, experiment: str, method: str, part: str, key: str) -> int:
    """The section's value, unless an override applies. Of several, the last wins."""
    value = config[experiment][key]
    for override in config[experiment].get("overrides", []):
        here = "settings" not in override or part in map(part_name, override["settings"])
        if here and override["method"] == method:
            value = override.get(key, value)
    return int(value)


def _spans(repetitions: int, size: int) -> list[Span]:
    return [(first, min(first + size - 1, repetitions)) for first in range(1, repetitions + 1, size)]


def fit_chunks(config: Config, experiment: str) -> list[tuple[str, str, Span]]:
    """(method, part, span) of every fitting job."""
    return [
        (method, part, span)
        for method in methods(config, experiment)
        for part in parts(config, experiment)
        for span in _spans(
            *(_value(config, experiment, method, part, key) for key in ("repetitions", "chunk_size"))
        )
    ]


def data_chunks(config: Config, experiment: str, span: Span) -> list[Span]:
    """The data files that hold a span. They do not depend on any method's own repetitions or chunk size."""
    usual, size = config[experiment]["repetitions"], config[experiment]["chunk_size"]
    beyond = [(first, first + size - 1) for first in range(usual + 1, span[1] + 1, size)]
    return [chunk for chunk in _spans(usual, size) + beyond if chunk[0] <= span[1] and span[0] <= chunk[1]]


def design_function(experiment: str) -> str:
    return f"solar.replication.designs.{EXPERIMENTS[experiment].design}"


def method_function(experiment: str, method: str) -> str:
    return f"solar.replication.methods.{EXPERIMENTS[experiment].methods[method].function}"


def method_code(experiment: str, method: str) -> list[str]:
    """The method's function, and any that it is handed by name."""
    handed = EXPERIMENTS[experiment].methods[method].fixed.get("selector", "")
    return [method_function(experiment, method), *([handed] if ":" in handed else [])]


def method_options(config: Config, experiment: str, method: str) -> Setting:
    _, fixed, keys = EXPERIMENTS[experiment].methods[method]
    return {**fixed, **{key: config[experiment][key] for key in keys}}
