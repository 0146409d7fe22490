"""Replicate Xu and Fisher's paper on solar. `snakemake --cores 16` runs all of it."""

from pathlib import Path

from snakemake.utils import min_version

from solar.replication.planning.schema import check_config
from solar.replication.studies import all_studies

min_version("9.27")

ROOT = Path(workflow.basedir)
STUDIES = all_studies()


configfile: ROOT / "config/config.yaml"


check_config(config, ROOT / "workflow/schemas/config.schema.yaml", STUDIES)


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/fit.smk"
include: "workflow/rules/houses.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        rules.html_report.output,
        rules.latex_document.output,
        [SYDNEY_ATTEMPT] if SYDNEY_IS_WANTED else [],


onsuccess:
    sydney_notice()


onerror:
    sydney_notice()
