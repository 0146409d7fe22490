from solar.replication.logs import logged
from solar.replication.summaries.common import write_csv
from solar.replication.timing import time_study

with logged(snakemake.log[0]):
    write_csv(time_study(**snakemake.params.job, threads=snakemake.threads), snakemake.output[0])
