"""Kernels against the exact evaluator. VERIFY_FUZZ=20 tries 20 times as much random input.

A case that no kernel takes would agree for nothing, so each test also requires that enough do.
"""

import collections
import os
from fractions import Fraction
from functools import reduce
from itertools import product
from operator import or_

import pytest
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from tests.enumerator.formulas import EDGES, ON_NUMBERS, Formulas, call_text, claims
from verify.enumerator.compiler import integers, kernel, marks
from verify.enumerator.compiler.kernel import FUEL, BoundKernel, kernels_for
from verify.enumerator.compiler.lowering import Lowering
from verify.enumerator.compiler.ratios import Ratio
from verify.enumerator.compiler.values import lifted
from verify.enumerator.counter import Counter
from verify.enumerator.engine import Engine
from verify.enumerator.interpreter import tally_exactly
from verify.enumerator.question import Question
from verify.language.builtins import FOLDS, FUNCTIONS, GRAPH_WORDS
from verify.language.exact import Evaluator
from verify.language.formats import FORMATS
from verify.language.syntax.source import InputError, PastLimit
from verify.language.tree import Call, Fold, Graph, walk

SPAN = 3  # values of x, from the parameter `a` on


def fuzz(test, examples, number, **strategies):
    """Runs `test` on the same input every time, and shrinks what fails. `number` varies it."""
    count = examples * int(os.environ.get("VERIFY_FUZZ", "1"))
    chosen = settings(
        max_examples=count, database=None, deadline=None, suppress_health_check=list(HealthCheck)
    )
    seed(number)(chosen(given(**strategies)(test)))()


def words_of(integer):
    """Outputs hold one word each, so a wide value comes out in parts of 62 bits."""
    count = integer.width // 62 + 1
    return [(integer >> 62 * at) & (2**62 - 1) for at in range(count)] + [integer < 0]


def from_words(words):
    *parts, negative = words
    return sum(part << 62 * at for at, part in enumerate(parts)) - (negative << 62 * len(parts))


def value_kernel(claim, names):
    x, y = (binding.variable for binding in claim.bindings)

    def lower(points):
        lowering = Lowering(points)
        program, outputs = lowering.program, {}
        first = integers.constant(program, [point["a"] for point in points])
        lowering.bind(x, Ratio.of(first + integers.given(program, "x", SPAN - 1)))
        lowering.bind(y, Ratio.of(integers.given(program, "y", 5) - 2))
        for name, node in names.items():
            value, met = marks.apart(program, lambda node=node: lifted(program, lowering(node)))
            outputs[name, "doubt", 0] = met.get(marks.RECOUNT, first.like(0))
            guesses = [met[each] for each in marks.fallbacks(met)]
            outputs[name, "outgrown", 0] = reduce(or_, guesses, first.like(0))
            for part in ("top", "bottom"):
                words = words_of(getattr(value, part))
                outputs |= {(name, part, at): word for at, word in enumerate(words)}
        return outputs

    return kernels_for(lower, claim.points)


@pytest.fixture(scope="module", params=[0, 2**19], ids=["optimized", "quick"])
def either_tier(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kernel, "WORTH_OPTIMIZING", request.param)
        yield request.param


def compare_values(claim_of, texts, starts, b):
    """Holds each formula's kernel equal to the exact evaluator. Counts what was compared."""
    claim = claim_of(
        f"parameters: {{a: {starts}, b: {b}, c: [1, 2]}}\n"
        f"let: { {f'n{at}': text for at, text in enumerate(texts)} }\n"
        f"forall: [x in a..a+{SPAN - 1}, y in -2..3]\ncheck: true"
    )
    names = {text: claim.scope.value(f"n{at}", claim.check.place) for at, text in enumerate(texts)}
    seen = collections.Counter()
    for row, call in value_kernel(claim, names):
        seen["compiled" if isinstance(call, BoundKernel) else "not compiled"] += 1
        point = claim.points[row]
        for at, y in product(range(SPAN), range(-2, 4)) if isinstance(call, BoundKernel) else ():
            evaluate, outputs = Evaluator(point), {}
            for binding, value in zip(claim.bindings, (point["a"] + at, y), strict=True):
                evaluate.bind(binding.variable, value)
            for key, word in call({FUEL: 2**30, "x": at, "y": y + 2}, 1).items():
                outputs.setdefault(key[:2], []).append(word)
            for text, node in names.items():
                case = text, point, at, y
                try:
                    right = evaluate(node)
                except InputError:
                    assert outputs[text, "doubt"] == [1], case
                    seen["without a value"] += 1
                else:
                    assert outputs[text, "doubt"] == outputs[text, "outgrown"], case
                    if outputs[text, "outgrown"] == [1]:  # which gets a warning
                        seen["outgrown"] += 1
                        continue
                    top, bottom = (from_words(outputs[text, part]) for part in ("top", "bottom"))
                    assert Fraction(top, bottom) == right, case
                    seen["values"] += 1
    return seen


