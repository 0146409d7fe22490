from solar.replication.logs import logged
from solar.replication.summaries.common import write_summary

with logged(snakemake.log[0]):
    write_summary(snakemake.input.fits, snakemake.output[0], snakemake.params.function)
