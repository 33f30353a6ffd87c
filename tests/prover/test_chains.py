"""Permutations, link by link: against enumeration when small, and against Python when wide."""

import os
import re
from collections import Counter, defaultdict
from dataclasses import replace
from math import gcd
from random import Random

import pytest

from tests.prover.random_chains import CLAIMS, random_chain
from tests.prover.test_agreement import enumerated, solved
from verify.language.exact import Evaluator
from verify.mutation.operators import mutants
from verify.prover.chains.chain import chain_of
from verify.prover.families import Family, families
from verify.prover.search import Search
from verify.prover.smtlib.solver import Solver

ROUNDS = int(os.environ.get("VERIFY_TEST_ROUNDS", "1"))
ONTO, AT_MOST_ONE, AT_LEAST_ONE, _, DISTINCT, CANCELS = CLAIMS


def system(width, lets, **steps):
    """A system on words of `width` bits. M is their mask."""
    lines = ["system:", "  state:", *(f"    {name}: 0..2^{width}-1" for name in steps)]
    lines += ["  let:", *(f"    {line}" for line in [f"M: 2^{width} - 1", *lets]), "  step:"]
    return "\n".join([*lines, *(f"    {name}: {step}" for name, step in steps.items()), ""])


def finalizer(middle="a xor a >> 33", factor=0xC4CEB9FE1A85EC53):
    """MurmurHash3's finalizer on 64 bits, unless a link is changed."""
    lets = ["a: (x xor x >> 33) * 0xff51afd7ed558ccd & M", f"b: ({middle}) * {factor} % 2^64"]
    return system(64, lets, x="b xor b >> 33")


def around(middle):
    """A shorter chain, with one link on each side of `middle`."""
    return system(64, ["a: x * 5 & M", f"b: {middle}"], x="b xor b >> 33")


def verdict(claim, record=None):
    return Search(Family(claim, claim.points[0]), Solver(record)).verdict()


PERMUTATIONS = {
    "murmur64": finalizer(),
    "murmur32, inline": system(
        32,
        ["down(v, k): v xor v >> k"],
        x="down(down(down(x, 16) * 0x85ebca6b % 2^32, 13) * 0xc2b2ae35 & M, 16)",
    ),
    "xorshift64, without 0": system(
        64, ["a: (x xor x << 13) & M", "b: a xor a >> 7"], x="b xor (b << 17) % 2^64"
    ).replace("0..", "1.."),
    "xorshift128": system(
        32, ["t: (x xor x << 11) & M"], x="y", y="z", z="w", w="w xor w >> 19 xor t xor t >> 8"
    ),
    "xoshiro256, which reads an earlier value": system(
        64,
        ["u: c xor a", "v: d xor b"],
        a="a xor v",
        b="b xor u",
        c="(u xor b << 17) & M",
        d="rotl(v, 45, 64)",
    ),
    "two ARX rounds": system(
        32,
        [
            "a: (rotr(x, 8, 32) + y) & M xor 77",
            "b: rotl(y, 3, 32) xor a",
            "c: (rotr(a, 8, 32) + b) & M xor 99",
        ],
        x="c",
        y="rotl(b, 3, 32) xor c",
    ),
    "Feistel rounds within one word": system(
        64,
        [
            "F(v): (v * 0x9e3779b9 >> 7) % 2^32",
            "a: x >> 32 xor F(x % 2^32)",
            "b: x % 2^32 xor F(a)",
        ],
        x="a * 2^32 + b",
    ),
    "one Feistel round": system(32, [], x="y", y="x xor (y * 0x9e3779b9 xor y >> 5) & M"),
    "one mask for three links": system(64, [], x="((x xor 77) * 0x1b3 xor 99) * 0x100000001b3 & M"),
}


@pytest.mark.parametrize(
    ("name", "form"), list(zip(PERMUTATIONS, CLAIMS + CLAIMS[2:], strict=False))
)
def test_wide_permutations_hold(claim_of, name, form):
    assert verdict(claim_of(PERMUTATIONS[name] + form)).verdict == "holds"


def python_finalizer(x, middle, factor):
    a = (x ^ x >> 33) * 0xFF51AFD7ED558CCD % 2**64
    b = middle(a) * factor % 2**64
    return b ^ b >> 33


