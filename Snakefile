configfile: "config/config.yaml"
include: "workflow/rules/common.smk"
include: "workflow/rules/simulate.smk"
rule all:
    default_target: True
    input: fit_files("simulation")
