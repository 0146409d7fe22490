from solar.replication.logs import logged
from solar.replication.report.pages import write_findings

with logged(snakemake.log[0]):
    write_findings(
        snakemake.output[0], snakemake.input.template, snakemake.input.claims, snakemake.params.run
    )
