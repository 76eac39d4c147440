"""cflplan as the owner of a site uses it."""

import json

import pytest
from plan_tools import output, solve

HUDDLE = "name,x,y\na,0,0\nb,5,0\nc,0,5\nd,5,5\nfar,500,0\n"
PINNED = "name,x,y,channel\nleft,0,0,3\nfree,30,0,\nright,60,0,9\n"


def test_too_few_channels_names_the_aps_and_offers_the_best_plan(cflplan):
    lines = cflplan("solve", "-", "--channels", "1,6,11", text=HUDDLE).stdout.splitlines()
    assert lines[:5] == [
        "infeasible: there is no conflict-free plan for 5 APs on channels 1, 6, 11",
        "These 4 APs cannot all be kept apart: a, b, c, d",
        "The best plan found has 1 conflict.",
        "",
        "AP   Channel"]
    assert sum("conflicts with" in line for line in lines) == 2


def test_overlapping_channels_add_no_room():
    assert solve(HUDDLE, "--channels", "1-12")["result"] == "infeasible"
    plan = solve(HUDDLE, "--channels", "1-13")["assignment"]
    assert sorted(plan[name] for name in "abcd") == [1, 5, 9, 13]


def test_verdict_only_gives_no_plan():
    answer = solve(HUDDLE, "--verdict-only")
    assert (answer["result"], answer["assignment"], answer["culprits"]) == ("infeasible", {}, [])


@pytest.mark.parametrize("solver", "auto cfl filter dba sohc esohc dmac clusters".split())
def test_pinned_aps_stay_even_off_the_list(solver):
    answer = solve(PINNED, "--channels", "1,6,13", "--solver", solver)
    assert answer["result"] == "solved"
    assert answer["assignment"] == {"left": 3, "free": 13, "right": 9}


def test_pinned_aps_are_named_among_the_culprits(cflplan):
    assert "apart: left (pinned to 3), free, right (pinned to 9)\n" in cflplan(
        "solve", "-", text=PINNED).stdout


def test_links_replace_distance_and_one_way_hearing_is_a_conflict(tmp_path):
    links = tmp_path / "links.csv"
    links.write_text("from,to,rssi\nfar,a,-60\nb,c,-90\n")
    answer = solve(HUDDLE, "--links", links, "--channels", 6)
    assert answer["conflicts"] == [answer["culprits"]] == [["a", "far"]]


def test_an_ap_that_hears_nothing_cannot_learn_to_make_way(tmp_path):
    links = tmp_path / "links.csv"
    links.write_text("from,to,rssi\nloud,fixed,-60\n")
    site = "name,x,y,channel\nloud,0,0,\nfixed,1,0,1\n"

    def results(solver):
        return {solve(site, "--links", links, "--channels", "1,6", "--solver", solver,
                      "--rounds", 500, "--seed", seed)["result"] for seed in range(12)}
    assert results("cfl") == {"solved", "unknown"}
    assert results("dmac") == {"solved"}


def test_a_plan_goes_back_into_cflsim_as_pinned_channels(cflplan, tmp_path):
    site = output("cflsim", "generate", "flats")
    result = cflplan("minimum", "-", "--csv", text=site)
    assert result.stderr.startswith("solved: the minimum is ")
    (tmp_path / "plan.csv").write_text(result.stdout)
    run = json.loads(output("cflsim", "run", tmp_path / "plan.csv", "--slots", 20, "--json"))
    assert run["fair_share"] == 1 and run["settled_slot"] is not None
    assert {ap["switches"] for ap in run["aps"]} == {0}


def test_awkward_names_stay_text(cflplan):
    names = ['=HYPERLINK("x")', "a,b;c", "\x1b[2Jcafé", "#1", "two\nlines", "p"]
    site = "name,x,y\n" + "".join(
        '"{}",{},0.1234567890123\n'.format(name.replace('"', '""'), 99 * i)
        for i, name in enumerate(names))
    assert "\x1b" not in cflplan("solve", "-", text=site).stdout
    plan = cflplan("solve", "-", "--format", "csv", text=site).stdout
    assert '\n" =HYPERLINK(""x"")",0,0.1234567890123,0.5,18,' in plan
    assert solve(plan)["assignment"] == solve(site)["assignment"]
    assert list(solve(plan)["assignment"]) == names


def test_minimum_takes_real_channels_and_counts_beyond_them(minimum):
    answer = minimum(HUDDLE)
    assert (answer["result"], answer["minimum"]) == ("solved", 4)
    assert sorted(answer["assignment"][name] for name in "abcd") == [1, 6, 11, 36]
    answer = minimum(HUDDLE, "--channels", "1-11")
    assert (answer["minimum"], answer["assignment"]) == (4, {})
    crowd = "name,x,y\n" + "".join(f"ap{i},0,0\n" for i in range(100))
    assert minimum(crowd)["minimum"] == 100
    answer = minimum(crowd, "--model", "separation", "--time-limit", 100)
    assert (answer["result"], answer["lower"], answer["upper"]) == ("unknown", 257, None)


def test_minimum_works_around_pins(minimum):
    assert minimum(PINNED)["assignment"] == {"left": 3, "free": 36, "right": 9}
    answer = minimum("name,x,y,channel\na,0,0,1\nb,9,0,3\nc,9,9,\n")
    assert (answer["result"], answer["minimum"]) == ("infeasible", None)
    assert answer["culprits"] == ["a", "b"]
