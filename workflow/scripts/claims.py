from solar.replication.claims.table import write_claims
from solar.replication.logs import logged

with logged(snakemake.log[0]):
    fits = {name: files for name, files in snakemake.input.items() if name not in ("code", "published")}
    write_claims(snakemake.output[0], snakemake.input.published, fits, snakemake.params.resamples)
