"""cflctl doctor on real radios, with no daemon and no configuration."""

import json


def test_the_doctor_finds_each_fault_and_disturbs_nothing(lab):
    sound = lab.ap(1, group=0)
    occupied = lab.ap(1, group=1)
    lab.station(occupied)
    faulty = lab.ap(1, group=2, frozen=True, no_csa=True)
    touchy = lab.ap(1, group=3, driver="brcmfmac")
    scans = occupied.count("scans")

    result = lab.machine.attempt("cflctl -c /dev/null doctor --json")
    checks = json.loads(result.stdout)["checks"]

    def found(ap, result):
        return {c["check"] for c in checks if (c["interface"], c["result"]) == (ap.name, result)}

    everything = {"hostapd", "driver", "counters", "csa", "channels", "scans"}
    assert result.returncode == 1
    assert found(sound, "ok") == found(occupied, "ok") == everything
    assert found(faulty, "problem") == {"counters", "csa"}
    assert found(touchy, "problem") == {"radio"}
    assert all(check["advice"] for check in checks if check["result"] != "ok")

    assert sound.count("scans") == 1 and occupied.count("scans") == scans
    assert touchy.count("dumps") == 0
    assert all(ap.channel == 1 for ap in (sound, occupied, faulty, touchy))
