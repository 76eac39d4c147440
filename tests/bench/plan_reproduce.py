"""Reruns the experiments of the papers behind cflplan: all of them, or those named."""

import math
import sys
from itertools import count, islice
from statistics import mean, median, median_low
from typing import Any, Iterable, Iterator

import figures
from plan_tools import generate, output, solve

# Runs end by their own limits on rounds, so that a busy machine changes no figure.
PATIENT = ("--verdict-only", "--time-limit", "1h")

CFL_B = {3: 0.2, 4: 0.1, 5: 0.05}
CFL_RUNS = 201
CFL_ROUNDS = 50_000
WALKSAT_FLIPS = 500_000
RATIOS = {3: (2, 3, 3.5, 4, 4.2), 4: (4, 6, 8, 9), 5: (10, 12, 15, 18)}
SIZES = (100, 200, 500, 1000)
RATIO_BY_SIZE = {3: 3, 4: 6, 5: 10}

# Dozier's Table 1: success rate and mean cycles, by tightness.
BREAKOUT: dict[float, dict[str, tuple[float, float]]] = {
    0.03: {"dba": (0.74, 563), "sohc": (1.00, 17.9), "esohc": (1.00, 12.8)},
    0.04: {"dba": (0.60, 989), "sohc": (1.00, 54.3), "esohc": (1.00, 26.1)},
    0.05: {"dba": (0.07, 1918), "sohc": (0.52, 1324), "esohc": (0.98, 263)},
    0.06: {"dba": (0.00, 2000), "sohc": (0.02, 1981), "esohc": (0.11, 1849)},
}

DMAC_CLASSES = {
    "3-SAT, 30 variables, 128 clauses": (("sat", 3, 30, 128), ()),
    "3-SAT, 50 variables, 213 clauses": (("sat", 3, 50, 213), ()),
    "3 colours, 40 vertices, density 0.11": (("graph", 40, 0.11), ("--colors", 3)),
    "4 colours, 25 vertices, density 0.32": (("graph", 25, 0.32), ("--colors", 4)),
    "one-sided <15, 6, 0.5, 0.2>": (("private", 15, 6, 0.5, 0.2), ()),
}


def shown(number: float) -> str:
    if math.isinf(number):
        return "gave up"
    return f"{number:,.0f}" if number >= 100 or number == int(number) else f"{number:.1f}"


def share_solved(answers: Iterable[dict[str, Any]]) -> float:
    return mean(float(answer["result"] == "solved") for answer in answers)


def cfl_rounds(problem: str, seed: int, *options: object) -> float:
    answer = solve(problem, "--solver", "cfl", "--rounds", CFL_ROUNDS, "--seed", seed, *PATIENT,
                   *options)
    return float(answer["rounds"]) if answer["result"] == "solved" else math.inf


def satisfiable(k: int, size: int, ratio: float) -> Iterator[tuple[int, str]]:
    for seed in count(1):
        formula = generate(seed, "sat", k, size, round(ratio * size))
        # Only 3-SAT is taken near enough to its threshold for this to matter.
        if k > 3 or ratio < 3.5 or solve(formula, *PATIENT)["result"] == "solved":
            yield seed, formula


def sat_row(k: int, size: int, ratio: float) -> list[object]:
    rounds, flips = [], []
    for seed, formula in islice(satisfiable(k, size, ratio), CFL_RUNS):
        rounds.append(cfl_rounds(formula, seed, "--cfl-b", CFL_B[k]))
        flips.append(float(output("walksat", seed, WALKSAT_FLIPS, text=formula)))
    return [k, size, ratio, shown(median(rounds)), f"{median(rounds) / size:.2f}",
            shown(median(flips)), f"{median(flips) / size:.2f}"]


def cfl() -> None:
    header = ["k", "N", "Ratio", "CFL rounds", "per variable", "WalkSAT flips", "per variable"]
    figures.publish("cfl-by-ratio", figures.table(
        header, [sat_row(k, 100, ratio) for k in RATIOS for ratio in RATIOS[k]]))
    figures.publish("cfl-by-size", figures.table(
        header, [sat_row(k, size, ratio) for k, ratio in RATIO_BY_SIZE.items() for size in SIZES]))


def manhattan() -> None:
    sites = (output("cflsim", "generate", "manhattan", "--seed", seed) for seed in count(1))
    soluble = (site for site in sites
               if solve(site, "--model", "separation", *PATIENT)["result"] == "solved")
    rounds = sorted(cfl_rounds(site, seed, "--model", "separation")
                    for site in islice(soluble, 20) for seed in range(25))
    figures.publish("cfl-manhattan", figures.table(
        ["Rounds to settle", "Ours", "Paper"],
        [["median", shown(median_low(rounds)), 21],
         ["95th centile", shown(rounds[len(rounds) * 95 // 100]), 98]]))


def breakout() -> None:
    rows = []
    for tightness, published in BREAKOUT.items():
        problems = {seed: generate(seed, "private", 30, 6, 1, tightness) for seed in range(1, 101)}
        for solver, (rate, cycles) in published.items():
            answers = [solve(problem, "--solver", solver, "--rounds", 2000, "--delay", 1,
                             "--seed", seed, *PATIENT) for seed, problem in problems.items()]
            rows.append([tightness, solver, f"{share_solved(answers):.2f}", f"{rate:.2f}",
                         shown(mean(answer["rounds"] for answer in answers)), shown(cycles)])
    figures.publish("breakout", figures.table(
        ["p2", "Solver", "Success", "Paper", "Mean cycles", "Paper"], rows))


def clusters() -> None:
    rows = []
    for clauses in (200, 250, 275, 300, 325, 350, 375, 400, 430):
        chains = {seed: generate(seed, "chain", 3, clauses) for seed in range(1, 201)}
        rates = (share_solved(solve(chain, "--solver", "clusters", "--method", method,
                                    "--rounds", 1, "--seed", seed, *PATIENT)
                              for seed, chain in chains.items()) for method in "abcde")
        rows.append([str(clauses), *(f"{rate:.3f}" for rate in rates)])
    figures.publish("clusters", figures.table(
        ["Clauses", "(a) one model", "(b) inexact", "(c) cluster, project",
         "(d) project, cluster", "(e) complete"], rows))


def dmac() -> None:
    measures = ("rounds", "messages", "checks")
    rows = []
    for name, (words, options) in DMAC_CLASSES.items():
        problems = [generate(seed, *words) for seed in range(1, 51)]
        verdicts = [solve(problem, *options, *PATIENT)["result"] for problem in problems]
        means = []
        for variant in ((), ("--no-propagate",)):
            answers = [solve(problem, "--solver", "dmac", "--delay", 1, *variant, *options,
                             *PATIENT) for problem in problems]
            if [answer["result"] for answer in answers] != verdicts:
                raise SystemExit(f"dmac and auto disagree on {name}")
            means.append([mean(answer[measure] for answer in answers) for measure in measures])
        rows.append([name, str(verdicts.count("solved")),
                     *(f"{shown(ours)} / {shown(plain)}" for ours, plain in zip(*means))])
    figures.publish("dmac", figures.table(
        ["Problems", "Soluble", *(f"{measure.title()} with / without" for measure in measures)],
        rows))


EXPERIMENTS = {run.__name__: run for run in (cfl, manhattan, breakout, clusters, dmac)}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(EXPERIMENTS):
        raise SystemExit(f"The experiments are: {' '.join(EXPERIMENTS)}")
    for experiment in sys.argv[1:] or EXPERIMENTS:
        print(f"Running {experiment}...", file=sys.stderr)
        EXPERIMENTS[experiment]()
