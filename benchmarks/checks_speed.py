"""A CalibratedSolar fit with all of its checks, against the fit alone of version 0.1.0."""

import io
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import numpy as np
from scipy.stats import gmean
from timer import begin, spread, take_turns, verdict, worker

from solar.replication.studies.calibration.design import planted_design

HERE = Path(__file__).parent
VERSION_0_1 = "1b7312c"
ROUNDS = 5
DATA_SETS = 4
DESIGNS = [
    *("paper 100/100", "paper 400/200", "paper 1200/600", "paper 1000/10000", "paper 200/100000"),
    *("grid 10/100 5 0.35", "grid 100/500 5 0.35", "grid 1000/100 10 0.35", "equicorrelated 200/150"),
    *("tissue_gene_expression", "meats", "brca", "rockArt", "permeability_qsar", "attrition"),
]


def main() -> None:
    begin(f"One thread, warm: the median [range] of {ROUNDS} rounds, each over {DATA_SETS} data sets")
    command = [sys.executable, str(HERE / "checks_worker.py")]
    source = subprocess.check_output(["git", "-C", HERE.parent, "archive", VERSION_0_1, "src"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with tarfile.open(fileobj=io.BytesIO(source)) as archive:
            archive.extractall(folder, filter="data")
        files = [folder / f"{seed}.npz" for seed in range(DATA_SETS)]
        with worker(command) as now, worker(command, PYTHONPATH=str(folder / "src")) as earlier:
            ratios = []
            for design in DESIGNS:
                for seed, file in enumerate(files):
                    X, y, _, groups = planted_design(np.random.default_rng(seed), design, "gaussian", True)
                    np.savez(file, X=X, y=y, groups=groups)
                now(files[0])
                earlier(files[0])
                contenders = {
                    "now": lambda _: sum(map(now, files)),
                    "earlier": lambda _: sum(map(earlier, files)),
                }
                times = take_turns(contenders, ROUNDS)
                ratios.append(times["now"] / times["earlier"])
                milliseconds = 1e3 * np.median(times["now"]) / DATA_SETS
                print(f"{design:25}{milliseconds:6.0f} ms, over 0.1.0: {spread(ratios[-1])}", flush=True)
    verdict("with checks / 0.1.0, geometric mean", gmean(ratios), "≤", 1.5)
    verdict("with checks / 0.1.0, the most", np.max(ratios, axis=0), "≤", 1.5)


if __name__ == "__main__":
    main()
