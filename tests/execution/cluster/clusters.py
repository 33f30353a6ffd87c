"""Real Dask processes, on loopback alone."""

import socket

from distributed import Client

from tests.execution.cluster.members import start_dask
from tests.execution.faults.commands import HANG, until

LOOPBACK = "127.0.0.1"
NO_PACKAGE = "raise ModuleNotFoundError(\"No module named 'verify'\", name='verify')"


def free_port():
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return probe.getsockname()[1]


def end(*members):
    for member in members:
        member.kill()
        member.join()


class Cluster:
    """Each process has a folder and a cache of its own, and the scheduler lacks the package."""

    def __init__(self, user, protocol="tcp", security=None):
        self._user, self._members = user, []
        self.workers = {}
        user.write({"no-package/verify.py": NO_PACKAGE})
        self.no_package = user.folder / "no-package"
        port = free_port()
        self.address = f"{protocol}://{LOOPBACK}:{port}"
        listening = "--port", port, "--protocol", protocol
        self.scheduler = self._dask("scheduler", self.no_package, "scheduler", *listening)
        self._security = security

    def __enter__(self):
        try:
            self.client = Client(
                self.address, timeout=HANG, set_as_default=False, security=self._security
            )
        except BaseException:
            end(*self._members)
            raise
        return self

    def __exit__(self, *_):
        if self.scheduler.is_alive():
            self.client.close()
        end(*self._members)

    def add(self, name, *, memory="800MiB", installed=None):
        flags = "--name", name, "--nthreads", 1, "--no-nanny", "--memory-limit", memory
        flags += "--worker-port", free_port(), "--local-directory", "."
        installed = installed or self._user.installed
        self.workers[name] = self._dask(name, installed, "worker", self.address, *flags)

    def wait(self):
        until(lambda: set(self.addresses()) == set(self.workers))

    def kill(self, name):
        end(self.workers.pop(name))

    def facts(self):
        known = self.client.scheduler_info(n_workers=-1)["workers"]
        return {facts["name"]: facts | {"address": address} for address, facts in known.items()}

    def addresses(self):
        return {name: facts["address"] for name, facts in self.facts().items()}

    def errands_done(self):
        def done(dask_worker):
            return dask_worker.name, dask_worker.state.executed_count

        return dict(self.client.run(done).values())

    def is_busy(self, name):
        return bool(self.client.processing()[self.addresses()[name]])

    def _dask(self, name, installed, *arguments):
        (folder := self._user.folder / name).mkdir()
        host = self._user.but(installed=installed, folder=folder, cache=folder / "cache")
        # Even without a dashboard, Dask serves its health pages, by default on every interface.
        quiet = "--no-dashboard", "--dashboard-address", f"{LOOPBACK}:{free_port()}"
        words = *arguments, "--host", LOOPBACK, *quiet
        self._members.append(member := start_dask(folder, host.environment, words))
        return member
