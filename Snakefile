"""Replicate Xu and Fisher's paper on solar. `snakemake --cores 16` runs all of it.

Each file in workflow/rules/ is one part of the paper: it generates data, fits, summarises and draws.
"""

from snakemake.utils import min_version

from solar.replication.jobs.schema import check_config

min_version("9.27")


configfile: f"{workflow.basedir}/config/config.yaml"


check_config(config, f"{workflow.basedir}/workflow/schemas/config.schema.yaml")


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
# The paper
include: "workflow/rules/algorithm.smk"
include: "workflow/rules/post_selection.smk"
include: "workflow/rules/dependence.smk"
include: "workflow/rules/irc.smk"
include: "workflow/rules/simulation.smk"
include: "workflow/rules/timing.smk"
include: "workflow/rules/house_prices.smk"
include: "workflow/rules/appendix.smk"
# What this project adds
include: "workflow/rules/extensions/ablation.smk"
include: "workflow/rules/extensions/repairs.smk"
include: "workflow/rules/extensions/selective_test.smk"
include: "workflow/rules/extensions/stress.smk"
include: "workflow/rules/extensions/sparser_peers.smk"
include: "workflow/rules/extensions/calibration.smk"
include: "workflow/rules/extensions/yes_no.smk"
# The verdicts and the documents
include: "workflow/rules/report.smk"
include: "workflow/rules/on_request.smk"


rule all:
    default_target: True
    input:
        rules.html_report.output,
        rules.latex_document.output,
        [SYDNEY_ATTEMPT] if SYDNEY_IS_WANTED else [],


rule paper:
    """The paper's own figures and tables, and the verdicts on its claims."""
    input:
        exhibit_files(PAPER_EXHIBITS),
        rules.claims.output,
        [SYDNEY_ATTEMPT] if SYDNEY_IS_WANTED else [],


rule extensions:
    """The studies that this project adds."""
    input:
        exhibit_files(EXTENSION_EXHIBITS),


onsuccess:
    sydney_notice()


onerror:
    sydney_notice()
