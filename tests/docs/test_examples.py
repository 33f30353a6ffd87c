"""Runs the examples of the manual, page by page and from top to bottom.

A fenced block whose first line is a comment with a file's name is that file. In a `console` block,
each line after `$ ` is a command and the others are what it prints, `...` standing for any text.
"""

import doctest
import os
import re
import subprocess
from pathlib import Path

import pytest

import verify

DOCS = Path(__file__).parents[2] / "docs"
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.M | re.S)
FILE = re.compile(r"# ([\w/-]+\.\w+)\n")
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.M)


class Reader:
    """Follows a page as a reader would, keeping the last exit status and the Python names."""

    def __init__(self):
        self.status, self.names = 0, {}

    def console(self, block):
        for command, shown in COMMAND.findall(block):
            if command.startswith("cd "):
                os.chdir(command.removeprefix("cd "))
                continue
            done = subprocess.run(
                ["sh", "-c", f"(exit {self.status}); {command} 2>&1"],
                capture_output=True,
                encoding="utf-8",
            )
            pattern = "".join(".*" if w == "..." else re.escape(f"{w} ") for w in shown.split())
            timeless = re.sub(r"(?m)^progress: .*", "", done.stdout)  # a slow machine writes these
            printed = "".join(f"{word} " for word in timeless.split())
            assert re.fullmatch(pattern, printed), f"{command}\n{done.stdout}"
            self.status = done.returncode
            assert self.status == 0 or f"$ echo $?\n{self.status}\n" in block, done.stdout

    def pycon(self, block):
        test = doctest.DocTestParser().get_doctest(block, self.names, "example", None, 0)
        assert doctest.DocTestRunner().run(test, clear_globs=False).failed == 0
        self.names = test.globs

    def follow(self, page):
        blocks = BLOCK.findall((DOCS / page).read_text("utf-8"))
        assert blocks
        for language, block in blocks:
            if named := FILE.match(block):
                Path(named[1]).parent.mkdir(parents=True, exist_ok=True)
                Path(named[1]).write_text(block, "utf-8")
            elif language != "text":
                getattr(self, language)(block)


@pytest.fixture
def reader(tmp_path, monkeypatch, on_path):
    monkeypatch.chdir(tmp_path)
    return Reader()


@pytest.mark.parametrize(
    "page",
    ["tutorial", "commands", "ci", "python", "derivations", "mutation", "proofs", "suggestions"],
)
def test_page(reader, page):
    reader.follow(f"{page}.md")


def test_the_examples(reader):
    reader.follow("examples.md")


def test_the_claim_of_the_architecture_page(reader):
    reader.python = lambda block: None  # test_new_word.py runs that one
    reader.follow("architecture.md")


def test_the_readme(reader):
    reader.follow("../README.md")


def test_the_claims_of_the_language_reference(reader):
    reader.follow("language.md")
    results = verify.check(".")
    results.require()
    assert [entry.id for entry in results if entry.verdict != "holds"] == ["one-to-one"]
    reader.console("$ verify run-all . --jobs 1\n...\n")
    assert "The share of leaves" in Path("reports/report.md").read_text("utf-8")


def test_a_wrong_example_is_caught(reader):
    with pytest.raises(AssertionError):
        reader.console("$ echo one two\none\n")
    with pytest.raises(AssertionError):
        reader.console("$ false\n")