@pytest.mark.parametrize("name", ON_NUMBERS)
def test_every_function_of_numbers_has_a_kernel(claim_of, name):
    """Its arguments are whole and not, negative and not, small and past a machine word."""
    count = len(ON_NUMBERS[name].signature.slots)
    texts = [
        call_text(name, [first, *[rest] * (count - 1)])
        for first, rest in (("x", "y"), ("(y / 2)", "y"), ("y", "(y / 2)"))
    ]
    seen = compare_values(claim_of, texts, [-1, 2**64 - 1], 3)
    assert seen["values"] > seen["outgrown"] and not seen["not compiled"]


def test_random_formulas_have_the_same_values(claim_of, either_tier):
    formulas, seen = Formulas(large=("x", "a", "b"), small=("y", "c")), collections.Counter()
    start = st.builds(
        lambda sign, at: sign * at - 1,
        st.sampled_from([1, -1]),
        st.sampled_from([0, 1, 5, 100, *EDGES]),
    )

    def compare(texts, starts, b):
        seen.update(compare_values(claim_of, texts, starts, b))

    fuzz(
        compare,
        30,
        either_tier,
        texts=st.lists(st.integers(1, 3).flatmap(formulas.number), min_size=1, max_size=5),
        starts=st.lists(start, min_size=2, max_size=2),
        b=st.sampled_from([3, 16, -7, "5/6"]),
    )
    assert seen["compiled"] >= 2 * seen["not compiled"], seen
    assert seen["values"] >= 1000 and seen["without a value"] >= 20, seen


def outcome(count):
    try:
        return count()
    except InputError as error:
        assert not isinstance(error, PastLimit)
        return "error"


def compare_counts(claim):
    """Holds the tables, the counts and the first counterexample equal. Counts what was compared."""
    question, engine = Question(claim.bindings, claim.where, claim.check), Engine(2**22, workers=2)
    seen = collections.Counter()
    for subject in (question, claim.map):
        engine.kernels.prepare(subject, claim.points)
    engine.kernels.compile((each, at, 1) for each in (question, claim.map) for at in claim.points)
    for point in claim.points:
        evaluate = Evaluator(point)
        graph = evaluate.graph(claim.map)
        images = outcome(lambda graph=graph: [graph.f(state) for state in graph.states])
        tables = engine.graph(claim.map, point)
        ranks = outcome(lambda tables=tables: tables.successors.tolist())
        assert images == (ranks if ranks == "error" else [graph.states[r] for r in ranks])
        if images == "error":
            continue
        window = (0, evaluate(claim.bindings[0].domain).size), *question.everything[1:]
        right = outcome(lambda e=evaluate, w=window: tally_exactly(question, e, w, 2**22))
        counter = Counter(question, point, window, engine)
        found = outcome(lambda counter=counter: counter.tally(0))
        calls = [engine.kernels.at(subject, point).kernel for subject in (question, claim.map)]
        is_compiled = all(isinstance(call, BoundKernel) for call in calls)
        seen["compiled" if is_compiled else "not compiled"] += 1
        if "error" in (right, found):
            assert found == right, point
            seen["error"] += 1
            continue
        counts = [(t.cases, t.checked, t.failed, t.arms) for t in (found, right)]
        assert counts[0] == counts[1], point
        seen["refuted" if right.failed else "not refuted"] += 1
        if right.failed:
            for binding, at in zip(claim.bindings, right.first, strict=True):
                evaluate.bind(binding.variable, evaluate(binding.domain)[at])
            first = tuple(evaluate(binding.variable) for binding in claim.bindings)
            assert counter.first_failure() == first, point
    return seen


