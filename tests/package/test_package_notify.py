"""What cfld tells systemd, heard on a socket of the test's own."""

import signal
import socket

import pytest
from clirig import JAMMED, PATIENCE


class Manager:
    def __init__(self, cfld, listener):
        self.cfld = cfld
        self.listener = listener

    def start(self, **environment):
        self.cfld.start(env={"NOTIFY_SOCKET": self.listener.getsockname(), **environment})

    def until(self, wanted):
        """The messages up to and including this one."""
        heard = []
        while wanted not in heard:
            heard.append(self.listener.recv(4096).decode())
            assert len(heard) < 1000, f"no {wanted} among {set(heard)}"
        return heard

    def stop(self):
        self.cfld.process.terminate()
        return self.until("STOPPING=1")


@pytest.fixture
def manager(cfld):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as listener:
        listener.bind(str(cfld.folder / "notify"))
        listener.settimeout(PATIENCE)
        yield Manager(cfld, listener)


def events(messages):
    return [message for message in messages if not message.startswith("STATUS=")]


def test_ready_reloading_and_stopping(cfld, manager):
    cfld.configure(None)
    manager.start()
    status, ready = manager.until("READY=1")
    assert status.startswith("STATUS=waiting for hostapd: there is no control socket in ")
    cfld.process.send_signal(signal.SIGHUP)
    assert events(manager.until("READY=1")) == ["RELOADING=1", "READY=1"]
    assert events(manager.stop()) == ["STOPPING=1"]
    assert cfld.process.wait(PATIENCE) == 0


def test_a_bad_file_does_not_leave_the_service_reloading(cfld, manager):
    cfld.configure(None)
    manager.start()
    cfld.configure(None, radio="budget = plenty")
    assert cfld.ctl("reload", check=False).returncode != 0
    assert events(manager.stop())[-2:] == ["READY=1", "STOPPING=1"]


def test_the_status_follows_the_radio(cfld, manager):
    cfld.configure(JAMMED, radio="channels = 1, 6")
    manager.start()
    heard = manager.until("STATUS=ap settled on channel 6, jammer holding on channel 1")
    assert all(one != two for one, two in zip(heard, heard[1:]))


def test_the_watchdog_is_fed(cfld, manager):
    cfld.configure(None)
    manager.start(WATCHDOG_USEC="400000")
    manager.until("READY=1")
    for _ in range(3):
        assert events(manager.until("WATCHDOG=1")) == ["WATCHDOG=1"]


def test_the_watchdog_of_another_process_is_not_fed(cfld, manager):
    cfld.configure(None)
    manager.start(WATCHDOG_USEC="1000", WATCHDOG_PID="1")
    assert events(manager.stop()) == ["READY=1", "STOPPING=1"]
