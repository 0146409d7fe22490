from solar.replication.logs import logged
from solar.replication.report.provenance import write_provenance

with logged(snakemake.log[0]):
    write_provenance(snakemake.output, snakemake.input.fits, snakemake.params.config, snakemake.scriptdir)
