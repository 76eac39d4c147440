"""The guided policy's quality on generated sites, beside its rivals. Every run is seeded."""

from statistics import mean, median

import pytest

THREE, SIX, NINE = "1,6,11", "36-56", "36-64,100"
ROWS = [("street", THREE, "steady"), ("flats", THREE, "steady"), ("flats", SIX, "steady"),
        ("flats", THREE, "bursty"), ("flats", SIX, "bursty"), ("office", THREE, "bursty"),
        ("office", NINE, "steady")]


def score(cflsim, policy, row, *options, sites=4, pinned=0):
    """The mean fair share and switches a day of the APs that run the policy."""
    kind, channels, traffic = row
    site = ["--channels", channels] + ["--links", "links.csv"] * (kind == "office")
    runs = [cflsim.json("run", cflsim.generate(kind, "--seed", seed, "--pinned", pinned, *site),
                        *site, "--traffic", traffic, "--policy", policy, "--seed", seed, *options)
            for seed in range(101, 101 + sites)]
    return (mean(run["unpinned_fair_share"] for run in runs),
            mean(run["switches_per_day"] for run in runs))


@pytest.mark.parametrize("row", ROWS, ids="-".join)
def test_as_much_air_as_greedy_for_half_the_switches(cflsim, row):
    share, switches = score(cflsim, "guided", row)
    rival_share, rival_switches = score(cflsim, "greedy", row)
    assert share >= rival_share - 0.01
    assert switches <= max(rival_switches / 2, 6)
    assert switches <= (8 if "steady" in row else 16)


def test_near_the_central_plan_where_channels_are_too_few(cflsim):
    share = score(cflsim, "guided", ROWS[1])[0]
    assert share >= 0.92 * score(cflsim, "central", ROWS[1], "--slots", 1)[0]
    assert share >= score(cflsim, "greedy", ROWS[1])[0] + 0.05


def test_overlapping_channels_do_not_pass_for_empty_ones(cflsim):
    row = ("flats", "1-11", "steady")
    guided, acs = (score(cflsim, policy, row, "--slots", 1000)[0] for policy in ("guided", "acs"))
    assert guided >= acs + 0.05


@pytest.mark.parametrize("row", ROWS[:4], ids="-".join)
@pytest.mark.parametrize("fault", ["--noise=2", "--missed-beacons=0.5", "--no-probes", "--sync"])
def test_better_than_acs_when_the_model_is_wrong(cflsim, row, fault):
    guided, acs = (score(cflsim, policy, row, fault)[0]
                   for policy in ("guided", "acs"))
    assert guided > acs


@pytest.mark.parametrize("row", ROWS[:4], ids="-".join)
def test_better_than_acs_for_one_ap_in_ten(cflsim, row):
    guided, acs = (score(cflsim, policy, row, sites=30, pinned=0.9)[0]
                   for policy in ("guided", "acs"))
    assert guided > acs


@pytest.mark.parametrize("order", [[], ["--sync"]])
def test_manhattan_settles_in_a_few_slots(cflsim, order):
    runs = [cflsim.json("run", cflsim.generate("manhattan", "--seed", seed), "--seed", seed,
                        "--model", "separation", "--slots", 98, *order) for seed in range(101, 161)]
    slots = [run["settled_slot"] or 99 for run in runs]
    assert median(slots) <= 21
    assert sum(slot <= 98 for slot in slots) >= 0.7 * len(slots)
    assert mean(ap["switches"] for run in runs for ap in run["aps"]) <= 2
