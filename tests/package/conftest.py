import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

sys.path += [str(Path(__file__).parents[1] / folder) for folder in ("cli", "vm")]

from clirig import Cfld  # noqa: E402

# These have targets of their own.
collect_ignore = ["debian", "cross"]


@pytest.fixture
def cfld(build):
    with tempfile.TemporaryDirectory(prefix="cfld-") as folder:
        daemon = Cfld(build, Path(folder))
        yield daemon
        if daemon.process:
            daemon.process.kill()
            daemon.process.wait()
            print(daemon.log)


@pytest.fixture(scope="session")
def tool(build):
    """Finds a program that fetch-tools.sh unpacked."""
    def find(name):
        if not (path := build / "tools" / "bin" / name).exists():
            pytest.skip(f"there is no {name}: run 'make deps tools'")
        return path
    return find


@pytest.fixture(scope="session")
def make(root):
    """Runs make as a user would, unswayed by the make that runs these tests."""
    def run(*arguments, folder=root, umask=0o022):
        return subprocess.run(["make", "-s", "-C", folder, *map(str, arguments)], check=True,
                              env={"PATH": os.environ["PATH"], "HOME": str(Path.home())},
                              stdout=subprocess.PIPE, text=True, umask=umask).stdout
    return run


@pytest.fixture(scope="session")
def install(make, build):
    """Installs the programs under test, as they are."""
    return lambda *arguments, **options: make("-o", "all", "install", f"BUILD={build}", *arguments,
                                              **options)
