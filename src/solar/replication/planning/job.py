"""A job, and the record that says what made its outputs."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from solar.replication.planning.fingerprint import checksum, fingerprint
from solar.writing.atomic import write_text

FORMAT = 2


class MixedResults(RuntimeError):
    """Results that do not belong together."""


@dataclass(frozen=True, eq=False)
class Job:
    """The call ``function(job, **arguments)``, which reads its inputs' outputs and its ``files``."""

    function: str
    arguments: Mapping[str, Any]
    outputs: Mapping[str, str]
    record: str
    inputs: Mapping[str, Sequence["Job"]] = field(default_factory=dict)
    files: Mapping[str, str] = field(default_factory=dict)
    alone: bool = False
    threads: int = 1

    @property
    def output(self) -> str:
        return next(iter(self.outputs.values()))

    def upstream(self) -> Iterator["Job"]:
        return (job for jobs in self.inputs.values() for job in jobs)

    def paths(self, name: str) -> list[str]:
        return [path for job in self.inputs[name] for path in job.outputs.values()]

    @cached_property
    def fingerprint(self) -> dict[str, Any]:
        upstream = {name: [job.fingerprint for job in jobs] for name, jobs in self.inputs.items()}
        return fingerprint([self.function, self.arguments], self.files, upstream)

    def recorded(self) -> dict[str, Any]:
        """Empty if there is no readable record, as for results of format 1."""
        try:
            return dict(json.loads(Path(self.record).read_text(encoding="utf-8")))
        except (OSError, ValueError):
            return {}

    def _checksums(self) -> dict[str, str]:
        return {name: checksum(path) for name, path in self.outputs.items() if Path(path).is_file()}

    def is_current(self) -> bool:
        """Whether its outputs are, byte for byte, what a job with this fingerprint wrote."""
        record = self.recorded()
        return record.get("fingerprint") == self.fingerprint and record.get("sha256") == self._checksums()

    def check_inputs(self) -> None:
        if strays := [job.output for job in self.upstream() if not job.is_current()]:
            more = f" (and {len(strays) - 1} more)" * (len(strays) > 1)
            raise MixedResults(
                f"{strays[0]}{more} does not belong with the other results: it was altered, or made by other "
                "code, config or libraries. Run Snakemake again, with no rule left out, to remake it."
            )

    def write_record(self, **facts: Any) -> None:
        record = {"format": FORMAT, "fingerprint": self.fingerprint, "sha256": self._checksums(), **facts}
        Path(self.record).parent.mkdir(parents=True, exist_ok=True)
        write_text(self.record, json.dumps(record, indent=1) + "\n")
