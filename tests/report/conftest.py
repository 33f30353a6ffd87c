import os
import shutil
from pathlib import Path

import pytest

from verify.execution.options import Options
from verify.model.files.catalogue import Suite, load_folder, load_named
from verify.model.proof import Proof
from verify.model.results import MutationScore, PointResult, Results, Survivor
from verify.model.settings import read_settings
from verify.report import report_files
from verify.runner.files import write_all
from verify.runner.suite import run

HERE = Path(__file__).parent


@pytest.fixture(scope="session")
def checked(own_cache):
    """A real run on a small paper and Property 13. Tests that change it must use `results`."""
    small = load_folder(HERE / "paper")
    large = load_named([str(HERE / "property-13.yaml")], read_settings(["m=4", "l=3", "m_f=3"]))
    return run(Suite(small.claims + large.claims, small.paper), Options(2**19, jobs=1))


@pytest.fixture
def results(checked):
    return checked.model_copy(deep=True)


@pytest.fixture(scope="session")
def full(checked):
    """The same run with proofs and mutants added, so that every part of a report shows."""
    results = checked.model_copy(deep=True)
    claims = {claim.id: claim for claim in results.claims}
    lemma = claims["lemma-3"]
    lemma.proof = Proof(status="proved", scope="for every N >= 2")
    lemma.points += [
        PointResult(parameters={"N": 2**40}, verdict="holds", by="solver"),
        PointResult(parameters={"N": 2**41}, verdict="skipped", unsettled="its budget ran out"),
    ]
    survivors = [Survivor(change="3 for 2", line=7, reason="A looser bound."), Survivor(change="x")]
    lemma.teeth = MutationScore(killed=5, survived=2, survivors=survivors)
    claims["lemma-4"].proof = Proof(
        status="unknown", scope="for every N", reason="it counts cycles"
    )
    return results


@pytest.fixture(scope="session")
def hostile(full):
    """The same results with markup of every kind after each text, and that markup."""
    text = (
        '<script>window.hit=1</script><img src=//x.invalid/i onerror="window.hit=1"></svg>]]>--> '
        "&amp; | `a` ``` *b* $<b>$ [c](http://x.invalid) $d$ @e \\ {{7*7}} "
        "\x1b[31m\x00\u202e\n# 'f\""
    )
    kept = {"verdict", "expected", "status", "by", "replayed", "kind", "comparison"}
    kept |= {"values", "limits", "points"}

    def spoilt(value):
        if isinstance(value, dict):
            return {k: v if k in kept else spoilt(v) for k, v in value.items()}
        if isinstance(value, list):
            return list(map(spoilt, value))
        if not isinstance(value, str):
            return value
        stem, corrected, _ = value.partition("/corrected")
        return stem + text + corrected

    data = spoilt(full.model_dump())
    data["paper"]["typeset"] = True  # so that `$d$` is a formula, and `$<b>$` one that is not valid
    data["paper"]["symbols"] = {"N": text, text: "N"}
    data["systems"] = {key + text: system for key, system in data["systems"].items()}
    for point in data["figures"][1]["points"]:
        point["values"] = {label + text: value for label, value in point["values"].items()}
    for point in data["claims"][0]["points"]:
        point["parameters"][text] = text
    return Results.model_validate(data), text


@pytest.fixture(scope="session")
def written(tmp_path_factory):
    def written(results):
        folder = tmp_path_factory.mktemp("reports")
        write_all(folder, report_files(results))
        return folder

    return written


@pytest.fixture(scope="session")
def browser():
    def missing(what):
        if os.environ.get("CI", "").lower() not in ("", "0", "false"):
            pytest.fail(f"CI must run the browser tests, but {what} is not installed")
        pytest.skip(f"the browser tests need {what}, which is not installed")

    names = "chromium-headless-shell", "chromium", "chromium-browser"  # the first starts soonest
    program = next(filter(None, map(shutil.which, names)), None) or missing("chromium")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        missing("playwright")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)
