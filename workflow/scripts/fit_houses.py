from solar.replication.houses.fit import fit_houses
from solar.replication.logs import logged

with logged(snakemake.log[0]):
    fit_houses(snakemake.input.design, snakemake.output[0], **snakemake.params.job)
