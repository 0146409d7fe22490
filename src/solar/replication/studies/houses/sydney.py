"""The paper's Sydney data: what its models use, and how to get the file."""

import hashlib
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

from solar.writing.atomic import replacing

# The git blob id of application/Data2010.csv in the authors' repository.
AUTHORS_BLOB = "94837378f12359d9b8934a4e019beab54f83ce38"
TARGET = "FinalResultEventPrice"
PREDICTORS = 57
LOGGED = [
    TARGET,
    "Mean_mortgage_repay_monthly",
    "Mean_rent_weekly",
    "Mean_Tot_prsnl_inc_weekly",
    "Mean_Tot_fam_inc_weekly",
]
_MOST_BYTES = 200 * 2**20


def blob_id(content: bytes) -> str:
    return hashlib.sha1(b"blob %d\0" % len(content) + content).hexdigest()


def fetch(url: str, blob: str, file: str) -> str:
    """Download and check the file. Return why that failed, or nothing."""
    try:
        with urlopen(url, timeout=30) as response:
            content = response.read(_MOST_BYTES)
        if blob_id(content) != blob:
            return f"the download ({len(content):,} bytes) does not have the git blob id {blob}"
        Path(file).parent.mkdir(parents=True, exist_ok=True)
        with replacing(file) as partial:
            partial.write_bytes(content)
    except (OSError, HTTPException) as error:
        return f"the download failed ({error})"
    return ""
