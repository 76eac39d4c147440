"""Times cflplan beside CaDiCaL, which is handed the direct encoding ready made."""

import os
import subprocess
import tempfile
from pathlib import Path
from statistics import median
from typing import Sequence

import figures
from plan_tools import BUILD, CADICAL_RESULTS, direct_encoding, output, site_gaps, solve

RUNS = 21
SECONDS_EACH = 1
CHANNELS = {"airtime": (1, 6, 11), "separation": tuple(range(1, 12))}

# What "cflsim generate" is given, and the model.
SITES = [
    *((f"manhattan --seed {seed}", "separation") for seed in range(1, 9)),
    ("manhattan --aps 2000", "separation"),
    ("street", "airtime"),
    ("flats", "airtime"),
    ("street --aps 2000", "airtime"),
]


def timed(command: Sequence[object]) -> tuple[str, int]:
    """The median CPU time in milliseconds, and the exit status."""
    times: list[float] = []
    while len(times) < RUNS and sum(times) < SECONDS_EACH:
        process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        times.append(usage.ru_utime + usage.ru_stime)
    return f"{1000 * median(times):,.1f}", process.returncode


def compare(site: str, model: str) -> list[object]:
    names, gaps = site_gaps(site, model)
    result = solve(site, "--model", model)["result"]
    with tempfile.TemporaryDirectory() as folder:
        site_file, formula_file = Path(folder, "site.csv"), Path(folder, "site.cnf")
        site_file.write_text(site)
        formula_file.write_text(direct_encoding(names, gaps, CHANNELS[model]))
        ours = [BUILD / "cflplan", "solve", site_file, "--model", model]
        full, verdict_only = timed(ours)[0], timed([*ours, "--verdict-only"])[0]
        theirs, status = timed(["cadical", "-q", formula_file])
    if result != CADICAL_RESULTS[status]:
        raise SystemExit("cflplan and CaDiCaL disagree")
    return [len(names), result, full, verdict_only, theirs]


if __name__ == "__main__":
    figures.publish("plan-speed", figures.table(
        ["Site", "Model", "APs", "Result", "cflplan, ms", "with `--verdict-only`", "CaDiCaL, ms"],
        [[words, model, *compare(output("cflsim", "generate", *words.split()), model)]
         for words, model in SITES]))
