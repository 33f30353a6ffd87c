import json

import pytest


@pytest.fixture
def suggest(verify, write):
    """Runs the command on a claim's text, and returns the claim's entry in the JSON."""

    def suggest(text, *options):
        done = verify("suggest", write("claim.yaml", text), "--json", "--jobs", 1, *options)
        assert done.status == 0, done.errors
        [entry] = json.loads(done.output)["claims"]
        return entry

    return suggest
