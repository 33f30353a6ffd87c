import pytest

from tests.execution.faults.commands import User


@pytest.fixture
def user(installed, tmp_path):
    user = User(installed, tmp_path, tmp_path / "cache")
    yield user
    user.kill_all()
