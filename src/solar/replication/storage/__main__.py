"""``python -m solar.replication.storage missing|keep|verify``, from the top of the repository."""

import argparse
import secrets
import sys
import warnings
from pathlib import Path

from snakemake.utils import update_config
from threadpoolctl import threadpool_limits

from solar.replication.planning.plan import Plan
from solar.replication.storage.keeping import keep, missing
from solar.replication.storage.verifying import verify
from solar.replication.studies import all_studies
from solar.replication.tidy import read_yaml


def _plan(run: str) -> Plan:
    config = read_yaml("config/config.yaml")
    update_config(config, read_yaml(f"config/{run}.yaml"))
    return Plan(config, all_studies(), Path.cwd())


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
    if arguments.action == "missing":
        print(*missing(_plan("reference")), sep="\n")
        return 0
    if arguments.action == "keep":
        plan = _plan("reference")
        print(f"Wrote {keep(plan)} fits. {len(missing(plan))} of the full run's are not stored.")
        return 0
    warnings.simplefilter("ignore")  # the peers' own, about convergence
    checks = []
    with threadpool_limits(1):
        for check in verify(_plan("paper"), arguments.seed, arguments.seconds):
            outcome = (
                f"DIFFERS: {check.difference}"
                if check.difference
                else f"skipped: {check.skipped}"
                if check.skipped
                else "the same"
            )
            print(f"{check.what} … {outcome}", flush=True)
            checks.append(check)
    different, skipped = (sum(bool(each[field]) for each in checks) for field in (1, 2))
    print(
        f"Seed {arguments.seed}: refitted {len(checks) - skipped} methods, of which {different} differ; "
        f"skipped {skipped}. Timings are not checked."
    )
    return int(different > 0 or skipped == len(checks))


if __name__ == "__main__":
    sys.exit(main())
