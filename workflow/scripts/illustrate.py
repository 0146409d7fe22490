from solar.replication.logs import logged
from solar.replication.summaries.illustrations import write_illustrations

with logged(snakemake.log[0]):
    write_illustrations(snakemake.output[0])
