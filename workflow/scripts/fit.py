from solar.replication.chunks import fit
from solar.replication.logs import logged

with logged(snakemake.log[0]):
    fit(snakemake.input.data, snakemake.output[0], **snakemake.params.job)
