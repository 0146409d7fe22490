"""A folder for each part of the paper. Its ``__init__.py`` declares a ``STUDY``, which is found here."""

from importlib import import_module
from pkgutil import iter_modules

from solar.replication.planning.study import Study


def all_studies() -> list[Study]:
    studies = [import_module(module.name).STUDY for module in iter_modules(__path__, f"{__name__}.")]
    return sorted(studies, key=lambda study: study.order)
