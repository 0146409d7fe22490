"""``python -m solar.replication.storage missing|keep|verify``, from the top of the repository."""

import argparse
import json
import secrets
import subprocess
import sys
import warnings
from pathlib import Path

from threadpoolctl import threadpool_limits

from solar.replication.jobs.experiment import Fit
from solar.replication.storage.keeping import keep, missing
from solar.replication.storage.verifying import verify

_STORE = Path("stored")
_REFERENCE_FITS = Path("results/reference/fits")


def _fits_of_the_full_run() -> dict[str, Fit]:
    """The rule files know them, so ask Snakemake."""
    options = ["--cores", "1", "--quiet", "all", "--nolock", "--configfile", "config/reference.yaml"]
    listing = subprocess.check_output([sys.executable, "-m", "snakemake", "list_fits", *options])
    return {name: Fit(**fields) for name, fields in json.loads(listing).items()}


def _verify(fits: dict[str, Fit], seed: int, seconds: float) -> int:
    warnings.simplefilter("ignore")  # the peers' own, about convergence
    same = different = skipped = 0
    with threadpool_limits(1):
        for check in verify(fits, _STORE, seed, seconds):
            if check.difference:
                outcome = f"DIFFERS: {check.difference}"
                different += 1
            elif check.skipped:
                outcome = f"skipped: {check.skipped}"
                skipped += 1
            else:
                outcome = "the same"
                same += 1
            print(f"{check.what} … {outcome}", flush=True)
    print(
        f"Seed {seed}: refitted {same + different} methods, of which {different} differ; "
        f"skipped {skipped}. Timings are not checked."
    )
    return 1 if different or not same else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["missing", "keep", "verify"])
    parser.add_argument(
        "--seed", type=int, default=secrets.randbelow(10**6), help="of the sample; random by default"
    )
    parser.add_argument(
        "--seconds", type=float, default=30, help="the most that one refit may be expected to take"
    )
    arguments = parser.parse_args()
    fits = _fits_of_the_full_run()
    if arguments.action == "verify":
        return _verify(fits, arguments.seed, arguments.seconds)
    if arguments.action == "missing":
        for name in missing(fits, _STORE):
            print(_REFERENCE_FITS / f"{name}.csv")
    else:
        written = keep(fits, _REFERENCE_FITS, _STORE)
        print(f"Wrote {written} fits. {len(missing(fits, _STORE))} of the full run's are not stored.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
