from solar.replication.logs import logged
from solar.replication.report.document import write_document

with logged(snakemake.log[0]):
    write_document(snakemake.output[0], snakemake.params.run)
