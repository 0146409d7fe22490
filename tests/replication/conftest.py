import pytest
from helpers import ROOT

from solar.replication.tidy import read_yaml


@pytest.fixture
def published():
    return read_yaml(ROOT / "config/published.yaml")
