"""Check a config against its schema. Snakemake's own ``validate`` would bury the cause under the schema."""

from pathlib import Path

import yaml
from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from solar.replication.jobs.experiment import Config


def check_config(config: Config, schema_file: str | Path) -> None:
    schema = yaml.safe_load(Path(schema_file).read_text(encoding="utf-8"))
    if error := best_match(Draft202012Validator(schema).iter_errors(config)):
        place = error.json_path.lstrip("$.") or "the top"
        raise ValueError(f"In the config, at {place}: {error.message}")
