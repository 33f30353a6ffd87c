"""Numbers as states, patterns, rows of parameters, vectors and grids."""

import json
import shlex
from itertools import product

import pytest

from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError

DOUBLING = "system: lcg\nparameters: {m: 12, a: 2}\n"  # 0 -> 0, and 4 -> 8 -> 4
ROWS = "system: lcg\nparameters:\n  (m, a): [(11, 2), (7, 3), (11, 3)]\ncheck: period(1) == m - 1\n"


def pairs(claim, names="ma"):
    return [tuple(point[name] for name in names) for point in claim.points]


def entries(run):
    return json.loads(run.output)["claims"]


@pytest.mark.parametrize(
    "condition",
    [
        "f(X) == 2 * X % 12",
        "f(f(X) // 2) == f(X) and -X <= 0 <= X",
        "X in 0..11 and 7 in states and 12 not in states",
        "(X in (2, 8)) == (X in preimages(4))",
        "(f(1), f(2)) == (2, 4) and tuple(preimages(4)) == (2, 8)",
        "sum(preimages(4)) == 10 and max(Y for Y in states) == 11",
        "(X if X > 5 else 6) >= 6 and (6 if X > 5 else X) <= 6",
        "tuple(1..12)[X + 1] == X[1] + 1 and count(X) == 1",
        "count(level(4, f(1))) == 2",
    ],
)
def test_a_state_of_one_coordinate_stands_for_its_number(load, tally, condition):
    assert tally(load(f"{DOUBLING}forall: X in states\ncheck: {condition}")) == (12, 0)


@pytest.mark.parametrize("condition", ["X + 1 > 0", "f(X) == 7", "period(1) == 1", "1 in states"])
def test_a_longer_state_does_not(load, condition):
    with pytest.raises(InputError, match="takes"):
        load(f"system: cat\nparameters: {{N: 3}}\nforall: X in states\ncheck: {condition}")


def test_a_counterexample_shows_numbers_and_patterns_as_they_were_typed(verify, write):
    write(
        "one.yaml",
        f"{DOUBLING}forall: X in states\ncheck: period(1) > X\nwitness: {{m: 12, a: 2, X: 9}}",
    )
    write(
        "two.yaml",
        "system: cat\nparameters: {N: 3}\nforall: (x, y) in states\n"
        "check: f((x, y))[1] >= x\nwitness: {N: 3, x: 2, y: 2}",
    )
    one, two = entries(verify("check", "one.yaml", "two.yaml", "--json"))
    [comparison] = one["counterexample"]["comparisons"]
    assert (comparison["left"], comparison["right"]) == ("period(1)", "X")
    assert one["witness"]["variables"] == {"X": [9]}
    failing = [(x, y) for x, y in product(range(3), repeat=2) if (x + y) % 3 < x]
    assert tuple(two["counterexample"]["variables"].values()) == failing[0]
    assert (two["failed"], two["witness"]["variables"]) == (len(failing), {"x": 2, "y": 2})
    assert two["encoding"]["forall"] == ["(x, y) in states"]


def test_a_derivation_names_the_items_of_a_pattern(verify, write):
    derive = "derive: [{steps: {d: 2*y - x + x}, printed: y}]"
    write("c.yaml", f"forall: (x, y) in ((1, 0), (1, 2))\ncheck: x > 0\n{derive}")
    [found] = entries(verify("check", "c.yaml", "--json"))[0]["derivations"]
    assert (found["derived"], found["difference"]["variables"]) == ("2 * y", {"x": 1, "y": 2})


def test_a_pattern_in_a_fold(load, tally):
    check = "sum(x * y for (x, y) in states if x < y) == 1*2 + 1*3 + 2*3"
    assert tally(load(f"system: cat\nparameters: {{N: 4}}\ncheck: {check}")) == (1, 0)


@pytest.mark.parametrize(
    ("binding", "cause"),
    [
        ("(x, y, z) in states", "names 3 coordinate"),
        ("(x, y) in 1..3", "must run over tuples"),
        ("(x, x) in states", "a name twice"),
        ("(x, N) in states", "defined twice"),
        ("x, y in states", "in brackets"),
    ],
)
def test_a_pattern_that_does_not_fit(load, binding, cause):
    with pytest.raises(InputError, match=cause):
        load(f"system: cat\nparameters: {{N: 3}}\nforall: {binding}\ncheck: true")


