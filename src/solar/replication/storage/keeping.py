"""Copy a run's finished fits into the store. One that is there already stays, unless its results differ."""

import gzip
import json
from pathlib import Path

from solar.replication.planning.fingerprint import checksum
from solar.replication.planning.plan import Plan
from solar.replication.planning.stored import stored_twin
from solar.replication.storage.comparing import first_difference, read_text_rows
from solar.writing.atomic import replacing, write_text


def keep(plan: Plan) -> tuple[int, int]:
    """How many fits were written, and how many of the plan's are still missing from the store."""
    written = missing = 0
    for experiment in plan.experiments:
        for name, (job, _) in plan.described_fits(experiment).items():
            twin = stored_twin(plan.root, experiment, name, job)
            there = Path(twin.output).exists()
            if not job.is_current():
                missing += not there
            elif not there or (
                not job.alone and first_difference(*map(read_text_rows, (twin.output, job.output)))
            ):
                Path(twin.output).parent.mkdir(parents=True, exist_ok=True)
                with replacing(twin.output) as partial:
                    partial.write_bytes(gzip.compress(Path(job.output).read_bytes(), mtime=0))
                record = job.recorded() | {"sha256": {"file": checksum(twin.output)}}
                write_text(twin.record, json.dumps(record, indent=1) + "\n")
                written += 1
    return written, missing
