"""The slow imports that most jobs need. The project's own modules are left for each job to load."""

import gc
from importlib import import_module

from numba.core.registry import cpu_target

for name in (
    "matplotlib.backends.backend_agg",
    "matplotlib.backends.backend_pdf",
    "pandas",
    "scipy.stats",
    "sklearn.feature_selection",
    "sklearn.linear_model",
):
    import_module(name)
cpu_target.target_context.refresh()
# Otherwise each job's garbage collector would touch, and so copy, all of this.
gc.freeze()
