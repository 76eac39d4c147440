"""Runs cflplan, and states its problems for CaDiCaL with none of its code."""

import csv
import json
import math
import os
import subprocess
from itertools import combinations, product
from pathlib import Path
from typing import Any, Sequence

BUILD = Path(os.environ.get("CFLD_BUILD", Path(__file__).resolve().parents[2] / "build"))
CADICAL_RESULTS = {10: "solved", 20: "infeasible"}

# Two names, and how far apart their 2.4 GHz channel numbers, or colours, must be.
Gap = tuple[str, str, int]


def output(program: str, *arguments: object, text: str = "") -> str:
    command = [str(BUILD / program), *map(str, arguments)]
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def generate(seed: int, *words: object) -> str:
    return output("cflplan", "generate", *words, "--seed", seed)


def solve(problem: str, *options: object) -> dict[str, Any]:
    answer: dict[str, Any] = json.loads(
        output("cflplan", "solve", "-", "--json", *options, text=problem))
    return answer


def site_gaps(site: str, model: str) -> tuple[list[str], list[Gap]]:
    aps = [(row["name"], (float(row["x"]), float(row["y"])), float(row.get("power") or 18))
           for row in csv.DictReader(site.splitlines())]
    gaps = []
    for (a, a_place, a_power), (b, b_place, b_power) in combinations(aps, 2):
        distance = math.dist(a_place, b_place)
        if model == "separation":
            gap = sum(distance <= reach for reach in (5, 10, 30))
        else:
            signal = max(a_power, b_power) - 40 - 40 * math.log10(max(distance, 1))
            gap = 4 if signal >= -82 else 0
        if gap:
            gaps.append((a, b, gap))
    return [name for name, _, _ in aps], gaps


def graph_gaps(graph: str) -> tuple[list[str], list[Gap]]:
    header, *edges = (line.split() for line in graph.splitlines())
    return [str(i + 1) for i in range(int(header[2]))], [(a, b, 1) for _, a, b in edges]


def direct_encoding(names: Sequence[str], gaps: Sequence[Gap], values: Sequence[int]) -> str:
    """One Boolean for each name and value. Clauses against two values would only slow it."""
    number = {pair: i + 1 for i, pair in enumerate(product(names, values))}
    clauses = [[number[name, value] for value in values] for name in names]
    clauses += [[-number[a, x], -number[b, y]] for a, b, gap in gaps
                for x, y in product(values, values) if abs(x - y) < gap]
    lines = (" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    return f"p cnf {len(number)} {len(clauses)}\n" + "".join(lines)


def cadical(formula: str) -> str:
    status = subprocess.run(["cadical", "-q", "-n"], input=formula, text=True,
                            stdout=subprocess.DEVNULL).returncode
    return CADICAL_RESULTS[status]
