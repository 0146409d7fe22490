"""The one source of randomness."""

import json
from hashlib import sha256
from typing import Any

import numpy as np


def stream(seed: int, experiment: str, setting: Any, repetition: int, method: str) -> np.random.Generator:
    """A generator that depends on these five and nothing else: not on cores, chunks or the order of jobs."""
    names = (json.dumps(part, sort_keys=True) for part in (experiment, setting, repetition, method))
    key = [int.from_bytes(sha256(name.encode()).digest()[:4]) for name in names]
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))