def test_a_pattern_never_ignores_a_coordinate(load, tally):
    claim = load("system: hdbm\nparameters: {m: 3, e: 1}\nforall: (x, y) in states\ncheck: x < 2")
    with pytest.raises(InputError, match="must have 2 item"):
        tally(claim)


@pytest.mark.parametrize(
    ("settings", "points"),
    [
        ([], [(11, 2), (7, 3), (11, 3)]),
        (["m=11"], [(11, 2), (11, 3)]),
        (["a=3", "m=5,7"], [(5, 3), (7, 3)]),
        (["(a,m)=(2, 5), (2, 13)"], [(5, 2), (13, 2)]),
    ],
)
def test_rows_under_settings(load, settings, points):
    assert pairs(load(ROWS, *settings)) == points


def test_rows_mix_types_ranges_and_other_lines(load):
    claim = load("""
        parameters:
          k: [1, 2]
          (n, p): [(k..2, (1/2, 1/2)), (5, (1,))]
          j: n + k
        check: sum(p) == 1
    """)
    assert pairs(claim, "knj") == [(1, 1, 2), (1, 2, 3), (1, 5, 6), (2, 2, 4), (2, 5, 7)]


RANGED = """
parameters:
  k: 2
  (a, b): [(1..3, 1..a), (2, 7), (8, 23)]
check: a + b + k > 0
"""


@pytest.mark.parametrize(
    ("settings", "points"),
    [
        ([], [(1, 1), (2, 1), (2, 2), (3, 1), (3, 2), (3, 3), (2, 7), (8, 23)]),
        (["a=8"], [(8, 23)]),
        (["a=2"], [(2, 1), (2, 2), (2, 7)]),
        (["a=8,4"], [(8, 23), (4, 1), (4, 2), (4, 3), (4, 4)]),
        (["b=3"], [(3, 3)]),
        (["b=9"], [(1, 9), (2, 9), (3, 9)]),
        (["b=a+k"], [(1, 3), (2, 4), (3, 5)]),
    ],
)
def test_a_value_that_no_row_has_takes_the_place_of_a_range(load, settings, points):
    assert pairs(load(RANGED, *settings), "ab") == points
    lines = ", ".join(f"{each[0]}: [{each[2:]}]" for each in settings)
    assert pairs(load(f"{RANGED}corrected: {{parameters: {{{lines}}}}}").corrected, "ab") == points


def test_a_variant_turns_one_name_of_the_rows_into_a_let(load):
    claim = load(f"{RANGED}corrected: {{let: {{b: 5}}}}").corrected
    assert claim.points == tuple({"k": 2, "a": a} for a in (1, 2, 3, 8))


@pytest.mark.parametrize(
    ("check", "status"), [("b > 22 or a < 8", "proved"), ("b < 99 or a < 8", "refuted")]
)
def test_the_last_name_of_rows_may_be_unbounded(verify, write, check, status):
    write("c.yaml", RANGED.replace("a + b + k > 0", check) + "unbounded: b")
    [entry] = entries(verify("check", "c.yaml", "--prove", "--json"))
    assert entry["proof"]["status"] == status
    start = "(1 if a in 1..3 else 7 if a == 2 else 23)"
    assert entry["proof"]["scope"] == f"for every b >= {start}, with k = 2 and a in [1..3, 2, 8]"


def test_named_rows_are_set_whole(verify, write):
    write("c.yaml", "parameters:\n  (a, b): [(1, 2), (5, 3)]\n  size: (a, b)\ncheck: a < b")
    run = verify("check", "c.yaml", "--set", "size=(9, 4)", "--json")
    [entry] = entries(run)
    assert [each["parameters"] for each in entry["points"]] == [{"a": 9, "b": 4, "size": [9, 4]}]
    assert "warning" not in run.errors
    [again] = entries(verify(*shlex.split(entry["counterexample"]["command"])[1:], "--json"))
    assert again["points"] == entry["points"]
    assert "`a` is part of `size`" in verify("check", "c.yaml", "--set", "a=1").errors


def test_a_correction_replaces_rows_or_lines(load):
    lines = load(f"{ROWS}expect: refuted\ncorrected:\n  parameters: {{a: 2, m: [3, 5]}}")
    rows = load(f"{DOUBLING}check: m > a\ncorrected:\n  parameters:\n    (m, a): (5, 2)")
    assert (pairs(lines.corrected), pairs(rows.corrected)) == ([(3, 2), (5, 2)], [(5, 2)])


