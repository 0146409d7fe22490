import pytest
import yaml
from helpers import ROOT


@pytest.fixture
def published():
    return yaml.safe_load((ROOT / "config/published.yaml").read_text(encoding="utf-8"))
