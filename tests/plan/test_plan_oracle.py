"""Problems too large for brute force, with CaDiCaL as the judge."""

import pytest
from plan_tools import cadical, direct_encoding, generate, graph_gaps, output, site_gaps, solve

PATIENT = ("--time-limit", "100")


def broken(gaps, plan):
    return {frozenset((a, b)) for a, b, gap in gaps if abs(plan[a] - plan[b]) < gap}


def verdict_among(names, gaps, values):
    inside = [(a, b, gap) for a, b, gap in gaps if a in names and b in names]
    return cadical(direct_encoding(names, inside, values))


def check(answer, names, gaps, values):
    assert answer["result"] == verdict_among(names, gaps, values)
    plan, culprits = answer["assignment"], answer["culprits"]
    assert list(plan) == names and set(plan.values()) <= set(values)
    assert broken(gaps, plan) == set(map(frozenset, answer["conflicts"]))
    assert bool(answer["conflicts"]) == bool(culprits) == (answer["result"] == "infeasible")
    if culprits:
        assert verdict_among(culprits, gaps, values) == "infeasible"
        assert answer["culprits_minimal"]
        for spared in culprits[:3]:
            assert verdict_among([n for n in culprits if n != spared], gaps, values) == "solved"
    return answer["result"]


@pytest.mark.parametrize("solver, size, count", [
    (["auto"], 100, 30), (["auto"], 175, 6), (["dmac", "--delay", 9], 40, 20),
    (["dmac", "--no-propagate"], 40, 20)])
def test_formulas_at_the_threshold(solver, size, count):
    results = set()
    for seed in range(count):
        formula = generate(seed, "sat", 3, size, round(4.3 * size))
        answer = solve(formula, "--solver", *solver, "--seed", seed, *PATIENT)
        assert answer["result"] == cadical(formula), seed
        true = {name if value else f"-{name}" for name, value in answer["assignment"].items()}
        false_clauses = [line for line in formula.splitlines()[1:] if true.isdisjoint(line.split())]
        assert len(false_clauses) == len(answer["conflicts"])
        assert bool(false_clauses) == (answer["result"] == "infeasible")
        results.add(answer["result"])
    assert results == {"solved", "infeasible"}


@pytest.mark.parametrize("solver, size, density, colours", [
    ("auto", 80, 0.056, 3), ("auto", 40, 0.21, 4), ("dmac", 30, 0.14, 3)])
def test_graphs_at_the_threshold(solver, size, density, colours):
    results = set()
    for seed in range(15):
        graph = generate(seed, "graph", size, density)
        answer = solve(graph, "--colors", colours, "--solver", solver, *PATIENT)
        results.add(check(answer, *graph_gaps(graph), range(1, colours + 1)))
    assert results == {"solved", "infeasible"}


@pytest.mark.parametrize("kind, model, channels", [
    ("street", "airtime", [1, 5, 9, 13]), ("street", "airtime", range(1, 14)),
    ("manhattan", "separation", range(1, 9))])
def test_sites(kind, model, channels):
    results = set()
    for seed in range(12):
        site = output("cflsim", "generate", kind, "--seed", seed)
        answer = solve(site, "--model", model, "--channels", ",".join(map(str, channels)), *PATIENT)
        results.add(check(answer, *site_gaps(site, model), channels))
    assert results == {"solved", "infeasible"}


@pytest.mark.parametrize("seed", range(4))
def test_minimum(minimum, seed):
    graph = generate(seed, "graph", 40, 0.3)
    site = output("cflsim", "generate", "manhattan", "--aps", 40, "--seed", seed)
    for answer, (names, gaps) in [
            (minimum(graph), graph_gaps(graph)),
            (minimum(site, "--model", "separation"), site_gaps(site, "separation"))]:
        fewest = answer["minimum"]
        assert answer["lower"] == answer["upper"] == fewest == max(answer["assignment"].values())
        assert not broken(gaps, answer["assignment"])
        assert verdict_among(names, gaps, range(fewest - 1)) == "infeasible"
