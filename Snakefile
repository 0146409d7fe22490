"""Replicate Xu and Fisher's paper on solar. `snakemake --cores 16` runs all of it."""

from pathlib import Path

from snakemake.utils import min_version, validate

min_version("9.27")

ROOT = Path(workflow.basedir)


configfile: ROOT / "config/config.yaml"


validate(config, "workflow/schemas/config.schema.yaml")


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/simulate.smk"
include: "workflow/rules/timing.smk"
include: "workflow/rules/houses.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        rules.html_report.output,
        rules.latex_document.output,
        [SYDNEY_ATTEMPT] if sydney_is_wanted() else [],


onsuccess:
    sydney_notice()


onerror:
    sydney_notice()
