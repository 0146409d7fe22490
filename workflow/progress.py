"""Run Snakemake with a line of progress in place of its log. Warnings and errors pass through."""

import re
import signal
import subprocess
import sys
import time

_PROGRESS = re.compile(r"(\d+) of (\d+) steps")
_ROUTINE = re.compile(
    r"$|\[\w{3} \w{3} .*\]$|Select jobs|Execute \d|Finished jobid|Using |Building DAG|Provided "
    r"|Rules claiming|Assuming |Job stats|job +count|[- ]+$|\w+ +\d+$|Touching|Removing temporary"
    r"|Updating checkpoint|DAG of jobs will be updated|Complete log|Config file|Elapsed"
)


def main(arguments: list[str]) -> int:
    command = [
        sys.executable,
        "-m",
        "snakemake",
        "--quiet",
        "rules",
        "host",
        "reason",
        "--nocolor",
        *arguments,
    ]
    run = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Snakemake gets Ctrl-C too, and has the last word
    start, tenths, clear = time.monotonic(), -1, "\r\033[K" * sys.stdout.isatty()
    for line in run.stdout or ():
        if steps := _PROGRESS.match(line):
            done, total = map(int, steps.groups())
            minutes, seconds = divmod(round(time.monotonic() - start), 60)
            if clear or 10 * done // total != tenths:
                end = "" if clear and done < total else "\n"
                print(f"{clear}{done} of {total} jobs done after {minutes}:{seconds:02}", end=end, flush=True)
            tenths = 10 * done // total
        elif not _ROUTINE.match(line.rstrip()):
            print(clear + line, end="", flush=True)
    return run.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
