from solar.replication.exhibits.write_figure import write_figure
from solar.replication.logs import logged

with logged(snakemake.log[0]):
    write_figure(snakemake.output, **snakemake.params.job)