FAULTS = {
    "even multiplier": ("a xor a >> 33", lambda a: a ^ a >> 33, 6),
    "or for xor": ("a | a >> 33", lambda a: a | a >> 33, 5),
    "lost bit": ("a & M >> 1", lambda a: a % 2**63, 5),
    "one value": ("7 if a == 2^60 + 9 else a", lambda a: 7 if a == 2**60 + 9 else a, 5),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_faulty_link_gives_two_states_with_one_image(claim_of, name):
    text, middle, factor = FAULTS[name]
    (x,), (z,) = verdict(claim_of(finalizer(text, factor) + DISTINCT)).case.values
    assert x != z and python_finalizer(x, middle, factor) == python_finalizer(z, middle, factor)


def test_a_counterexample_lists_every_preimage(proved):
    result = proved(finalizer(factor=12) + AT_MOST_ONE)
    [state] = result.counterexample.states
    images = {python_finalizer(int(x), lambda a: a ^ a >> 33, 12) for (x,) in state.preimages}
    assert (state.indegree, images) == (4, {int(state.state[0])})


@pytest.mark.parametrize(
    ("middle", "is_missed"),
    [
        ("a xor a >> 0", lambda a: a != 0),
        ("a % M", lambda a: a == 2**64 - 1),
        ("7 if a == 2^60 + 9 else a", lambda a: a == 2**60 + 9),
    ],
)
def test_a_faulty_link_gives_a_leaf(claim_of, middle, is_missed):
    found = verdict(claim_of(around(middle) + AT_LEAST_ONE))
    [(y,)] = found.case.values
    assert found.verdict == "refuted" and is_missed(y ^ y >> 33)


def test_a_permutation_settles_only_what_follows_from_it(claim_of):
    for check in ("indegree(X) == 2", "f(X) != f(Z)", "f(X) != f(Z) or X != Z"):
        claim = claim_of(f"{finalizer()}forall: [X in states, Z in states]\ncheck: {check}")
        assert Search(Family(claim, {}), Solver()).trouble().verdict == "refuted"


def test_injective_links_that_leave_the_states_are_an_error(claim_of):
    claim = claim_of(finalizer().replace("0..2^64-1", "0..2^63-1") + ONTO)
    assert verdict(claim).verdict == "error"


def test_a_count_in_the_step_is_not_taken_for_a_constant(claim_of):
    text = system(10, ["a: (x + 1023 * count(i for i in 1..x)) % 1024"], x="a xor a >> 3")
    assert chain_of(claim_of(text + ONTO).map, {}, Solver()) is None


def test_random_chains_agree_with_enumeration(claim_of):
    verdicts, chained = Counter(), 0
    for seed in range(12 * ROUNDS):
        claim = claim_of(text := random_chain(Random(seed)) + CLAIMS[seed % len(CLAIMS)])
        graph, sources = Evaluator({}).graph(claim.map), defaultdict(list)
        for state in graph.states:
            sources[graph.f(state)].append(state)
        permutes = len(sources) == graph.states.size
        found = Search(Family(claim, {}), solver := Solver()).trouble()
        assert (found and found.verdict) == (None if permutes else "refuted"), text
        verdicts[permutes] += 1
        if chain := chain_of(claim.map, {}, solver):
            chained += 1
            assert chain.is_injective() == permutes, text
            target = Random(seed).choice(list(graph.states))
            assert sorted(chain.preimages(target, 2**12)) == sources[target], text
    assert min(verdicts[True], verdicts[False]) >= 3 * ROUNDS and chained >= 9 * ROUNDS


@pytest.mark.parametrize("form", [AT_MOST_ONE, DISTINCT])
def test_no_refuted_mutant_of_a_claim_about_a_permutation_is_proved(claim_of, form):
    claim = claim_of(system(4, ["a: (x xor x >> 1) * 5 & M"], x="a xor a >> 2") + form)
    killed = 0
    for each in mutants(claim.bindings, claim.where, claim.check, claim.points):
        mutant = replace(claim, bindings=each.bindings, where=each.where, check=each.check)
        if enumerated(mutant, {}) == "refuted":
            killed += 1
            assert solved(mutant, {}) == "refuted", each.description
    assert killed


def test_random_matrices_are_proved_for_every_e_only_if_they_permute(claim_of):
    proofs = 0
    for seed in range(20 * ROUNDS):
        random = Random(seed)
        a, b, c, d = (random.randint(-9, 9) for _ in range(4))
        base, factor = random.choice([2, 2, 3, 6]), random.choice([1, 1, 5])
        claim = claim_of(
            f"system:\n  let: {{N: {factor} * {base}^e}}\n  state: {{x: 0..N-1, y: 0..N-1}}\n"
            f"  step: {{x: ({a}*x + {b}*y + e) % N, y: ({c}*x + {d}*y) % N}}\n"
            f"parameters: {{e: 1..2}}\nunbounded: [e]\n{ONTO}"
        )
        [family] = families(claim)
        chain = chain_of(claim.map, {}, Solver(), family.assume)
        shown = bool(chain) and all(x.affine and x.affine.is_invertible for x in chain.links)
        size = factor * base
        images = {
            ((a * x + b * y) % size, (c * x + d * y) % size)
            for x in range(size)
            for y in range(size)
        }
        assert shown == (len(images) == size**2) == (gcd(a * d - b * c, size) == 1), (a, b, c, d)
        proofs += shown
    assert proofs >= 3


@pytest.mark.parametrize(
    "text",
    [
        "system: lcg\nparameters: {e: 1..3, a: 6364136223846793005, c: 1}\nlet: {m: 2^e}\n" + ONTO,
        "system: cat\nparameters: {e: 1..2, a: 40, b: -3}\nlet: {N: 2^e}\n" + CANCELS,
        "system: cat\nparameters: {e: 1..3, a: 6, b: 10}\nlet: {N: e}\n" + AT_LEAST_ONE,
        system("e", ["a: (x + y * y) & M"], x="(3 * y + a * a * a) % 2^e", y="a")
        + f"parameters: {{e: 1..2}}\n{ONTO}",
    ],
)
def test_proved_for_every_width(claim_of, text):
    [family] = families(claim_of(f"{text}\nunbounded: [e]"))
    assert Search(family, Solver()).trouble() is None


@pytest.mark.parametrize(
    ("last_row", "permutes"),
    [("b*x + (a*b + 1)*y", True), ("b*x + (a*b + 2)*y", False), ("b*x + (a + 1)*y", False)],
)
def test_a_matrix_may_have_unbounded_entries(claim_of, last_row, permutes):
    claim = claim_of(
        system("e", [], x="(x + a*y) & M", y=f"({last_row}) & M")
        + f"parameters: {{e: 1, a: 1, b: 1}}\nunbounded: [e, a, b]\n{ONTO}"
    )
    [link] = chain_of(claim.map, {}, Solver(), families(claim)[0].assume).links
    assert link.affine.is_invertible == permutes


def test_a_larger_matrix_is_invertible_just_if_it_permutes(claim_of):
    for seed in range(10 * ROUNDS):
        random = Random(seed)
        rows = [[random.randint(1, 4) for _ in "xyz"] for _ in "xyz"]
        steps = {
            v: f"({a}*x + {b}*y + {c}*z) % 5" for v, (a, b, c) in zip("xyz", rows, strict=True)
        }
        claim = claim_of(system(1, [], **steps).replace("2^1-1", "4") + ONTO)
        graph = Evaluator({}).graph(claim.map)
        [link] = chain_of(claim.map, {}, Solver()).links
        assert link.affine.is_invertible == (len(set(map(graph.f, graph.states))) == 125), rows


@pytest.mark.parametrize(
    ("states", "step"),
    [("0..e-1", "3 * x % e"), ("0..e", "(x + 1) % e"), ("0..2^e-1", "x * 3 % 2^(e-1)")],
)
def test_a_remainder_that_merges_states_at_some_width_is_refuted(claim_of, states, step):
    text = f"system: {{state: {{x: {states}}}, step: {{x: {step}}}}}\nparameters: {{e: 1..2}}\n"
    [family] = families(claim_of(f"{text}{AT_MOST_ONE}\nunbounded: [e]"))
    assert Search(family, Solver()).trouble().verdict == "refuted"


def test_cvc5_confirms_each_kind_of_query_about_a_link(claim_of):
    from tests.prover.test_second_solver import answer

    queries = {}

    def record(title, text, status):
        if about := re.match("(.*) under link", title):
            queries.setdefault((about[1], status), text)

    verdict(claim_of(around("7 if a == 2^60 + 9 else a") + AT_LEAST_ONE), record)
    assert len(queries) == 6
    for (kind, status), text in queries.items():
        assert answer(text) == status, kind
