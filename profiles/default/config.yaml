# Snakemake applies this to every run from this folder.
rerun-incomplete: true
# The default scheduler solves an integer programme at each step, which is slow for a thousand jobs.
scheduler: greedy
