# Snakemake applies this to every run from this folder.
rerun-incomplete: true
# Changes of code, config and libraries are found by fingerprints (see workflow/rules/common.smk).
rerun-triggers: [mtime]
# A rule only hands its job to a warm process, so it needs no new Python of its own.
force-use-threads: true
# The default scheduler solves an integer programme at each step, which is slow for a thousand jobs.
scheduler: greedy
