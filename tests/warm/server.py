"""Forks a `verify` command for each client, from a process that has done its slow imports.

Starting Python, numba and sympy takes most of a small command's time, and the tests run a hundred.
The arguments are the path of the socket, and the process with which the server ends.
"""

import json
import os
import shutil
import signal
import socket
import socketserver
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from threading import Thread

import dask
import numba
import psutil

from verify import cli, sources, store
from verify.language.builtins import FUNCTIONS
from verify.language.definitions import definition
from verify.model.files.catalogue import load_named
from verify.model.files.results_file import read_results
from verify.report import rendered_files
from verify.runner.suite import import_back_ends
from verify.tuning import tune

SLOW_MODULES = (
    "verify.cli.commands",
    "verify.cli.progress",
    "verify.execution.cluster.executor",
    "verify.prover.orbits.search",
    "verify.repair.search",
)


class Command(socketserver.BaseRequestHandler):
    """Runs in a fork of the server, and waits there for the fork that is the command."""

    def handle(self):
        message, streams, *_ = socket.recv_fds(self.request, 2**20, 3)
        if (pid := os.fork()) == 0:
            become_command(streams, *json.loads(message))
        for stream in streams:
            os.close(stream)
        Thread(target=self.pass_signals, args=[pid], daemon=True).start()
        self.request.send(b"%d" % os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))

    def pass_signals(self, pid):
        with suppress(OSError):
            while number := self.request.recv(1):
                os.kill(pid, number[0])
            os.kill(pid, signal.SIGKILL)  # as the client was


def become_command(streams, arguments, folder, variables):
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    sys.stdout.reconfigure(line_buffering=os.isatty(1))
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(variables)
    dask.config.refresh()
    sys.argv = ["verify", *arguments]
    cli.main()


class Server(socketserver.ForkingMixIn, socketserver.UnixStreamServer):
    socket_type = socket.SOCK_SEQPACKET

    def service_actions(self):
        super().service_actions()
        if has_ended(int(sys.argv[2])):
            shutil.rmtree(Path(self.server_address).parent)
            sys.exit()


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def compile_templates():
    rendered_files(read_results(Path(__file__).parents[1] / "promises/release-1/results.json"))


if __name__ == "__main__":
    tune()
    for module in SLOW_MODULES:
        import_module(module)
    import_back_ends()
    numba.njit("int64(int64)")(lambda n: n + 1)  # the first compilation loads more of numba
    load_named(["property-6"])
    for word in FUNCTIONS.values():
        definition(word)
    compile_templates()
    for roots in store.CODE.values():
        sources.digest(*roots)
    with Server(sys.argv[1], Command) as server:
        print("ready", flush=True)
        server.serve_forever()
