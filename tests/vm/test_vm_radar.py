"""Radar channels. The test module cuts the minute's radar check short."""

from vmrig.machine import wait_for

CHECK_MS = 1000


def test_radar_channels_are_used_only_with_dfs(lab):
    without, allowed = (lab.jammed_ap(36, group=group, cac_ms=CHECK_MS) for group in (0, 1))
    staying = lab.cfld(without, channels="36, 52")
    moving = lab.cfld(allowed, channels="36, 52", dfs="yes")

    status = moving.wait_until(state="settled", channel=52)
    assert "DFS-CAC-COMPLETED success=1" in allowed.hostapd.output()
    assert status["switches"] == 1 and allowed.tuning().ht and allowed.modes() == {"ieee80211n"}
    assert list(staying.wait_until(verdict="unsatisfied")["probabilities"]) == ["36"]
    assert without.channel == 36 and without.count("switches") == 0


def test_an_ap_with_stations_prefers_a_channel_that_needs_no_check(lab):
    ap = lab.jammed_ap(36)
    lab.station(ap)
    lab.cfld(ap, channels="36, 52, 100, 149", dfs="yes").wait_until(state="settled", switches=1)
    assert ap.channel == 149


def test_it_accepts_a_move_by_radar_and_never_returns(lab):
    ap = lab.ap(52, cac_ms=CHECK_MS, settings={"chanlist": "36 52"})
    daemon = lab.cfld(ap, channels="36, 52", dfs="yes")
    daemon.wait_until(state="settled", channel=52)

    ap.detect_radar()
    status = daemon.wait_until(verdict="satisfied", channel=36)
    assert (status["switches"], status["last_move"]["by"]) == (0, "radar")
    by_hostapd = ap.count("switches")

    lab.jam(36)
    daemon.wait_until(verdict="unsatisfied")
    assert list(daemon.wait_slots(8)["probabilities"]) == ["36"]
    assert ap.channel == 36 and ap.count("switches") == by_hostapd
    assert ap.status()["state"] == "ENABLED"


def test_an_ap_that_radar_took_down_is_left_alone(lab):
    lab.ap(1)  # once nothing beacons, the kernel forgets about the radar
    ap = lab.ap(52, cac_ms=CHECK_MS, settings={"chanlist": "52"})
    daemon = lab.cfld(ap, dfs="yes", switch="restart")
    daemon.wait_until(state="settled")
    ap.detect_radar()
    wait_for(lambda: "no DFS channels left" in ap.hostapd.output(), "hostapd to give up")
    wait_for(lambda: "barred" in daemon.status()["reason"], "the reason")
    lab.sleep(1)
    assert ap.status()["state"] == "DFS" and ap.count("switches") == 0
    assert ap.hostapd.output().count("DFS-CAC-START") == 1
    assert daemon.log().count("barred") == 1