@pytest.mark.parametrize(
    ("text", "settings", "cause"),
    [
        (ROWS, ["m=13"], "no row of .m, a. has m = 13; set `a` too"),
        (ROWS, ["m=7", "(m, a)=(7, 3)"], "set twice"),
        (ROWS.replace("(7, 3)", "(7, 3, 1)"), [], "has 2 values, not 3"),
        (ROWS.replace("(7, 3)", "7"), [], "is a tuple, but this is a number"),
        (ROWS.replace("(7, 3)", "tuple(1..3)"), [], "is not a row"),
        (ROWS.replace("(7, 3)", "(7, true)"), [], "the first value of `a` is a number"),
        (ROWS.replace("(7, 3)", "(0, 3)"), [], "requires m"),
        (ROWS + "corrected: {parameters: {a: 5}}", [], "no row of .m, a. has a = 5"),
        (ROWS + "unbounded: m", [], "must be last in"),
        (ROWS.replace("(7, 3)", "(a, 3)"), [], "may use only those above"),
    ],
)
def test_rows_that_do_not_fit(load, text, settings, cause):
    with pytest.raises(InputError, match=cause):
        load(text, *settings)


def test_the_commands_of_a_report_find_the_same_rows(verify, write):
    write("rows.yaml", ROWS)
    [entry] = entries(verify("check", "rows.yaml", "--set", "m=11", "--json"))
    assert entry["encoding"]["parameters"] == {"(m, a)": "(11, 2), (11, 3)"}
    for command, count in ((entry["command"], 2), (entry["counterexample"]["command"], 1)):
        [again] = entries(verify(*shlex.split(command)[1:], "--json"))
        assert len(again["points"]) == count
        assert again["counterexample"]["parameters"] == {"m": 11, "a": 3}  # 3^5 is 1 modulo 11


PROVED = """
    parameters:
      (a, b): [ROWS]
      n: 1..3
    forall: x in 1..n
    check: a * x < b * x
    unbounded: n
"""


def test_a_proof_covers_the_rows_and_the_gate_misses_a_lost_one(verify, write):
    write("claims/c.yaml", PROVED.replace("ROWS", "(1, 2), (3, 4)"))  # a = 3, b = 2 would fail
    [entry] = entries(verify("run-all", "claims", "--prove", "--json", "--out", "old"))
    assert entry["proof"]["scope"] == "for every n >= 1, with (a, b) in [(1, 2), (3, 4)]"
    assert entry["proof"]["status"] == "proved"
    for rows, status in (("(3, 4), (5, 6), (1, 2)", 0), ("(1, 2), (1, 4)", 1)):
        write("claims/c.yaml", PROVED.replace("ROWS", rows))
        run = verify("run-all", "claims", "--prove", "--baseline", "old/results.json")
        assert run.status == status, run


def images(claim):
    graph = Evaluator(claim.points[0]).graph(claim.map)
    return {state: graph.f(state) for state in graph.states}


def test_a_vector_counts_from_its_own_start(load):
    claim = load("""
        system:
          let:
            last(v): v[1]
          state:
            k: 0..1
            x[i in -1..1]: 0..1
          step:
            k: last(x)
            x[j]: x[j - 1] if j > -1 else k
        check: true
    """)
    assert images(claim) == {s: s[-1:] + s[:-1] for s in product((0, 1), repeat=4)}


GRID = """
    system:
      state:
        c[i in 0..1, j in 1..3]: 0..1
      step:
        c[i, j]: STEP
    check: true
"""


def test_a_grid_is_laid_out_row_by_row(load):
    claim = load(GRID.replace("STEP", "c[1 - i, j] if sum(c) > 0 else 1"))
    right = {s: s[3:] + s[:3] if any(s) else (1,) * 6 for s in product((0, 1), repeat=6)}
    assert images(claim) == right


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("c[0, j + 1]", "index 4 is outside 1..3"),
        ("c[i + 1]", "takes 2 indices"),
        ("(c if i > 0 else tuple(c))[1]", "may count differently"),
    ],
)
def test_an_index_that_does_not_fit(load, step, cause):
    with pytest.raises(InputError, match=cause):
        images(load(GRID.replace("STEP", step)))
