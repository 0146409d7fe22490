from solar.replication.logs import logged
from solar.replication.report.archive import write_archive

with logged(snakemake.log[0]):
    write_archive(snakemake.output[0], snakemake.input.files)
