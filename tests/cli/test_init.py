"""verify init, and the schemas that it writes."""

import json
import os
import re
import subprocess
import sys
import zipfile
from importlib import metadata
from pathlib import Path
from types import SimpleNamespace

import pytest
from hatchling.builders.wheel import WheelBuilder
from jsonschema import Draft7Validator, Draft202012Validator
from ruamel.yaml import YAML

from verify.model.files import shipped

WORKFLOW = ".github/workflows/verify.yml"


def as_an_editor_reads(source):
    return YAML(typ="safe", pure=True).load(source)


@pytest.fixture
def folder(verify, tmp_path):
    verify("init", tmp_path / "my thèse")
    return tmp_path / "my thèse"


def test_the_workflow_gates_the_folder_under_its_own_title(folder, tmp_path, on_path):
    steps = as_an_editor_reads(folder / WORKFLOW)["jobs"]["verify"]["steps"]
    scripts = {step["name"]: step["run"] for step in steps if "run" in step}
    environment = os.environ | {
        "RUNNER_TEMP": str(tmp_path),
        "GITHUB_STEP_SUMMARY": str(tmp_path / "summary"),
    }

    def run(step):
        words = ["bash", "-e", "-c", scripts[step]]
        return subprocess.run(words, cwd=folder, env=environment, check=False).returncode

    assert (run("Check the claims"), run("Summarize")) == (0, 0)
    for page in ("summary", "reports/report.html"):
        assert "Quadratic maps modulo a prime" in (tmp_path / page).read_text("utf-8")
    (tmp_path / "reports").rename(folder / "reports")
    (folder / "claims/two-preimages.yaml").rename(folder / "claims/renamed.yaml")
    assert run("Check the claims") == 1


def test_nothing_is_overwritten(verify, tmp_path):
    (tmp_path / "paper.yaml").write_text("mine")
    status, _, errors = verify("init", tmp_path)
    assert status == 2
    assert "paper.yaml: this exists already" in errors
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("origin", "source"),
    [
        (None, ""),
        ({"archive_info": {}}, ""),
        (["damaged"], ""),
        ({"url": "https://me:secret@example.org:8443/a.whl"}, "https://example.org:8443/a.whl"),
        ({"url": "https://secret@example.org/a.whl"}, "https://example.org/a.whl"),
        ({"url": "https://example.org/a.whl?token=secret"}, ""),
        (
            {
                "url": "ssh://git@example.org/a",
                "vcs_info": {"vcs": "git", "commit_id": "abc"},
                "subdirectory": "tool",
            },
            "git+ssh://git@example.org/a@abc#subdirectory=tool",
        ),
        ({"url": "file:///home/me/checker", "dir_info": {}}, ""),
        ({"url": "https://example.org/a.whl"}, "https://example.org/a.whl"),
        (
            {"url": "https://example.org/a", "vcs_info": {"vcs": "git", "commit_id": "abc"}},
            "git+https://example.org/a@abc",
        ),
    ],
)
def test_the_workflow_installs_what_the_user_installed(
    verify, tmp_path, monkeypatch, origin, source
):
    record = origin and json.dumps(origin)
    package = SimpleNamespace(name="baker-verify", version="1.2", read_text=lambda _: record)
    monkeypatch.setattr(metadata, "distributions", lambda **_: [package])
    assert ("set SOURCE" in verify("init", tmp_path).output) == (source == "")
    assert as_an_editor_reads(tmp_path / WORKFLOW)["jobs"]["verify"]["env"]["SOURCE"] == source


def test_the_workflows_actions_run_on_node_24(folder):
    first_major = {"actions/checkout": 5, "actions/setup-python": 6, "actions/upload-artifact": 6}
    steps = as_an_editor_reads(folder / WORKFLOW)["jobs"]["verify"]["steps"]
    used = dict(step["uses"].split("@v") for step in steps if "uses" in step)
    assert used.keys() == first_major.keys()
    assert all(int(used[action]) >= major for action, major in first_major.items())


def test_each_starter_file_names_a_schema_that_it_meets(folder):
    paths = list(folder.rglob("*.yaml"))
    assert len(paths) == 3
    for path in paths:
        named = re.match(r"# yaml-language-server: \$schema=(.*)", path.read_text("utf-8"))[1]
        schema = json.loads((path.parent / named).read_text())
        Draft202012Validator.check_schema(schema)
        Draft7Validator(schema).validate(
            as_an_editor_reads(path)
        )  # the draft that older editors use


def test_the_shipped_files_meet_their_schemas(verify):
    files = {
        "claim": shipped.claims().values(),
        "system": shipped.systems().values(),
        "paper": shipped.ROOT.glob("*/paper.yaml"),
    }
    for kind, paths in files.items():
        validator = Draft202012Validator(json.loads(verify("schema", kind).output))
        assert [p.name for p in paths if not validator.is_valid(as_an_editor_reads(p))] == []


@pytest.mark.parametrize(
    "claim",
    [
        "title: No check",
        "{check: true, chek: true}",
        "{check: true, expect: fails}",
        "{check: true, corrected: {wehre: true}}",
        "{check: true, system: {state: {x: 0..1}}}",
    ],
)
def test_the_schema_refuses_what_the_loader_does(verify, claim):
    validator = Draft202012Validator(json.loads(verify("schema").output))
    assert not validator.is_valid(as_an_editor_reads(claim))


def test_a_wheel_carries_the_starter_and_the_classics(tmp_path):
    builder = WheelBuilder(str(Path(__file__).parents[2]))
    (wheel,) = builder.build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    script = """
import sys, verify.cli
assert verify.cli.__file__.startswith(sys.argv.pop(1))
verify.cli.main()
"""
    for words in (["init", "mine"], ["lint", "mine", "dyson-falk"]):
        subprocess.run(
            [sys.executable, "-c", script, str(tmp_path), *words],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
            check=True,
        )
