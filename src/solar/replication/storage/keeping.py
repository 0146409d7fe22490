"""Copy a run's finished fits into the store. One that is there already stays, unless its results differ."""

import gzip
import json
from pathlib import Path

from solar.replication.planning.fingerprint import checksum
from solar.replication.planning.plan import Plan
from solar.replication.planning.stored import stored_twin
from solar.replication.storage.comparing import first_difference, read_text_rows
from solar.writing.atomic import replacing, write_text


def missing(plan: Plan) -> list[str]:
    """The targets of the plan's fits that can run here, and that the store lacks."""
    return [
        job.output
        for experiment in plan.experiments
        for name, job in plan.fits(experiment).items()
        if not Path(stored_twin(plan.root, experiment, name, job).output).exists()
    ]


def keep(plan: Plan) -> int:
    """How many fits were written."""
    written = 0
    for experiment in plan.experiments:
        for name, job in plan.fits(experiment).items():
            twin = stored_twin(plan.root, experiment, name, job)
            if job.is_current() and (
                not Path(twin.output).exists()
                or (not job.alone and first_difference(*map(read_text_rows, (twin.output, job.output))))
            ):
                Path(twin.output).parent.mkdir(parents=True, exist_ok=True)
                with replacing(twin.output) as partial:
                    partial.write_bytes(gzip.compress(Path(job.output).read_bytes(), mtime=0))
                record = job.recorded() | {"sha256": {"file": checksum(twin.output)}}
                write_text(twin.record, json.dumps(record, indent=1) + "\n")
                written += 1
    return written
