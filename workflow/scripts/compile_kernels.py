from solar.replication.kernels import compile_kernels
from solar.replication.logs import logged

with logged(snakemake.log[0]):
    compile_kernels(snakemake.output[0])
