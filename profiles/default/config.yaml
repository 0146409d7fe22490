# Snakemake applies this to every run from this folder.
rerun-incomplete: true
# A rule only hands its job to a warm process, so it needs no new Python of its own.
force-use-threads: true
# The default scheduler solves an integer programme at each step, which is slow for a thousand jobs.
scheduler: greedy
# Judge the data files by their content too. Otherwise a copy of the folder, with new times, would be refitted.
max-checksum-file-size: 2GB
