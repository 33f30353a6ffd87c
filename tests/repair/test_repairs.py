"""Wrong claims whose right form is a theorem, and wrong claims that have no short repair.

CI or VERIFY_FUZZ adds most of them, and three of the paper's claims.
"""

import json
import os

import pytest

LONG = pytest.mark.skipif(
    not (os.environ.get("CI") or os.environ.get("VERIFY_FUZZ")), reason="set VERIFY_FUZZ to run it"
)


def on(step, size="N"):
    return f"system:\n  state:\n    x: 0..{size}-1\n  step:\n    x: {step}\n"


LCG, EACH = "system: lcg\n", "forall: X in states\n"
PLUS_ONE, IMAGES = on("(x^2 + 1) % N"), "count(X for X in states if indegree(X) > 0)"

# Each has the claim up to its check, the wrong check, and the correction.
REPAIRS = {
    "a solved side": (
        "parameters: {n: 1..12}\n",
        "sum(i for i in 1..n) == n^2 / 2",
        {"check": "sum(i for i in 1..n) == (n^2 + n) / 2"},
    ),
    "a solved exponent": (
        on("x // 2^s", "2^e") + "parameters: {e: 3..6, s: 1..e, t: 0..1}\n",
        f"{IMAGES} * 4^t == 2^e",
        {"check": f"{IMAGES} * 4^t == 2^(e + 2 * t - s)"},
    ),
    "a solved bound": (
        on("x // (2*s + 1)") + "parameters: {s: 1..6, N: [40, 50]}\n" + EACH,
        "indegree(X) <= s",
        {"check": "indegree(X) <= 2 * s + 1"},
    ),
    "primality": (
        LCG + "parameters: {m: 2..18, a: 1..m-1}\n",
        "iterate(1, m - 1) == 1",
        {"where": "isprime(m)"},
    ),
    "a condition on a variable": (
        LCG + "parameters: {e: 3..6, m: 2^e, a: 5}\n" + EACH,
        "period(X) == 2^(e - 2)",
        {"where": "X % 2 == 1"},
    ),
    "an edit and a hypothesis": (
        LCG + "parameters: {m: 2..12, c: 1..m-1, a: 1}\n",
        "period(0) == m - 1",
        {"where": "gcd(m, c) == 1", "check": "period(0) == m"},
    ),
}
MORE_REPAIRS = {
    "an inequality between coordinates": (
        "system:\n  state: {x: 0..N, y: 0..N}\n  step:\n    x: min(x, y)\n    y: max(x, y)\n"
        "parameters: {N: 2..7}\nforall: (x, y) in states\n",
        "depth((x, y)) == 0",
        {"where": "x <= y"},
    ),
    "swapped arguments": (
        LCG + "parameters: {m: primes(3..14), a: 2..m-1}\n",
        "period(1) == order(m, a)",
        {"check": "period(1) == order(a, m)"},
    ),
    "a wrong exponent": (
        LCG + "parameters: {e: 3..9, m: 2^e, a: 5}\n",
        "period(1) == 2^(e - 1)",
        {"check": "period(1) == 2^(e - 2)"},
    ),
    "off by one, at rows": (
        LCG + "parameters:\n  (m, a): [(7, 3), (11, 2), (13, 2), (17, 3), (19, 2), (23, 5)]\n",
        "period(1) == m",
        {"check": "period(1) == m - 1"},
    ),
    "a wrong factor": (
        "system: cat\nparameters: {k: 1..4}\nlet: {N: 5^k}\n",
        "lcm(cycle_lengths) == 4 * 5^k",
        {"check": "lcm(cycle_lengths) == 2 * 5^k"},
    ),
    "a wrong sign": (
        LCG + "parameters: {m: primes(3..30), a: 1..m-1}\n" + EACH,
        "(m + 1) % period(X) == 0",
        {"check": "(m - 1) % period(X) == 0"},
    ),
    "a power of a linear form": (
        "parameters: {n: 1..12}\n",
        "sum(8 * i for i in 1..n) + 1 == 4 * n",
        {"check": "sum(8 * i for i in 1..n) + 1 == (2 * n + 1)^2"},
    ),
    "an exponent inside a fold": (
        on("x // 2", "2^e") + "parameters: {e: 2..8}\n",
        "all(count(level(0, h)) == 2^h for h in 1..e)",
        {"check": "all(count(level(0, h)) == 2^(h - 1) for h in 1..e)"},
    ),
    "swapped coordinates": (
        "system:\n  state: {x: 0..N-1, y: 0..N-1}\n  step: {x: y, y: (x + y) % N}\n"
        "parameters: {N: 2..12}\nforall: (x, y) in states\n",
        "f(((y - x) % N, x)) == (y, x)",
        {"check": "f(((y - x) % N, x)) == (x, y)"},
    ),
    "a bound off by one": (
        LCG + "parameters: {e: 1..9, m: 2^e, a: 2}\n" + EACH,
        "depth(X) <= e - 1",
        {"check": "depth(X) <= e"},
    ),
    "a bound that is seldom attained": (
        "system: cat\nparameters: {N: 2..55}\n",
        "lcm(cycle_lengths) <= 2 * N",
        {"check": "lcm(cycle_lengths) <= 3 * N"},
    ),
    "a strict bound": (
        LCG + "parameters: {e: 3..9, m: 2^e, a: 5}\nwhere: X % 2 == 1\n" + EACH,
        "period(X) > m / 4",
        {"check": "period(X) >= m / 4"},
    ),
    "divisibility": (
        on("x^k % N") + "parameters: {N: primes(3..50), k: 2..6}\n",
        "indegree(1) == k",
        {"where": "(N - 1) % k == 0"},
    ),
    "parity": (
        LCG + "parameters: {m: 2..7, a: 2}\n" + EACH,
        "indegree(X) == 1",
        {"where": "m % 2 == 1"},
    ),
    "a residue": (
        on("x^3 % N") + "parameters: {N: primes(2..100)}\n" + EACH,
        "indegree(X) == 1",
        {"where": "N % 3 != 1"},
    ),
    "coprimality": (
        on("x^k % N") + "parameters: {N: primes(3..40), k: 1..8}\n" + EACH,
        "indegree(X) == 1",
        {"where": "gcd(N - 1, k) == 1"},
    ),
    "an inequality": (
        on("x // 2", "2^e") + "parameters: {e: 2..8, n: 0..10}\n",
        "count(X for X in states if iterate(X, n) == 0) == 2^n",
        {"where": "n <= e"},
    ),
    "two conditions": (
        LCG + "parameters: {e: 2..5, m: 2^e, a: 1..15, c: 0..7}\n",
        "period(0) == m",
        {"where": "c % 2 == 1 and a % 4 == 1"},
    ),
    "no leaves": (
        on("x // 3^s", "3^e") + "parameters: {s: 1..3, e: s..5}\n" + EACH,
        "indegree(X) == 3^s",
        {"where": "indegree(X) > 0"},
    ),
    "an edit and a lower bound": (
        LCG + "parameters: {e: 1..12, m: 2^e, a: 3}\n",
        "period(1) == 2^(e - 1)",
        {"where": "e >= 3", "check": "period(1) == 2^(e - 2)"},
    ),
}
HOPELESS = {
    "no pattern": PLUS_ONE + "parameters: {N: 2..24}\ncheck: cycles == 1",
    "only a trivial bound": PLUS_ONE + f"parameters: {{N: 5..12}}\n{EACH}check: indegree(X) >= 1",
    "only the check itself": "parameters: {N: 2..12}\nforall: x in 0..N\ncheck: x < N - 3",
    "only the range itself": "parameters: {p: primes(2..61)}\ncheck: isprime(2^p - 1)",
    "only the check again": "parameters: {n: 1..12}\ncheck: (n + 1) % 2 == 0",
    "one case": "let: {p: '(1/2, 1/2, 1/3)'}\ncheck: sum(p) == 1",
}
MORE_HOPELESS = {
    "a bound that fits one range": PLUS_ONE
    + f"parameters: {{N: 2..80}}\n{EACH}check: period(X) <= 4",
    "only the small points": "parameters: {n: 1..60}\ncheck: isprime(n^2 + n + 41)",
    "a chaotic count": "system: logistic\nparameters: {e: 3..14}\ncheck: cycles == e",
    "many hypotheses to choose from": on("(x^2 + c) % N")
    + "parameters: {N: primes(5..60), c: 1..6}\ncheck: depth(0) <= isqrt(N)",
}


