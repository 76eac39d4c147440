import shutil
import tempfile
from pathlib import Path

import pytest
from clirig import Cfld


@pytest.fixture
def cfld(build):
    # Not tmp_path, which can be too long for a socket's address.
    folder = Path(tempfile.mkdtemp(prefix="cfld-"))
    daemon = Cfld(build, folder)
    yield daemon
    if daemon.process:
        daemon.process.kill()
        daemon.process.wait()
        print(daemon.log)
    shutil.rmtree(folder)