# A condition for each word that is no function of numbers, in which the word depends on the case.
# `partitions` takes parameters only, and `<join>` and `<product>` are in every system.
USES = {
    "==": "x % 3 == 1",
    "!=": "x % 3 != 1",
    "<": "X < (2, 1)",
    "<=": "x <= 2",
    ">": "x > 2",
    ">=": "X >= (2, 1)",
    "in": "x in 1..2",
    "not": "not x > 2",
    "(,)": "(x, 1) == X",
    "[]": "(4, 5)[x % 2 + 1] == 4",
    "..": "3 in 0..x",
    "round": "round(x / 2, nearest) == 0",
    "count": "count(0..x) + count(v for v in 0..x if v > 1) < 5",
    "floats": "count(floats(1, 0..3*x)) < 7",
    "partitions": "any(x * p[1] == 1 for p in partitions(2))",
    "<join>": "f(X) > X",
    **{f"<{name}>": f"count({name}(1..x/3)) % 3 == 0" for name in FORMATS},
    "<part>": "any(a < b for (a, b) in (X, f(X)))",
    "<offset>": "ring.f((x % 2, 1)) == (1, 1)",
    "<product>": "f(X) in states",
    "lookup": "lookup((3, 1, 4, 1, 5, 9, 2, 6, 5, 3), x + X[2]) > x",
    "isprime": "isprime(x)",
    "primes": "count(primes(2..x)) == 2",
    "divisors": "sum(divisors(x + 1)) > 2 * x",
    "digits": "digits(x, 2) < (1,)",
    "digits#3": "digits(x, 2, 3)[2] == 1",
    "sorted": "sorted(X) == X",
    "set": "count(set(X)) == 1",
    "mean": "mean(v*v for v in 0..x) < 3",
    "gcd": "gcd(6 + v*x for v in 0..x) == 1",
    "lcm": "lcm(1..x) < 12",
    "tuple": "tuple(x + v for v in 1..2) > (3, 0)",
    "sum": "sum(v / 2 for v in 0..x) < 2",
    "product": "product(x - v for v in 1..2) == 0",
    "min": "min(abs(v - 2) for v in 0..x) == 0",
    "max": "max(v % 3 for v in 0..x) == 2",
    "all": "all(v < 3 for v in 0..x)",
    "any": "any(v == 3 for v in 0..x)",
    "states": "X in states and x > 2",
    "f": "f(X) > X",
    "preimages": "(1, 1) in preimages(X)",
    "level": "count(level(X, 2)) > 0",
    "cycles": "x < cycles",
    "iterate": "iterate(X, x) == iterate(X, 2) or iterate(X, 10^30 + x) < X",
    "orbit": "(1, 1) in orbit(X) or sum(Y[1] for Y in orbit(X)) > 9",
    "cycle_lengths": "x in cycle_lengths or (x, 2) < cycle_lengths or cycle_lengths == (1, x)",
    "attractor": "attractor(X) < f(X)",
    "attractors": "X in attractors or any(A[1] > x for A in attractors)",
    "basin": "(x + 1, 0) in basin(X) and sum(Y[1] for Y in basin(X)) > 9",
    "tree": "tree(X) == tree(f(f(X)))",
    "full_tree": "tree(X) == full_tree(indegree(X), min(indegree(X), 1))",
    "shape": "shape == shape and x > 2",
}


@pytest.mark.parametrize("name", sorted({*FUNCTIONS.keys() - ON_NUMBERS, *FOLDS, *GRAPH_WORDS}))
def test_every_other_word_has_a_kernel(claim_of, name):
    condition = USES.get(name, f"{name}(X) > 1")  # as for `depth`
    claim = claim_of(
        "system: {state: {x: 0..5, y: 0..1}, step: {x: (x*x + y) % 6, y: x % 2}}\n"
        "systems: {ring: {system: {state: {'c[i in 0..1]': 0..1}, step: {'c[i]': 'c[1 - i]'}}}}\n"
        f"let:\n  x: X[1]\nforall: X in states\ncheck: {condition}"
    )
    nodes = walk(*claim.roots, into_maps=True)
    words = {
        n.word if isinstance(n, Graph) else n.function
        for n in nodes
        if isinstance(n, Call | Fold | Graph)
    }
    seen = compare_counts(claim)
    assert name in words and (seen["compiled"], seen["error"]) == (1, 0)


def test_random_claims_have_the_same_counts_and_first_counterexample(claim_of, either_tier):
    seen = collections.Counter()

    def compare(text):
        seen.update(compare_counts(claim_of(text)))

    fuzz(compare, 40, either_tier, text=claims())
    assert seen["compiled"] >= 2 * seen["not compiled"], seen
    assert seen["refuted"] >= 10 and seen["not refuted"] >= 10, seen