def listed(quick, slow):
    return [
        pytest.param(case, id=name, marks=[LONG] * (name in slow))
        for name, case in (quick | slow).items()
    ]


@pytest.mark.parametrize("case", listed(REPAIRS, MORE_REPAIRS))
def test_the_theorem_comes_first(suggest, case):
    start, check, right = case
    assert suggest(f"{start}check: {check}")["suggestions"][0]["corrected"] == right


@pytest.mark.parametrize("claim", listed(HOPELESS, MORE_HOPELESS))
def test_nothing_is_found_where_there_is_no_short_repair(suggest, claim):
    entry = suggest(claim)
    assert (entry["verdict"], entry["suggestions"]) == ("refuted", [])
    assert entry["searched"]["edits"] > 0


def test_a_hypothesis_is_the_weakest_of_its_form(suggest):
    # The n low bits of x are gone after n steps, so the count is right up to n = e + 2.
    claim = on("x // 2", "2^(e+2)") + "parameters: {e: 1..5, n: 0..9}\n"
    claim += "check: count(X for X in states if iterate(X, n) == 0) == 2^n"
    assert suggest(claim)["suggestions"][0]["corrected"] == {"where": "n <= e + 2"}


def test_an_edit_never_changes_the_map(suggest):
    # With N = 2^(e + 1) the check would hold, but of another map.
    claim = on("(x + 1) % N") + "parameters: {e: 1..6}\nlet: {N: 2^e}\ncheck: period(0) == 2 * 2^e"
    found = [each["corrected"] for each in suggest(claim)["suggestions"]]
    assert found and all(list(each) == ["check"] for each in found)


def test_a_failure_beyond_the_range_is_told(suggest):
    # The ranges keep s <= e without saying so.
    claim = on("x // 2^s", "2^e") + "parameters: {s: 1..3, e: 3..6}\n"
    [best, *_] = suggest(claim + "check: indegree(0) == 2^(s + 1)")["suggestions"]
    assert best["corrected"] == {"check": "indegree(0) == 2^s"}
    assert best["fails_at"]["s"] > best["fails_at"]["e"]


@LONG
def test_factoring_counts_against_the_limit_on_work(suggest):
    claim = "parameters: {n: 2..5}\nforall: k in 1..200\ncheck: totient(n * k + 2^70) % 4 == 0"
    assert suggest(claim)["searched"]["is_cut_short"]


@LONG
@pytest.mark.parametrize(
    ("name", "right"),
    [
        ("property-5", {"let": {"offset": "2^e_star"}}),
        ("property-12", {"where": "indegree(Y) > 0 and m <= m_f + 2"}),
        ("property-13", {"let": {"middle": "2^(m_f - e_y)"}}),
    ],
)
def test_the_papers_claims(verify, name, right):
    [entry] = json.loads(verify("suggest", name, "--json").output)["claims"]
    assert right in [each["corrected"] for each in entry["suggestions"][:3]]
