"""Forks Dask's processes from one that has done the slow imports, but has not imported `verify`."""

import multiprocessing
import os
import runpy
import sys

FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(
    [
        "dask.cli",
        "distributed.cli.dask_scheduler",
        "distributed.cli.dask_worker",
        "numba.np.arraymath",
        "pydantic.main",
    ]
)


def start_dask(folder, variables, arguments):
    """Runs the command `dask` in this folder, with its output in the file `log`."""
    member = FORKS.Process(target=become_dask, args=[folder, variables, arguments], daemon=True)
    member.start()
    return member


def become_dask(folder, variables, arguments):
    import dask

    assert "verify" not in sys.modules
    os.chdir(folder)
    with (folder / "log").open("w") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    os.environ.update(variables)
    dask.config.refresh()
    sys.path.insert(0, variables["PYTHONPATH"])
    sys.argv = ["dask", *map(str, arguments)]
    runpy.run_module("dask", run_name="__main__")
