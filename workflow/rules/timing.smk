"""Table 3, the runtime figure, Amdahl's law and the cost of a tuned threshold."""


rule time_study:
    input:
        code=sources("solar.replication.timing", "solar.replication.summaries.common"),
        kernels=ancient(KERNELS),
    output:
        f"{RESULTS}/fits/timing/{{study}}/{{repetition}}.csv",
    params:
        job=timing_job,
    # Taking every core keeps other jobs off the machine.
    threads: workflow.cores
    log:
        f"{LOGS}/time_study/{{study}}/{{repetition}}.log",
    benchmark:
        f"{RESULTS}/costs/fit/timing/{{study}}/{{repetition}}.tsv"
    conda:
        "../../environment.yml"
    script:
        "../scripts/time_study.py"
