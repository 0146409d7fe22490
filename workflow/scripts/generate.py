from solar.replication.chunks import generate
from solar.replication.logs import logged

with logged(snakemake.log[0]):
    generate(snakemake.output[0], **snakemake.params.job)
