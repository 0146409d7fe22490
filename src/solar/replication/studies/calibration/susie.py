"""SuSiE (Wang et al. 2020), from R's susieR, in one warm process.

A rule file imports this, so it loads no numerical library.
"""

import shutil
import subprocess
from functools import cache
from typing import Any

# For each line "n p file coverage", the seconds and the credible sets. The file is [y, X] as raw doubles.
_SERVER = """
suppressMessages(library(susieR))
invisible(susie(matrix(rnorm(200), 50), rnorm(50)))
input <- file("stdin", "r")
while (length(line <- readLines(input, 1))) {
  words <- strsplit(line, intToUtf8(9))[[1]]
  n <- as.integer(words[1])
  data <- matrix(readBin(words[3], "double", n * (as.integer(words[2]) + 1)), n, byrow = TRUE)
  coverage <- as.numeric(words[4])
  spent <- system.time(fit <- suppressMessages(susie(data[, -1], data[, 1], coverage = coverage)), FALSE)
  cat(sum(spent[1:2]), vapply(fit$sets$cs, function(set) paste(set - 1, collapse = ","), ""), fill = 1e9)
}
"""


@cache
def susie_version() -> str:
    """Empty if it is not installed."""
    if not shutil.which("Rscript"):
        return ""
    command = ["Rscript", "--default-packages=utils", "-e", 'cat(format(packageVersion("susieR")))']
    return subprocess.run(command, capture_output=True, text=True).stdout


@cache
def _server() -> Any:
    return subprocess.Popen(
        ["Rscript", "-e", _SERVER], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    )


def credible_sets(file: str, n: int, p: int, coverage: float) -> tuple[float, list[list[int]]]:
    """CPU seconds, and the sets. Its defaults allow ten effects, and need correlations of 0.5 in a set."""
    print(n, p, file, coverage, sep="\t", file=_server().stdin, flush=True)
    if not (answer := _server().stdout.readline().split()):
        raise RuntimeError("susieR stopped. Its message is above.")
    return float(answer[0]), [list(map(int, members.split(","))) for members in answer[1:]]
