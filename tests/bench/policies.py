"""Measures the guided policy beside its rivals, on generated sites.

Usage: policies.py CFLSIM [FIGURE]...
"""

import json
import math
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

from figures import publish, table

POLICIES = ["random", "acs", "greedy", "classic", "guided", "central"]
SITE_SEEDS = range(1, 13)
CHANNELS = {3: "1,6,11", 6: "36-56", 9: "36-64,100"}


@dataclass(frozen=True)
class Row:
    kind: str
    channels: int
    traffic: str

    def __str__(self) -> str:
        return f"{self.kind}, {self.channels}, {self.traffic}"


ROWS = [Row("street", 3, "steady"), Row("flats", 3, "steady"), Row("flats", 6, "steady"),
        Row("flats", 3, "bursty"), Row("flats", 6, "bursty"), Row("office", 3, "bursty"),
        Row("office", 9, "steady")]


class Bench:
    def __init__(self, program: Path, folder: Path) -> None:
        self.program = program
        self.folder = folder

    def generate(self, kind: str, seed: int, *options: str) -> list[str]:
        """Makes a site, and gives the arguments that name it."""
        site = self.folder / "site.csv"
        links = ["--links", str(self.folder / "links.csv")] if kind == "office" else []
        with site.open("w") as file:
            subprocess.run([self.program, "generate", kind, "--seed", str(seed), *links, *options],
                           stdout=file, check=True)
        return [str(site), *links]

    def run(self, policy: str, seed: int, *options: str) -> Any:
        command = [str(self.program), "run", "--json", "--policy", policy, "--seed", str(seed)]
        return json.loads(subprocess.run([*command, *options], capture_output=True,
                                         check=True).stdout)

    def score(self, row: Row, policy: str, *options: str, pinned: float = 0) -> tuple[float, float]:
        """The mean fair share and switches a day of the APs that run the policy."""
        channels = ["--channels", CHANNELS[row.channels]]
        runs = [self.run(policy, seed, *self.generate(row.kind, seed, "--pinned", str(pinned),
                                                      *channels),
                         *channels, "--traffic", row.traffic, *options) for seed in SITE_SEEDS]
        return (statistics.mean(run["unpinned_fair_share"] for run in runs),
                statistics.mean(run["switches_per_day"] for run in runs))

    def cost(self, *arguments: str) -> tuple[float, float]:
        """The CPU seconds and the peak MiB of a run."""
        command = ["/usr/bin/time", "-f", "%U %S %M", str(self.program), "run", *arguments]
        user, system, kib = subprocess.run(command, capture_output=True, check=True).stderr.split()
        return float(user) + float(system), int(kib) / 1024


def cell(score: tuple[float, float]) -> str:
    share, switches = score
    return f"{share:.3f}" + (f" / {switches:.{0 if switches >= 100 else 1}f}" if switches else "")


def shares(bench: Bench) -> str:
    return table(["site, channels, traffic", *POLICIES],
                 [[row, *(cell(bench.score(row, policy)) for policy in POLICIES)] for row in ROWS])


def budgets(bench: Bench) -> str:
    sizes = ["2", "6", "12", "24"]
    return table(["site, channels, traffic", *(f"budget {size}" for size in sizes),
                  "12, over a week"],
                 [[row, *(cell(bench.score(row, "guided", "--budget", size)) for size in sizes),
                   cell(bench.score(row, "guided", "--slots", "60480"))]
                  for row in ROWS if row.channels == 3])


def robustness(bench: Bench) -> str:
    cases: list[tuple[str, list[str], float]] = [
        ("twice the noise", ["--noise", "2"], 0),
        ("half the beacons missed", ["--missed-beacons", "0.5"], 0),
        ("no probes", ["--no-probes"], 0),
        ("one AP in ten", [], 0.9),
        ("all acting at once", ["--sync"], 0)]

    def pair(row: Row, options: list[str], pinned: float) -> str:
        guided, acs = (bench.score(row, policy, *options, pinned=pinned)[0]
                       for policy in ("guided", "acs"))
        return f"{guided:.3f} ({acs:.3f})"

    return table(["site, channels, traffic", *(name for name, _, _ in cases)],
                 [[row, *(pair(row, options, pinned) for _, options, pinned in cases)]
                  for row in ROWS])


def centile(slots: Sequence[float], share: float) -> str:
    slot = sorted(slots)[math.ceil(share * len(slots)) - 1]
    return f"{slot:.0f}" if math.isfinite(slot) else "over a day"


def until_settled(bench: Bench, policy: str, seed: int, site: list[str]) -> Any:
    """An hour is the start of the same day, and is enough for most runs."""
    hour = bench.run(policy, seed, *site, "--slots", "360")
    return hour if hour["settled_slot"] is not None else bench.run(policy, seed, *site)


def settling(bench: Bench) -> str:
    runs: dict[str, list[Any]] = {"greedy": [], "classic": [], "guided": []}
    for site_seed in range(1, 41):
        site = [*bench.generate("manhattan", site_seed), "--model", "separation"]
        if bench.run("central", 1, *site, "--slots", "1")["settled_slot"] is not None:
            for policy, results in runs.items():
                results += [until_settled(bench, policy, seed, site) for seed in range(1, 6)]
    rows = []
    for policy, results in runs.items():
        slots = [math.inf if run["settled_slot"] is None else run["settled_slot"]
                 for run in results]
        switches = statistics.mean(ap["switches"] for run in results for ap in run["aps"])
        rows.append([policy, *(centile(slots, share) for share in (0.5, 0.9, 0.95)),
                     f"{sum(slot <= 98 for slot in slots)} of {len(slots)}",
                     sum(map(math.isfinite, slots)), f"{switches:.1f}"])
    return table(["policy", "median", "90th centile", "95th centile", "within 98 slots",
                  "within a day", "switches"], rows)


def speed(bench: Bench) -> str:
    slots = 360
    rows = []
    for aps in (1000, 10000, 100000):
        site = [*bench.generate("flats", 1, "--aps", str(aps)), "--slots", str(slots)]
        costs = {policy: bench.cost(*site, "--policy", policy)
                 for policy in ("greedy", "classic", "guided", "central")}
        rows.append([f"{aps:,}", *(f"{aps * slots / seconds / 1e6:.1f}"
                                   for seconds, _ in costs.values()), f"{costs['guided'][1]:.0f}"])
    return table(["APs", *costs, "guided's peak MiB"], rows)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(sys.argv[1]).resolve(), Path(folder))
        for figure in (shares, budgets, robustness, settling, speed):
            if figure.__name__ in (sys.argv[2:] or [figure.__name__]):
                publish(figure.__name__, figure(bench))


if __name__ == "__main__":
    main()
