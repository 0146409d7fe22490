"""One archive of a run's products, with a manifest that ``sha256sum --check`` reads."""

import hashlib
import zipfile
from pathlib import Path

from solar.replication.jobs.calls import Inputs, Outputs
from solar.writing.atomic import replacing


def write_archive(inputs: Inputs, outputs: Outputs) -> None:
    names = sorted(file for files in inputs.values() for file in files)
    contents = {Path(name).as_posix(): Path(name).read_bytes() for name in names}
    manifest = "".join(
        f"{hashlib.sha256(content).hexdigest()}  {name}\n" for name, content in contents.items()
    )
    with replacing(outputs["archive"]) as partial, zipfile.ZipFile(partial, "w") as archive:
        for name, content in {"SHA256SUMS": manifest.encode(), **contents}.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o100644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
