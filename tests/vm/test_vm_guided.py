"""The guided policy, with real scans."""

import errno
import re

import pytest

from vmrig.lab import EVERYWHERE, wait_until_apart
from vmrig.machine import wait_for
from vmrig.wifi import mhz


class TestTwelveAps:
    def test_four_groups_untangle_in_24_switches(self, shared_lab):
        aps = [shared_lab.ap(6, group=n // 3, tx=0.6) for n in range(12)]
        wait_until_apart(aps, [shared_lab.cfld(ap) for ap in aps])
        for group in range(4):
            assert sorted(ap.channel for ap in aps if ap.group == group) == [1, 6, 11]
        assert sum(ap.count("switches") for ap in aps) <= 24


def test_it_gives_way_to_a_neighbour_that_has_announced_a_switch(lab):
    neighbour, ap = lab.ap(1, tx=0.6), lab.ap(1, tx=0.6)
    # Throughout this long countdown, channel 6 still sounds free.
    assert neighbour.request("chan_switch 255 2437 bandwidth=20 center_freq1=2437 ht") == "OK"
    daemon = lab.cfld(ap, channels="1, 6")
    first = wait_for(lambda: re.search("neighbour went first, to channel 6|moved", daemon.log()),
                     "a decision")
    assert first[0] != "moved"


class TestSideBySide:
    CASES = {
        "jammed": ({}, {}),
        "accumulating": ({"accumulate": True}, {}),
        "dry run": ({}, {"dry_run": "yes"}),
        "probe = no": ({}, {"probe": "no"}),
        "cannot scan": ({"scan_errno": errno.EOPNOTSUPP}, {}),
    }

    @pytest.fixture(scope="class")
    def cases(self, shared_lab):
        """Each AP is jammed on channel 1, and would be on 6: only 11 is free."""
        aps = {name: shared_lab.ap(1, group=group, **knobs)
               for group, (name, (knobs, _)) in enumerate(self.CASES.items())}

        # Earlier scans leave totals that would mislead: 6 was clear, and 11 was full.
        jammer = shared_lab.jam(11, load=1, group=EVERYWHERE)
        for _ in range(4):
            aps["accumulating"].scan("2437 2462")
        aps["accumulating"].set(scanned=0, widest_scan=0)
        jammer.move_to(mhz(6))
        shared_lab.jam(1, group=EVERYWHERE)
        return {name: (ap, shared_lab.cfld(ap, **self.CASES[name][1])) for name, ap in aps.items()}

    @pytest.mark.parametrize("name", ["jammed", "accumulating"])
    def test_a_jammed_ap_finds_the_free_channel_in_one_switch(self, cases, name):
        ap, daemon = cases[name]
        status = daemon.wait_until(state="settled", channel=11)
        assert ap.channel == 11 and ap.count("switches") == status["switches"] == 1
        assert 0 < ap.count("scanned") <= status["probes"] and ap.count("widest_scan") == 1

    def test_a_satisfied_radio_does_not_probe(self, cases):
        ap, daemon = cases["jammed"]
        daemon.wait_until(state="settled", channel=11)
        scans = ap.count("scans")
        daemon.wait_slots(8)
        assert ap.count("scans") == scans

    def test_a_dry_run_says_where_it_would_go_and_stays(self, cases):
        ap, daemon = cases["dry run"]
        wait_for(lambda: "channel 11" in daemon.log(), "the move that it would make")
        assert daemon.wait_slots(5)["switches"] == 0
        assert ap.channel == 1 and ap.count("switches") == 0

    @pytest.mark.parametrize("name, most_scans", [("probe = no", 0), ("cannot scan", 3)])
    def test_without_probes_it_learns_by_moving(self, cases, name, most_scans):
        ap, daemon = cases[name]
        status = daemon.wait_until(state="settled", channel=11)
        assert status["switches"] <= 3 and status["probes"] == 0
        assert ap.count("scans") <= most_scans
