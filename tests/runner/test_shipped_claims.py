"""Each of the paper's claims over its whole default range, against the committed results."""

from pathlib import Path

import pytest

from tests.shipped_suites import paper
from verify.execution.options import Options
from verify.model.files.results_file import read_results
from verify.runner.stages.outcomes import outcomes

pytestmark = pytest.mark.xdist_group("shipped")  # they share their graphs

COMMITTED = read_results(Path(__file__).parents[2] / "reports/results.json")


@pytest.fixture(scope="module")
def found():
    entries = [entry for claim in paper().claims for entry in claim.entries]
    pairs = zip(entries, outcomes(entries, Options(jobs=1)), strict=True)
    return {entry.id: (entry, outcome) for entry, outcome in pairs}


@pytest.mark.parametrize("committed", COMMITTED.claims, ids=lambda claim: claim.id)
def test_claim(found, committed):
    claim, outcome = found[committed.id]
    assert (outcome.verdict, outcome.reason) == (claim.document.expect, None)
    assert (outcome.checked, outcome.failed) == (committed.checked, committed.failed)


def test_the_committed_report_has_every_claim(found):
    assert list(found) == [claim.id for claim in COMMITTED.claims]
