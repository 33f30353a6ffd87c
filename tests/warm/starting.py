"""Starts the server of warm commands, once in a process."""

import atexit
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

HERE = Path(__file__).parent


@cache
def warm_verify(installed):
    """The path of a program that acts as the `verify` of this installation, but starts at once.

    It does not serve for what is decided while Python starts, such as imports and encodings.
    """
    folder = Path(tempfile.mkdtemp())  # the path of a socket must be short
    atexit.register(shutil.rmtree, folder)
    variables = os.environ | {"PYTHONPATH": str(installed), "PYTHONUNBUFFERED": ""}
    command = [sys.executable, "-P", HERE / "server.py", folder / "socket"]
    server = subprocess.Popen(command, env=variables, stdout=subprocess.PIPE)
    atexit.register(server.kill)
    assert server.stdout.readline() == b"ready\n"
    client = shlex.join(map(str, [sys.executable, "-IS", HERE / "client.py", folder / "socket"]))
    (program := folder / "verify").write_text(f'#!/bin/sh\nexec {client} "$@"\n')
    program.chmod(0o700)
    return program
