"""Load what an exhibit needs."""

from pathlib import Path
from typing import Any

import yaml

from solar.replication.summaries.common import read_rows


def load(files: dict[str, str]) -> dict[str, Any]:
    return {
        name: yaml.safe_load(Path(path).read_text(encoding="utf-8"))
        if name == "published"
        else read_rows([path])
        for name, path in files.items()
    }
