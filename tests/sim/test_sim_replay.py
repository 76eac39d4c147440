"""cflsim replay: finding the readings in pasted text. The meter has unit tests of its own."""

import pytest


def entry(freq=2437, in_use=True, name="wlan0", **times):
    lines = [f"Survey data from {name}"]
    if freq:
        lines.append(f"\tfrequency:\t\t\t{freq} MHz" + " [in use]" * in_use)
    lines.append("\tnoise:\t\t\t\t-92 dBm")
    lines += [f"\tchannel {what} time:\t\t{ms} ms" for what, ms in times.items()]
    return "\n".join(lines) + "\n"


def reading(active, busy, transmit, **more):
    return (entry(2412, False, active=150, busy=149, **more)
            + entry(active=active, busy=busy, receive=0, transmit=transmit, **more)
            + entry(2462, False, **more))


QUIET, LOUD = reading(110000, 12000, 6000), reading(120000, 21800, 9000)
THREE = reading(100000, 10000, 5000) + QUIET + LOUD
EXPECTED = [("satisfied", 0.1), ("unsatisfied", 0.68)]


def replay(cflsim, text, *more):
    return cflsim.json("replay", cflsim.write("s.txt", text), "--driver", "ath10k_pci",
                       *more)["slots"]


def verdicts(slots):
    return [(slot["verdict"], slot["foreign"]) for slot in slots]


PASTED = {
    "plain": THREE,
    "quoted in mail": "It said:\n" + "".join("> " + line for line in THREE.splitlines(True)),
    "with prompts": THREE.replace("Survey data from wlan0\n\tfrequency:\t\t\t2412",
                                  "# iw dev wlan0 survey dump\n\tfrequency:\t\t\t2412"),
    "no-break spaces": THREE.replace("\t", "\u00a0 "),
    "on one line": " ".join(THREE.split()),
    "from Windows": THREE.replace("\n", "\r\n").encode("utf-16"),
    "grepped": "".join(line for line in THREE.splitlines(True) if "Survey" not in line),
    "decimal frequencies": THREE.replace(" MHz", ".0 MHz"),
    "cut short": THREE + "\tchannel active time:\t1",
}


@pytest.mark.parametrize("form", PASTED)
def test_each_reading_after_the_first_is_a_slot(cflsim, form):
    assert verdicts(replay(cflsim, PASTED[form])) == EXPECTED


def test_files_and_standard_input_follow_one_another(cflsim):
    slots = cflsim.json("replay", cflsim.write("a", QUIET), "-", input=LOUD)["slots"]
    assert verdicts(slots) == EXPECTED[1:]


def test_interfaces_are_kept_apart(cflsim):
    slots = replay(cflsim, QUIET + reading(9000, 900, 900, name="wlan1") + LOUD)
    assert [slot["interface"] for slot in slots] == ["wlan0", "wlan1"]
    assert verdicts(slots) == [EXPECTED[1], ("satisfied", 0)]


def test_a_lone_reading_is_judged_on_its_totals_and_says_so(cflsim):
    [slot] = replay(cflsim, reading(10000, 9800, 3000))
    assert verdicts([slot]) == EXPECTED[1:]
    assert "lone reading" in slot["reason"]


def test_freq_chooses_among_entries_in_use(cflsim):
    text = reading(10000, 9800, 3000) + entry(5180, active=10000, busy=600, transmit=100)
    assert "--freq" in replay(cflsim, text)[0]["reason"]
    assert verdicts(replay(cflsim, text, "--freq", 5180)) == [("satisfied", 0.05)]
    assert "no entry" in replay(cflsim, text, "--freq", 5200)[0]["reason"]


@pytest.mark.parametrize("text, reason", [
    (entry(), "lacks active or busy time"),
    (entry(None, active=5000, transmit=1) * 2, "lacks active or busy time"),
    (QUIET + QUIET, "frozen"),
    (LOUD + "---\n" + QUIET, "reset"),
    (QUIET + entry(2412, active=900000, busy=1, transmit=1), "change of channel"),
    (entry(active=5000, busy=2**63, transmit=1), "absurd"),
    (entry(active=5000, busy=2**64, transmit=1), "line 5 is unreadable"),
])
def test_bad_counters_give_unknown_with_the_reason(cflsim, text, reason):
    [slot] = replay(cflsim, text)
    assert verdicts([slot]) == [("unknown", None)]
    assert reason in slot["reason"]


def test_the_driver_decides_whose_reception_it_is(cflsim):
    file = cflsim.write("s.txt", entry(active=10000, busy=9800, receive=7000, transmit=2000))
    for driver, foreign in [("ath9k", 0.78), ("ath10k", 0.08), ("new", 0.08), ("brcmfmac", None)]:
        assert cflsim.json("replay", file, "--driver", driver)["slots"][0]["foreign"] == foreign


def test_the_text_gives_the_figures(cflsim):
    text = cflsim.text("replay", cflsim.write("s.txt", THREE))
    assert "Slot 2, wlan0, 2437 MHz: unsatisfied (busy 98%, own 30%, foreign 68%)" in text


@pytest.mark.parametrize("text, message", [
    ("state=ENABLED\nphy=phy0\nfreq=2412\n", 's.txt: this is the output of "hostapd_cli status"'),
    ("$ iw dev wlan0 survey dump\n$\n", "s.txt: the survey is empty"),
    ("wlan0  Mode:Master  Frequency:2.437 GHz\n", "s.txt: there is no survey here"),
])
def test_other_text_is_named_for_what_it_is(cflsim, text, message):
    assert message in cflsim.error("replay", cflsim.write("s.txt", text))
