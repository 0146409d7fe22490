"""Replicate Xu and Fisher's paper on solar. `snakemake --cores 16` runs all of it.

The workflow itself is workflow/Snakefile, where Snakemake's catalogue and other workflows look for it.
"""

import gc

# At Python's default, the garbage collector takes a sixth of the time of planning a run.
gc.set_threshold(50_000)


include: "workflow/Snakefile"


# An included file cannot set the default target.
rule default:
    default_target: True
    input:
        rules.all.input,
