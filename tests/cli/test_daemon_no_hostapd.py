"""The real back end, with nothing or only a mock where hostapd should be."""

import json
import socket

import pytest
from clirig import wait_for


@pytest.fixture
def mute_hostapd(cfld):
    (cfld.folder / "hostapd").mkdir()
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as mock:
        mock.bind(str(cfld.folder / "hostapd/mock0"))
        yield mock


def test_with_no_hostapd_it_waits_and_says_so_once(cfld):
    cfld.configure(None).start()
    wait_for(lambda: cfld.json("status")["notice"])
    assert cfld.radios() == {}
    assert "Waiting for hostapd" in cfld.ctl().stdout and "ctrl_interface" in cfld.ctl().stdout
    (cfld.folder / "hostapd").mkdir()
    cfld.ctl("reload")
    assert cfld.stop() == 0
    assert cfld.log.count("waiting for hostapd") == 1


def test_a_listed_radio_waits_with_every_key_in_place(cfld):
    simulated = cfld.configure().start().radios()["red"]
    cfld.stop()
    cfld.configure(None, daemon="interfaces = mock0").start()
    radio = cfld.wait_for_radio("mock0", lambda r: "start hostapd" in r["reason"])
    assert (radio["state"], radio["channel"], radio["verdict"]) == ("waiting", None, "unknown")
    assert radio.keys() == simulated.keys()
    for command in "status", "channels", "history", "metrics":
        assert "mock0" in cfld.ctl(command).stdout and "nan" not in cfld.ctl(command).stdout


@pytest.mark.parametrize("interfaces", ["auto", "mock0"])
def test_a_hostapd_that_never_answers_holds_up_nothing(cfld, mute_hostapd, interfaces):
    cfld.configure(None, daemon=f"interfaces = {interfaces}").start()
    assert mute_hostapd.recv(100) == b"STATUS"
    wait_for(lambda: "does not answer" in cfld.ctl().stdout)
    assert cfld.stop() == 0


def test_the_doctor_needs_no_daemon(cfld):
    result = cfld.configure(None).ctl("doctor", "-c", cfld.config, "--json", check=False)
    report = json.loads(result.stdout)
    assert result.returncode == 1 and not report["ok"]
    results = {check["check"]: check["result"] for check in report["checks"]}
    assert results == {
        "daemon": "warning",
        "config": "ok",
        "permissions": "ok",
        "hostapd": "problem",
    }
    assert all(check["advice"] for check in report["checks"] if check["result"] != "ok")


def test_the_doctor_examines_the_running_daemons_configuration(cfld):
    assert cfld.configure().start().json("doctor")["ok"]
    cfld.configure(radio="chanels = 1")
    result = cfld.ctl("doctor", check=False)
    assert result.returncode == 1 and "cfld.conf:10: unknown key" in result.stdout
