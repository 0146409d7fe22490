"""Complete a config, and check it against its schema.

Snakemake's own ``validate`` would bury the cause of a refusal under the schema.
"""

import copy
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match
from snakemake.utils import update_config

from solar.replication.jobs.experiment import Config


def _read(file: str | Path) -> Any:
    return yaml.load(Path(file).read_text(encoding="utf-8"), yaml.CSafeLoader)


def _parsed(text: str) -> Any:
    """What the text would mean in a config file. YAML alone would leave 1e-3 as text."""
    for parse in (int, float, yaml.safe_load):
        with suppress(ValueError, yaml.YAMLError):
            return parse(text)
    return text


def _parse_text_values(config: Config, validator: Draft202012Validator) -> None:
    """``--config "a={b: 7}"`` gives the nested 7 as text. Parse text wherever the schema wants none."""
    for error in list(validator.iter_errors(config)):
        if error.validator == "type" and isinstance(error.instance, str):
            *sections, key = error.absolute_path
            section = config
            for name in sections:
                section = section[name]
            section[key] = _parsed(error.instance)


def check_config(config: Config, schema_file: str | Path) -> None:
    if error := best_match(Draft202012Validator(_read(schema_file)).iter_errors(config)):
        place = error.json_path.lstrip("$.") or "the top"
        message = f"In the config, at {place}: {error.message}"
        if error.validator == "additionalProperties":
            message += f". The keys here are {', '.join(error.schema['properties'])}."
        raise ValueError(message)


def complete_config(given: Config, defaults_file: str | Path, schema_file: str | Path) -> Config:
    """The defaults with ``given`` laid over them. In a module, Snakemake does not load the defaults."""
    config = _read(defaults_file)
    update_config(config, copy.deepcopy(given))
    _parse_text_values(config, Draft202012Validator(_read(schema_file)))
    check_config(config, schema_file)
    # So that reuse_stored can be laid over config/paper.yaml.
    if config["reuse_stored"]:
        config["from_stored"] = False
    return config
