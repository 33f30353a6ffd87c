"""Starts the server of warm commands, once for all the workers of a run."""

import fcntl
import os
import shlex
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

HERE = Path(__file__).parent


@contextmanager
def alone_in(folder):
    """Makes the other workers wait, if they ask for the same folder."""
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def warm_verify(installed):
    """The path of a program that acts as the `verify` of this installation, but starts at once.

    It does not serve for what is decided while Python starts, such as imports and encodings.
    """
    program = installed.parent / "warm" / "verify"
    with alone_in(installed.parent):
        if not program.exists():
            client = sys.executable, "-IS", HERE / "client.py", started_server(installed)
            program.parent.mkdir()
            program.write_text(f'#!/bin/sh\nexec {shlex.join(map(str, client))} "$@"\n')
            program.chmod(0o700)
    return program


def started_server(installed):
    """Returns the path of its socket."""
    socket = Path(tempfile.mkdtemp(), "socket")  # which must be short
    pytest = os.getppid() if "PYTEST_XDIST_WORKER" in os.environ else os.getpid()
    own = {"PYTHONPATH": str(installed), "VERIFY_CACHE_DIR": str(socket.parent)}
    server = subprocess.Popen(
        [sys.executable, "-P", HERE / "server.py", socket, str(pytest)],
        env=os.environ | own | {"PYTHONUNBUFFERED": ""},
        stdout=subprocess.PIPE,
    )
    assert server.stdout.readline() == b"ready\n"
    return socket
