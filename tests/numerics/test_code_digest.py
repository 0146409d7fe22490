import pytest

from solar.numerics import code_digest

FILES = {
    "__init__": "",
    "limits": "LIMIT = 3\nOTHER = 4\nTABLE = {}\n",
    "caching": "AFFECTS_RESULTS = False\nimport joblib\n\ndef remember():\n    joblib.dump(0, 'name')\n",
    "steps": """
import numpy as np
from solar.caching import remember
from solar.limits import LIMIT

def step(x: int) -> int:
    "Say what it does."
    if x < 0:
        raise ValueError("negative")
    remember()
    return np.minimum(x, LIMIT)  # a comment

def unused():
    import pandas
""",
    "main": "from .steps import step\n\ndef run():\n    return step(1)\n",
}


@pytest.fixture
def code(tmp_path, monkeypatch):
    monkeypatch.setattr(code_digest, "_ROOT", tmp_path)
    (tmp_path / "solar").mkdir()

    def clear():
        for cached in (code_digest._parse, code_digest._definition, code_digest.code_of):
            cached.cache_clear()

    def after(old="", new=""):
        for name, text in FILES.items():
            (tmp_path / "solar" / f"{name}.py".replace(old, new)).write_text(text.replace(old, new))
        clear()
        return code_digest.code_of("solar.main:run")

    yield after
    clear()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("a comment", "another"),
        ("Say what", "Tell what"),
        ("x: int", "x: float"),
        ("negative", "below zero"),
        ("(x, LIMIT)", "(\n        x, LIMIT,\n    )"),
        ("OTHER = 4", "OTHER = 5"),
        ("import pandas", "import scipy"),
        ("limits", "bounds"),
        ("'name'", "'another name'"),
    ],
)
def test_what_does_not_count(code, old, new):
    assert code() == code(old, new)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("LIMIT = 3", "LIMIT = 3.0"),
        ("x < 0", "x <= 0"),
        ("ValueError", "KeyError"),
        ("import LIMIT", "import OTHER as LIMIT"),
        ("import numpy", "import cupy"),
        ("OTHER = 4", "LIMIT += 1"),
        ("OTHER = 4", "for LIMIT in (1, 2): pass"),
        ("step(1)", "step(0)"),
        ("AFFECTS_RESULTS = False", "AFFECTS_RESULTS = True"),
    ],
)
def test_what_counts(code, old, new):
    assert code().digest != code(old, new).digest


def test_only_reached_imports_are_listed(code):
    assert code().imports == {"numpy"}
