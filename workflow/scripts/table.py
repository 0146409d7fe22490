from solar.replication.exhibits.write_table import write_table
from solar.replication.logs import logged

with logged(snakemake.log[0]):
    write_table(snakemake.output, **snakemake.params.job)
