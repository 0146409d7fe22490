"""Check a config against the studies' schemas."""

from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

import yaml
from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from solar.replication.planning.study import Config, Study


def check_config(config: Config, base: Path, studies: Sequence[Study]) -> None:
    """A study's schema may refer to ``#/$defs/<experiment>-method``, which lists the experiment's methods."""
    schema = yaml.safe_load(base.read_text(encoding="utf-8"))
    for study in studies:
        if (own := files(study.package) / "schema.yaml").is_file():
            schema["properties"] |= yaml.safe_load(own.read_text(encoding="utf-8"))
        for name, experiment in study.experiments.items():
            schema["$defs"][f"{name}-method"] = {"enum": list(getattr(experiment, "methods", ()))}
    if error := best_match(Draft202012Validator(schema).iter_errors(config)):
        raise ValueError(f"In the config, at {error.json_path.lstrip('$.') or 'the top'}: {error.message}")
