import contextlib
import json
import os
import resource
import shutil
import signal
import socket
import stat
import subprocess
import threading

import pytest

STATUS = b'{"command": "status"}\n'
NOBODY = 65534


def ask(cfld, data):
    with cfld.connect() as client:
        client.sendall(data)
        return json.loads(client.makefile().readline())


def test_requests_may_be_split_joined_or_left_unterminated(cfld):
    with cfld.configure().start().connect() as client:
        client.sendall(STATUS[:5])
        assert len(cfld.radios()) == 3
        client.sendall(STATUS[5:] + STATUS.replace(b"\n", b"\r\n") + STATUS.strip())
        client.shutdown(socket.SHUT_WR)
        assert [len(json.loads(line)["radios"]) for line in client.makefile()] == [3, 3, 3]


@pytest.mark.parametrize(
    "line, cause",
    [
        (b"", "a JSON object"),
        (b"status", "a JSON object"),
        (b"\xff\x00\xfe", "a JSON object"),
        (b"[" * 900, "a JSON object"),
        (b'{"command": 7}', "a JSON object"),
        (b'{"command": "status"} junk', "a JSON object"),
        (b'{"command": "dance"}', "unknown command"),
        (b'{"command": "pause", "interface": 1}', "must be a string"),
        (b'{"command": "pause", "interface": "mauve"}', "no radio named"),
        (b'{"command": "pause", "seconds": -1}', "above 0"),
        (b'{"command": "pause", "seconds": "soon"}', "above 0"),
        (b"x" * 5000, "too long"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_junk_gets_an_error_and_changes_nothing(cfld, line, cause):
    assert cause in ask(cfld.configure().start(), line + b"\n")["error"]
    assert not any(radio["paused"] for radio in cfld.radios().values())


def test_stalled_clients_cost_the_others_nothing(cfld):
    cfld.configure().start()
    with contextlib.ExitStack() as clients:
        for number in range(100):
            client = clients.enter_context(cfld.connect())
            # Half never finish a request, and half never read their replies.
            client.sendall(STATUS * 400 if number % 2 else b'{"comm')
            assert number % 10 or len(cfld.radios()) == 3
        assert len(cfld.radios()) == 3
        assert len(os.listdir(f"/proc/{cfld.process.pid}/fd")) < 50


def test_stalled_clients_give_way_when_descriptors_run_out(cfld):
    cfld.configure(daemon="state_file = none").start()
    resource.prlimit(cfld.process.pid, resource.RLIMIT_NOFILE, (36, 36))
    with contextlib.ExitStack() as clients:
        for _ in range(40):
            clients.enter_context(cfld.connect())
        assert len(cfld.radios()) == 3


def test_a_flood_does_not_starve_the_others(cfld):
    def flood(client):
        replies = client.makefile("rb")
        for _ in range(5000):
            if done.is_set():
                return
            client.sendall(STATUS * 40)
            served.append(sum(bool(replies.readline()) for _ in range(40)))

    done, served = threading.Event(), []
    with cfld.configure().start().connect() as client:
        thread = threading.Thread(target=flood, args=[client])
        thread.start()
        try:
            assert all(len(cfld.radios()) == 3 for _ in range(20))
            assert thread.is_alive()
        finally:
            done.set()
            thread.join()
    assert set(served) == {40}


def test_a_second_daemon_leaves_a_live_socket_alone(cfld):
    result = cfld.configure().start().run()
    assert result.returncode == 1 and "already running" in result.stderr
    assert len(cfld.radios()) == 3


def test_a_stale_socket_is_replaced(cfld):
    cfld.configure().start().stop(signal.SIGKILL)
    assert "cfld is not running" in cfld.ctl(check=False).stderr
    assert len(cfld.start().radios()) == 3


def test_a_file_in_the_sockets_place_is_kept(cfld):
    cfld.socket.write_text("precious")
    assert "something else has that name" in cfld.configure().run().stderr
    assert cfld.socket.read_text() == "precious"


def test_an_unknown_group_is_an_error(cfld):
    result = cfld.configure(daemon="socket_group = no-such-group").run()
    assert result.returncode == 1 and "no group named no-such-group" in result.stderr
    assert not cfld.socket.exists()


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as another user")
def test_the_group_may_read_and_only_root_may_steer(cfld):
    def as_nobody(group, command):
        return subprocess.run(
            [program, "-s", cfld.socket, command],
            user=NOBODY,
            group=group,
            extra_groups=[],
            capture_output=True,
            text=True,
        )

    program = shutil.copy(cfld.build / "cflctl", cfld.folder)
    cfld.folder.chmod(0o755)
    cfld.configure(daemon="socket_group = users").start()
    member = cfld.socket.stat().st_gid
    assert stat.S_IMODE(cfld.socket.stat().st_mode) == 0o660

    assert "no permission" in as_nobody(NOBODY, "status").stderr
    assert "join the group users" in as_nobody(NOBODY, "status").stderr
    for command in "status", "channels", "history", "metrics":
        assert "green" in as_nobody(member, command).stdout
    for command in "pause", "resume", "reload":
        result = as_nobody(member, command)
        assert result.returncode == 1 and "needs root" in result.stderr
    assert not any(radio["paused"] for radio in cfld.radios().values())
