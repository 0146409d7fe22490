"""The settings in which the paper's text and its authors' code differ."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from solar.data.checks import check_choice


class Protocol(NamedTuple):
    validation: str  # a "random" share of the rows, or the "last"
    subsampling: str  # "folds" left out in turn, or independent "draws" of 90%
    path: str
    score: str  # q̂ falls by 1 / min(rows, p) a stage if "depth", by 1 / p if "columns"
    grid: str  # thresholds "full", from 1 to 0, or "from-top", from max q̂ to above 0.1
    oversize: str  # a set too large for OLS: "skip" it, or fit it by "minimum-norm"


PROTOCOLS = {
    "paper": Protocol("random", "folds", "lar", "depth", "full", "skip"),
    "solarpy": Protocol("last", "draws", "sklearn-lars", "columns", "from-top", "minimum-norm"),
}


def protocol_of(protocol: Any) -> Protocol:
    """A protocol by name, or the paper's with the settings of a mapping changed."""
    if not isinstance(protocol, Mapping):
        check_choice("protocol", protocol, PROTOCOLS)
        return PROTOCOLS[protocol]
    for key, value in protocol.items():
        check_choice("A key of protocol", key, Protocol._fields)
        if key != "path":
            check_choice(f"protocol[{key!r}]", value, [getattr(each, key) for each in PROTOCOLS.values()])
    return PROTOCOLS["paper"]._replace(**protocol)
