import signal
import subprocess
import time

import pytest
from clirig import CROWD, JAMMED, TRIANGLE, channels_of, switches_of, wait_for


@pytest.mark.parametrize("policy", ["guided", "classic"])
def test_aps_that_share_a_channel_move_apart_and_stay_apart(cfld, policy):
    settled = cfld.configure(radio=f"policy = {policy}").start().settle()
    assert sorted(channels_of(settled).values()) == [1, 6, 11]

    later = cfld.run_slots(100)
    assert channels_of(later) == channels_of(settled)
    assert switches_of(later) == switches_of(settled) == cfld.log.count(": moved from channel")
    for radio in later.values():
        assert radio["probabilities"] == {
            str(channel): int(channel == radio["channel"]) for channel in (1, 6, 11)
        }


@pytest.mark.parametrize("policy", ["guided", "classic"])
def test_a_lone_ap_with_heavy_traffic_never_moves_or_probes(cfld, policy):
    radio = (
        cfld.configure("name,x,y,load\nap,0,0,1\n", f"policy = {policy}")
        .start()
        .run_slots(200)["ap"]
    )
    assert (radio["verdict"], radio["switches"], radio["probes"]) == ("satisfied", 0, 0)


def test_each_move_is_logged_with_its_reason(cfld):
    cfld.configure(JAMMED).start().wait_for_radio("ap", lambda r: r["state"] == "settled")
    [move] = cfld.radios("history")["ap"]["moves"]
    assert f"ap: moved from channel 1 to {move['to']}: {move['reason']}" in cfld.log
    assert move["foreign_before"] > 0.4 and move["foreign_after"] < 0.2
    assert "pins" in cfld.radios()["jammer"]["reason"]


@pytest.mark.parametrize("setting, flags", [("dry_run = yes", []), ("", ["--dry-run"])])
def test_a_dry_run_reports_but_never_switches(cfld, setting, flags):
    cfld.configure(JAMMED, setting).start(*flags)
    cfld.ctl("reload")
    radio = cfld.run_slots(100)["ap"]
    assert (radio["channel"], radio["switches"], radio["verdict"]) == (1, 0, "unsatisfied")
    assert radio["would_move_to"] in (6, 11) and "dry run" in radio["reason"]
    assert cfld.log.count("would move") == 1


def test_a_radio_keeps_to_its_own_channels(cfld):
    cfld.configure(radio="channels = 36, 40\n[radio blue]\nchannels = 36, 149").start()
    radios = cfld.settle()
    assert radios["blue"]["channel"] == 149
    assert sorted(channels_of(radios).values()) == [36, 40, 149]


@pytest.mark.parametrize("budget", [0, 2])
def test_no_radio_exceeds_its_budget(cfld, budget):
    radios = cfld.configure(CROWD, f"budget = {budget}").start().run_slots(300)
    assert max(radio["switches"] for radio in radios.values()) <= budget
    assert (switches_of(radios) > 0) == (budget > 0)


def test_without_probes_a_radio_learns_by_moving(cfld):
    cfld.configure(JAMMED, "probe = no").start()
    radio = cfld.wait_for_radio("ap", lambda r: r["state"] == "settled")
    assert (radio["switches"], radio["probes"]) == (1, 0)


def test_switch_hours_confine_moves_while_stations_are_present(cfld):
    def window(start, end):
        hour = time.localtime().tm_hour
        return f"switch_hours = {(hour + start) % 24}:00-{(hour + end) % 24}:00"

    # The simulated station joins during the dry run.
    cfld.configure(JAMMED, "dry_run = yes").start().run_slots(3)
    cfld.configure(JAMMED, window(3, 5)).ctl("reload")
    radio = cfld.run_slots(100)["ap"]
    assert radio["switches"] == 0 and "switch_hours is" in radio["reason"]

    cfld.configure(JAMMED, window(-1, 2)).ctl("reload")
    cfld.wait_for_radio("ap", lambda r: r["switches"] == 1)


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGINT])
def test_a_signal_ends_it_cleanly(cfld, how):
    assert cfld.configure(radio="slot = 1h").start().stop(how) == 0
    assert not cfld.socket.exists()


def test_sighup_applies_a_new_file_and_keeps_what_was_learned(cfld):
    before = cfld.configure().start().settle()
    cfld.configure(radio="dry_run = yes").process.send_signal(signal.SIGHUP)
    after = cfld.wait_for_radios(lambda radio: radio["dry_run"])
    for name, radio in after.items():
        for key in "channel", "switches", "probabilities":
            assert radio[key] == before[name][key]
        assert radio["tokens"] == pytest.approx(before[name]["tokens"], abs=0.1)


def test_a_bad_file_keeps_the_old_settings_and_says_why(cfld):
    cfld.configure(radio="dry_run = yes").start()
    cfld.configure(radio="dry_run = no\nthreshold = 7")
    result = cfld.ctl("reload", check=False)
    assert result.returncode == 1
    assert "cfld.conf:11: threshold" in result.stderr and "keeping the old" in result.stderr
    assert all(radio["dry_run"] for radio in cfld.run_slots(5).values())


def test_a_reload_adds_and_drops_radios(cfld):
    assert list(cfld.configure(daemon="interfaces = red").start().radios()) == ["red"]
    cfld.configure(daemon="interfaces = green blue").ctl("reload")
    assert list(cfld.radios()) == ["green", "blue"]
    cfld.configure().ctl("reload")
    wait_for(lambda: len(cfld.radios()) == 3)


def test_a_reload_says_what_needs_a_restart(cfld):
    cfld.configure().start()
    assert cfld.json("reload")["warnings"] == []
    cfld.configure(daemon="state_file = elsewhere")
    assert cfld.json("reload")["warnings"] == ["the new state_file takes effect only at a restart"]


def test_pause_holds_a_radio_until_it_is_resumed(cfld):
    cfld.configure(JAMMED, "dry_run = yes").start().ctl("pause", "ap")
    cfld.configure(JAMMED).ctl("reload")
    radios = cfld.run_slots(50)
    assert (radios["ap"]["state"], radios["ap"]["switches"]) == ("paused", 0)
    assert radios["ap"]["verdict"] == "unsatisfied" and not radios["jammer"]["paused"]
    cfld.ctl("resume")
    cfld.wait_for_radio("ap", lambda r: r["switches"] == 1)


def test_a_timed_pause_ends_by_itself(cfld):
    cfld.configure(TRIANGLE + "15,99,99,0.1\n").start()
    assert [r["pause_left"] > 3000 for r in cfld.json("pause", "1h")["radios"]] == [True] * 4
    assert cfld.json("pause", "15")["radios"] == [
        {"interface": "15", "paused": True, "pause_left": None}
    ]
    cfld.ctl("pause", "red", "0.1s")
    cfld.wait_for_radio("red", lambda r: not r["paused"])
    assert cfld.radios()["blue"]["paused"]


def test_the_demo_untangles_its_site(root, build):
    result = subprocess.run(
        [root / "contrib/demo", build], capture_output=True, text=True, timeout=120
    )
    before, after = result.stdout.split("After:")
    assert result.returncode == 0
    assert before.count(" searching ") > after.count(" searching ")
    assert ": moved from channel 1" in before
