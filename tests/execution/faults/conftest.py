import shutil

import pytest

from tests.execution.faults.commands import User

DOUBLING = {
    "claims/doubling.yaml": """
        system: {state: {x: 0..N-1}, step: {x: 2*x % N}}
        parameters: {N: 2..7}
        forall: X in states
        check: indegree(X) == 1
        expect: refuted
        """
}


@pytest.fixture
def newcomer(installed, tmp_path):
    user = User(installed, tmp_path, tmp_path / "cache")
    yield user
    user.kill_all()


@pytest.fixture(scope="session")
def first_run(installed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("first-run")
    user = User(installed, folder, folder / "cache")
    user.write(DOUBLING)
    assert user.run("run-all", "claims").returncode == 0
    return user


@pytest.fixture
def user(newcomer, first_run):
    """Has run one small claim, and so has reports and a cache."""
    shutil.copytree(first_run.folder, newcomer.folder, dirs_exist_ok=True)
    return newcomer
