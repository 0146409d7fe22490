"""What a study declares."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

Config = dict[str, Any]
Setting = dict[str, Any]


class Fit(NamedTuple):
    """One file of result rows, which ``function(**arguments, **files)`` yields.

    The content of ``files`` counts, not their paths. A fit that needs the machine ``alone`` is also given
    ``threads``. One that needs optional software is left out of a run where that is not ``available``.
    """

    function: str
    arguments: Mapping[str, Any]
    files: Mapping[str, str] = {}
    alone: bool = False
    available: bool = True


class Experiment(Protocol):
    def __call__(self, name: str, config: Config, /) -> dict[str, Fit]:
        """Its fits, by their paths under fits/<name>/."""


class Exhibit(NamedTuple):
    """A "table" or "figure". Its name is its target, and its function in the study's ``module``.

    The function takes ``needs``, which are summaries or "published", and whatever ``options`` draws from the
    config. ``claims`` are the prefixes of the ids that the report lists under it. If it is ``timed``, no two
    runs give the same bytes.
    """

    kind: str
    title: str
    needs: Sequence[str] = ()
    claims: tuple[str, ...] = ()
    timed: bool = False
    options: Callable[[Config], Setting] = lambda config: {}
    module: str = "exhibits"


class Study(NamedTuple):
    """``order`` is its place in the report.

    ``summaries`` gives, for each function in ``summaries.py``, the experiment whose rows it reads. ``claims``
    are the experiments that ``claims.py`` reads. ``schema.yaml`` describes its sections of the config.
    ``rounding_decides`` names each "experiment/method" whose selections differ from one processor to another.
    """

    package: str
    order: int
    experiments: Mapping[str, Experiment]
    summaries: Mapping[str, str]
    exhibits: Mapping[str, Exhibit]
    claims: Sequence[str] = ()
    rounding_decides: Sequence[str] = ()
