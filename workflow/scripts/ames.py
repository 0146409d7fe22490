from solar.replication.houses.ames import write_ames
from solar.replication.logs import logged

with logged(snakemake.log[0]):
    write_ames(snakemake.output[0])
