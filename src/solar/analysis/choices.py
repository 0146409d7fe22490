"""What the user asks of the fit. Each field is the flag of ``solar select`` with the same name."""

from itertools import pairwise
from typing import NamedTuple

from solar.analysis.names import FAMILIES, METHODS, SHAPES, TRANSFORMS
from solar.data.checks import check_choice, check_count, check_share
from solar.reading.options import Options

RECOMMENDED = "recommended"
# The family that a flag implies.
_IMPLIED = {"status": "cox", "entry": "cox", "exposure": "poisson", "offset": "poisson", "trials": "logistic"}


class Choices(NamedTuple):
    method: str = RECOMMENDED
    fdr: float | None = None
    resolution: str | None = None
    family: str | None = None
    shape: str | None = None
    transform: str | None = None
    as_given: bool = False
    row_order: bool = False
    held_out: bool | None = None
    test: bool = False
    seed: int = 0
    jobs: int = 1


def _check_values(choices: Choices) -> None:
    check_count("--seed", choices.seed, 0)
    if choices.jobs != -1:
        check_count("--jobs, unless it is -1,", choices.jobs, 1)
    if choices.fdr is not None:
        check_share("--fdr", choices.fdr, whole=False)
    for name, allowed in {
        "method": METHODS,
        "family": FAMILIES,
        "shape": SHAPES,
        "transform": TRANSFORMS,
    }.items():
        if (value := getattr(choices, name)) is not None:
            check_choice(f"--{name}", value, tuple(allowed))


def _check_other_method(choices: Choices, options: Options) -> None:
    method = f"--method {choices.method}"
    for name in ("fdr", "resolution"):
        if getattr(choices, name) is not None:
            raise ValueError(f"--{name} is for the recommended method; {method} has no stated error rate.")
    for name in [role for role in options.roles if role != "cluster"] + ["row-order"] * choices.row_order:
        raise ValueError(f"--{name} is for the recommended method; {method} cannot allow for it.")
    for name in ("family", "shape"):
        if (value := getattr(choices, name)) not in (None, "linear"):
            raise ValueError(f"--{name} {value} is for the recommended method; {method} is linear.")


def checked(choices: Choices, options: Options) -> Choices:
    """With the family that the other flags imply. A combination that is not supported is refused."""
    _check_values(choices)
    if choices.method != RECOMMENDED:
        _check_other_method(choices, options)
    roles = options.roles
    implying = [role for role in _IMPLIED if role in roles]
    for first, second in pairwise(implying):
        if _IMPLIED[first] != _IMPLIED[second]:
            raise ValueError(
                f"--{first} is for --family {_IMPLIED[first]} and --{second} for {_IMPLIED[second]}, so they "
                "cannot be used together."
            )
    for role in implying:
        if choices.family not in (None, _IMPLIED[role]):
            raise ValueError(f"--{role} is for --family {_IMPLIED[role]}, and not for {choices.family}.")
        choices = choices._replace(family=_IMPLIED[role])
    if choices.family == _IMPLIED["status"] and "status" not in roles:
        flag = "--entry" if "entry" in roles else "--family cox"
        raise ValueError(f"{flag} needs --status, the column that says which times ended in an event.")
    if choices.transform is not None and choices.family not in (None, "linear"):
        raise ValueError(f"--transform is for --family linear, and not for {choices.family}.")
    ordering = "--time" if "time" in roles else "--row-order"
    if "frequency" in roles and ("time" in roles or choices.row_order):
        raise ValueError(f"--frequency cannot be used with {ordering}: the copies of a row have no order.")
    for role in ("weights", "frequency", "strata", *_IMPLIED) if choices.test else ():
        if role in roles:
            raise ValueError(f"--test cannot allow for --{role}. Leave out one of them.")
    return choices
