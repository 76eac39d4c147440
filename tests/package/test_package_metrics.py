"""cflctl's metrics, judged by Prometheus's own checker."""

import json
import re
import subprocess

import pytest

NAMES = ['say "hi"', "back\\slash", "tail\\", 'x"} 1', "café, \\n"]


@pytest.fixture
def check(tool):
    return lambda text: subprocess.run([tool("promtool"), "check", "metrics"], input=text,
                                       text=True, capture_output=True)


def test_promtool_accepts_awkward_names(cfld, check):
    rows = ['"{}",{},0,0.8\n'.format(name.replace('"', '""'), x) for x, name in enumerate(NAMES)]
    cfld.configure("name,x,y,load\n" + "".join(rows)).start().run_slots(3)
    text = cfld.ctl("metrics").stdout
    result = check(text)
    assert (result.returncode, result.stdout + result.stderr) == (0, "")
    labels = re.findall(r'^cfld_channel\{interface=(".*")\} ', text, re.M)
    assert sorted(map(json.loads, labels)) == sorted(NAMES)
    assert check(text.replace('\\"', '"')).returncode != 0


def test_promtool_accepts_a_daemon_with_no_radios(cfld, check):
    text = cfld.configure(None).start().ctl("metrics").stdout
    assert "\ncfld_radios 0\n" in text
    assert check(text).returncode == 0
