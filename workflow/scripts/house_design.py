from solar.replication.houses.design import write_design
from solar.replication.logs import logged

with logged(snakemake.log[0]):
    write_design(snakemake.input.file, *snakemake.output, snakemake.wildcards.dataset, snakemake.params.entry)
