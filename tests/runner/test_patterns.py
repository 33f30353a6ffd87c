"""The pattern of a refutation. Each claim is made so that its failures are known by hand."""

from pathlib import Path

import pytest

import verify
from verify.model.regions import separating_text

SHIFT = """
    system:
      state: {x: 0..2^e-1}
      step: {x: x // 2^s}
    parameters: {s: 1..3, e: 3}
    forall: Y in states
    where: indegree(Y) > 0
    """  # 4, 2 and 1 states have 2, 4 and 8 preimages
NUMBERS = "parameters: {N: 1000}\nforall: n in 1..N\n"


@pytest.fixture
def patterns(write):
    def patterns(text, **options):
        (entry,) = verify.check(write("claim.yaml", text), jobs=1, **options)
        assert entry.verdict == "refuted", entry.reason
        return {each.kind: each.text for each in entry.patterns}

    return patterns


def test_a_constant_ratio(patterns):
    assert patterns(f"{SHIFT}check: indegree(Y) == 2^(s + 1)") == {
        "ratio": "It is off by a factor of 2 in all 7 enumerated cases that fail: "
        "2^(s + 1) is 2 times indegree(Y).",
        "points": "It fails in every case, at each of the 3 enumerated points.",
    }


@pytest.mark.parametrize(
    "check",
    [
        "n == n + 1 if n % 2 == 1 else n == n + 5",
        "(n % 2 == 1 or n == n + 5) and n == n + 1",
        "n % 2 == 0 and n == 0 or n % 2 == 1 and n == n + 1",
    ],
)
def test_an_offset_is_not_said_of_cases_that_never_reach_its_comparison(patterns, check):
    assert patterns(f"{NUMBERS}check: {check}") == {}


@pytest.mark.parametrize(
    ("check", "kind", "text"),
    [
        (
            "n > 0 and n - 1/2 >= n",
            "difference",
            "1,000 enumerated cases that fail: n exceeds n - 1",
        ),
        ("min(n, 900) < n", "difference", "900 enumerated cases that fail, min(n, 900) equals n."),
        ("n % 10 <= 8", "values", "In all 100 enumerated cases that fail, n % 10 is 9."),
        ("n * (n % 2) == n", "values", "500 enumerated cases that fail, n * (n % 2) is 0."),
        ("not -3*n < 2*n", "ratio", "-3 * n is -3/2 times 2 * n."),
    ],
)
def test_other_offsets(patterns, check, kind, text):
    found = patterns(f"{NUMBERS}check: {check}")
    assert list(found) == [kind]
    assert text in found[kind]


@pytest.mark.parametrize(
    "check",
    [
        "2*n + max(1 - abs(n - 777), 0) == n",
        "n != 777 and n + 1 == n + max(1 - abs(n - 777), 0)",
        "n != 777 and 2*n == n * (n - 777) / (n - 777)",
        "n + max(n - 998, 0) * n / max(n - 998, 1) == n",
        "n % 2 != 1",
        "n % 2 > 0",
    ],
    ids=["one differs", "one fails elsewhere", "one has no value", "only two", "equal", "zero"],
)
def test_no_offset_is_stated_that_one_case_breaks_or_that_is_trivial(patterns, check):
    assert patterns(f"{NUMBERS}check: {check}") == {}


def test_an_offset_says_so_if_it_was_not_counted_at_every_point(patterns):
    claim = "parameters: {N: [10, 20, 2^26]}\nforall: n in 1..N\ncheck: n + n // 100 + 1 == n"
    assert patterns(claim, max_states=2**26)["difference"].startswith(
        "It is off by 1 in all 30 enumerated cases that fail at the smallest 2 of the 3 failing"
    )


@pytest.mark.parametrize(
    ("formula", "ending"),
    [
        ("n if n < 900 else n^2", "101 enumerated cases that fail reach the arm “n^2 otherwise” "),
        ("n^2 if n < 5 else n", "3 enumerated cases that fail reach the arm “n^2 if n < 5” "),
    ],
)
def test_the_arm_of_all_failures(patterns, formula, ending):
    only = ", and no other case does" if "otherwise" in ending else ""  # n = 1 passes
    assert patterns(f"{NUMBERS}check: n == ({formula})") == {"arm": f"All {ending}of line 3{only}."}


@pytest.mark.parametrize("formula", ["n^2 if n < 900 else n + n // N", "n^2 if n > 0 else n"])
def test_no_arm_is_named_if_one_failure_takes_another_or_all_cases_take_it(patterns, formula):
    assert patterns(f"{NUMBERS}check: n == ({formula})") == {}


def test_only_points_that_hold_or_fail_are_counted(patterns):
    claim = "parameters: {N: 0..20}\nforall: n in 1..N\ncheck: N % 2 != 0"
    assert patterns(claim, max_states=10) == {
        "points": "It fails at 5 of the 10 enumerated points: exactly those with N % 2 == 0."
    }


@pytest.mark.parametrize(
    ("fails", "text"),
    [
        (lambda m, e: m >= 4, "exactly those with m = 4..5"),
        (lambda m, e: e != 7, "all except those with e = 7"),
        (lambda m, e: e % 3 != 0, "all except those with e % 3 == 0"),
        (
            lambda m, e: (m, e) in [(1, 1), (2, 9)],
            "exactly those with m = 1, e = 1; or m = 2, e = 9",
        ),
        (lambda m, e: (m * e * e + e) % 7 < 3, None),
    ],
)
def test_the_points_are_told_apart_by_as_few_parameters_as_can(fails, text):
    points = [({"m": m, "e": e}, fails(m, e)) for m in range(1, 6) for e in range(m, 30)]
    assert separating_text(points) == text


def test_every_output_shows_the_pattern(write):
    results = verify.check(write("claim.yaml", f"{SHIFT}check: indegree(Y) == 2^(s + 1)"), jobs=1)
    results.write("out")
    names = "results.json", "report.html", "report.md", "evidence/claim.md", "junit.xml"
    for text in [repr(results), *(Path("out", name).read_text("utf-8") for name in names)]:
        assert "off by a factor of 2 in all 7 enumerated cases" in text
