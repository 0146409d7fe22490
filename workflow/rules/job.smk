"""The action, which every rule inherits through `use rule job as … with:`.

A job runs `params.call`, which names a function of solar.replication and holds a digest of its code and the
part of the config that it reads. When either changes, so does the parameter, and Snakemake reruns the rule.
"""

from solar.replication.jobs.running import run_job

# A priority for rules whose jobs take minutes, and for their data. Started last, they would end the run late.
EARLY = 1
# For the rules with the longest jobs of all.
EARLIEST = 2


rule job:
    log:
        log_file("job"),
    run:
        run_job(params, input, output, log)
