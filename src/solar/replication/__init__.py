"""The replication of the paper. The Snakemake workflow calls it; it is no public interface."""
