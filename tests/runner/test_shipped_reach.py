"""Under --prove, each numbered statement is decided at all its points, and beyond toy sizes."""

import os
from pathlib import Path

import pytest

from tests.shipped_suites import claim_named, paper
from verify.execution.options import Options
from verify.model.files.catalogue import Suite
from verify.model.files.results_file import read_results
from verify.runner.stages.outcomes import outcomes
from verify.runner.stages.proving import settle
from verify.runner.suite import results_of

pytestmark = pytest.mark.xdist_group("shipped")  # they share their graphs

COMMITTED = read_results(Path(__file__).parents[2] / "reports/results.json")
NUMBERED = list(map(str, paper().paper.numbered))
LIMITS = ("proposition-2", "corollary-3")  # which no finite width settles


def assert_reach(name, results):
    """`results` are those of the statement, and then of its correction if it has one."""
    for result in results:
        assert [point.parameters for point in result.points if point.verdict == "skipped"] == []
    true_form = results[-1]
    holding = [point.parameters for point in true_form.points if point.verdict == "holds"]
    is_wide = any(each.get("e") == 64 or each.get("m_f") == 52 for each in holding)
    assert true_form.verdict == "holds"
    assert is_wide or true_form.proof.status == "proved" or name in LIMITS


@pytest.mark.parametrize("name", NUMBERED)
def test_in_the_committed_report(name):
    assert_reach(name, [c for c in COMMITTED.claims if c.id.removesuffix("/corrected") == name])


@pytest.fixture(scope="module")
def enumerated():
    suite = Suite(list(map(claim_named, NUMBERED)))
    entries = [entry for claim in suite.claims for entry in claim.entries]
    found = dict(zip(entries, outcomes(entries, Options()), strict=True))
    return dict(zip(entries, results_of(suite, found, Options()).claims, strict=True))


@pytest.mark.parametrize("name", NUMBERED)
def test_in_a_run_of_this_code(enumerated, name):
    """From cold these proofs take minutes, so outside CI only stored answers are read."""
    options, only_stored = Options(prove=True), not os.environ.get("CI")
    try:
        results = [
            settle(entry, enumerated[entry], options, only_stored)
            for entry in claim_named(name).entries
        ]
    except LookupError:
        pytest.skip("VERIFY_TEST_CACHE does not name a cache that `make gate` has filled")
    assert_reach(name, results)
