"""The Sydney download, and the house data as files for whoever asks."""

from solar.replication.studies.houses.sydney import fetch


# The data file is no output, as a failed download must not fail the run.
checkpoint fetch_sydney:
    output:
        SYDNEY_ATTEMPT,
    params:
        source={key: config["houses"]["sydney"][key] for key in ("url", "blob", "file")},
    localrule: True
    log:
        f"{LOGS}/fetch_sydney.log",
    run:
        failure = fetch(**params.source)
        for path in (output[0], log[0]):
            Path(path).write_text(failure, encoding="utf-8")


rule ames:
    input:
        needs(ames_job),
    output:
        f"{RESULTS}/data/houses/ames.csv",
    log:
        f"{LOGS}/ames.log",
    run:
        run_job(ames_job(wildcards), log[0])


rule house_design:
    input:
        needs(house_design_job),
    output:
        f"{RESULTS}/data/houses/{{dataset,[A-Za-z0-9_-]+}}.npz",
    log:
        f"{LOGS}/house_design/{{dataset}}.log",
    run:
        run_job(house_design_job(wildcards), log[0])
