from pathlib import Path

from solar.replication.houses.sydney import fetch
from solar.replication.logs import logged

with logged(snakemake.log[0]):
    Path(snakemake.output[0]).write_text(fetch(**snakemake.params.job), encoding="utf-8")
