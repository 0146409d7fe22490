from solar.replication.logs import logged
from solar.replication.report.pages import write_report

with logged(snakemake.log[0]):
    write_report(snakemake.output[0], snakemake.input.template, snakemake.params.run)
