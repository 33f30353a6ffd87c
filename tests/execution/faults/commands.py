"""Runs the real command, in processes of its own."""

import ctypes
import json
import os
import resource
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from textwrap import dedent

from tests.warm.starting import warm_verify
from verify.model.files import shipped

HANG = 180  # seconds; only a hang takes this long
PACKAGE = Path(shipped.__file__).parents[2]


def installation(folder):
    """A copy of the package, since any edit of its source would empty the cache."""
    folder /= "installation"
    if not folder.exists():
        shutil.copytree(PACKAGE, folder / "verify")  # with its bytecode
        shutil.copytree(shipped.ROOT, folder / "verify" / "claims", dirs_exist_ok=True)
    return folder


def edited_copy(installed, folder):
    shutil.copytree(installed, folder)
    with (folder / "verify" / "enumerator" / "counter.py").open("a") as source:
        source.write("# edited\n")
    return folder


def until(condition, process=None):
    """Waits for something that must happen while `process` runs."""
    deadline = time.monotonic() + HANG
    while not (found := condition()):
        assert process is None or process.poll() is None, process.communicate()
        assert time.monotonic() < deadline
        time.sleep(0.025)
    return found


def claims_in(text):
    return {claim["id"]: claim for claim in json.loads(text)["claims"]}


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def imported(stderr):
    """The modules that a run with PYTHONPROFILEIMPORTTIME names."""
    lines = [line for line in stderr.splitlines() if line.startswith("import time:")]
    assert lines
    return {line.rpartition("|")[2].strip() for line in lines}


def limited(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


def bound_by_permissions():
    """Root ignores a file's mode thanks to one capability, which a child can drop."""
    drop_from_bounding_set, override_permissions = 24, 1
    if os.geteuid() == 0:
        assert ctypes.CDLL(None).prctl(drop_from_bounding_set, override_permissions, 0, 0, 0) == 0


@dataclass(frozen=True)
class User:
    """A working folder, a cache and an installation."""

    installed: Path
    folder: Path
    cache: Path
    variables: dict = field(default_factory=dict)
    processes: list = field(default_factory=list)

    def but(self, **changes):
        return replace(self, **changes)

    def setting(self, **variables):
        return self.but(variables=self.variables | variables)

    def write(self, files):
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(dedent(text))

    def edit(self, name, old, new):
        text = (self.folder / name).read_text()
        assert old in text
        (self.folder / name).write_text(text.replace(old, new))

    def read(self, name):
        return (self.folder / name).read_bytes()

    def python(self, *arguments, **options):
        return self._started(sys.executable, *arguments, **options)

    def start(self, *arguments, **options):
        """Starts Python afresh only where the test changes how it starts."""
        is_read_early = any(name.startswith(("PYTHON", "NUMBA")) for name in self.variables)
        if is_read_early or "preexec_fn" in options or self.installed.name != "installation":
            return self.python("-m", "verify", *arguments, **options)
        return self._started(warm_verify(self.installed), *arguments, **options)

    @property
    def environment(self):
        own = {"PYTHONPATH": str(self.installed), "VERIFY_CACHE_DIR": str(self.cache)}
        return os.environ | own | {"PYTHONUNBUFFERED": ""} | self.variables

    def _started(self, *words, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
        command = list(map(str, words))
        process = subprocess.Popen(
            command, cwd=self.folder, env=self.environment, text=True, **options
        )
        self.processes.append(process)
        return process

    def run(self, *arguments, **options):
        return finished(self.start(*arguments, **options))

    def reports(self, folder="reports"):
        return contents(self.folder / folder)

    def entries(self, kind):
        """Maps each cache entry to its inode, which changes when it is computed again."""
        return {path.name: path.stat().st_ino for path in (self.cache / kind).glob("*.verify")}

    def kill_all(self):
        for process in self.processes:
            with process:
                process.kill()


def finished(process):
    stdout, stderr = process.communicate(timeout=HANG)
    assert "Traceback" not in (stderr or ""), stderr
    return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)
