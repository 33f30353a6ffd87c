"""verify table. Expected values are closed forms, or come from plain Python on the same map."""

import csv
import io
import json
import shutil
import subprocess
from fractions import Fraction
from math import gcd
from pathlib import Path

import numpy as np
import pytest
from markdown_it import MarkdownIt

import verify as api

SQUARING = "state: {x: 0..N-1}\nstep: {x: x^2 % N}"
SHIFT = """
    system:
      state: {x: 0..size-1}
      step: {x: x // 2^s}
    parameters: {s: 1..2, e: s..3}
    let: {size: 2^e, d: indegree(Y)}
    forall: Y in states
    check: d <= size
    """
LEAVES = "count(Y for Y in states if indegree(Y) == 0)"
AWKWARD = ["-m | 1", "m ⊕ ~3 & 7 % 5", "m << 2 >> 1", "1/(m-4)", "m--2^70", "(m,)"]


@pytest.fixture
def table(verify):
    def table(system, *expressions, at="", options=""):
        settings = [word for setting in at.split("; ") if setting for word in ("--set", setting)]
        return verify("table", system, *expressions, *settings, "--jobs", 1, *options.split())

    return table


@pytest.fixture
def rows(table):
    def rows(*arguments, at="", options=""):
        done = table(*arguments, at=at, options=f"--format csv {options}")
        assert done.status == 0, done.errors
        return list(csv.reader(io.StringIO(done.output)))

    return rows


def words(text):
    return [line.split() for line in text.splitlines() if line and not line.startswith("--")]


def test_csv_has_a_row_for_each_point_and_the_expressions_as_typed(rows):
    header, *found = rows("lcg", LEAVES, "m  *a", at="m=4..6; a=2, 3")
    assert header == ["m", "a", LEAVES, "m  *a"]
    points = [(m, a) for m in (4, 5, 6) for a in (2, 3)]
    assert found == [[str(x) for x in (m, a, m - m // gcd(a, m), m * a)] for m, a in points]


def test_kernels_give_wide_negative_and_compound_values_exactly(write):
    expressions = [
        "-2^200 * sum(f(X)[1] for X in states) / 7",
        "sorted(set(indegree(Y) for Y in states))",
        "tuple((f(x), f(x + 1)) for x in 0..1)",
        "all(indegree(Y) <= 2 for Y in states)",
    ]
    found = api.table(write("squaring.yaml", SQUARING), expressions, {"N": "3..9"}, jobs=1).rows
    assert [row["N"] for row in found] == list(range(3, 10))
    for row in found:
        images = [x * x % row["N"] for x in range(row["N"])]
        degrees = sorted({images.count(y) for y in range(row["N"])})
        pairs = tuple(((images[x],), (images[x + 1],)) for x in (0, 1))
        expected = [Fraction(-(2**200) * sum(images), 7), tuple(degrees), pairs, degrees[-1] <= 2]
        assert [row[each] for each in expressions] == expected


def test_a_graph_too_large_for_the_exact_evaluator_gives_no_warning(table):
    done = table("lcg", LEAVES, at="m=2^22; a=12", options="--format csv")
    assert (done.output.split(",")[-1], done.errors) == (f"{3 * 2**20}\n", "")


def test_what_cannot_be_compiled_is_exact_and_gives_a_warning(table):
    wide = "sum(2^3000 * indegree(Y) for Y in states) / 2^3000"
    done = table("lcg", wide, at="m=300; a=2", options="--no-cache")
    assert words(done.output)[-1] == ["300", "2", "300"]
    assert done.errors.startswith("warning: expression 1: ")


def test_a_float_is_shown_with_all_its_digits_and_another_fraction_is_not(rows, write):
    write("halving.yaml", "state: {x: float16(0..0.1)}\nstep: {x: float16(x / 2)}")
    expressions = "max(f(X)[1] for X in states)", "sum(1/4 for X in states if f(X) == X)"
    assert rows("halving.yaml", *expressions)[1] == [repr(float(np.float16(0.1)) / 2), "1/4"]


def test_a_cell_without_a_value_is_marked_and_explained(table, rows):
    given = {"at": "m=4..6; a=5", "options": "--max-states 5"}
    assert rows("lcg", "cycles", "1/(m - 4)", **given)[1:] == [
        ["4", "5", "4", "no value"],
        ["5", "5", "1", "1"],
        ["6", "5", "skipped", "1/2"],
    ]
    assert table("lcg", "cycles", "1/(m - 4)", **given).output.splitlines()[-2:] == [
        "cycles is skipped at m = 6, a = 5: a graph larger than --max-states.",
        "1/(m - 4) has no value at m = 4, a = 5: division by zero.",
    ]
    after_csv = table("lcg", "1/(m - 4)", at="m=4; a=1", options="--format csv").errors
    assert after_csv == "note: 1/(m - 4) has no value at m = 4, a = 1: division by zero.\n"


def test_a_map_that_leaves_its_states_has_no_values(rows, write):
    write("leaky.yaml", "state: {x: 0..N}\nstep: {x: 'min(x + 1, 3)'}")
    assert [row[1] for row in rows("leaky.yaml", "f(0)", at="N=2..3")[1:]] == ["no value", "(1)"]


def test_one_orbit_needs_no_graph(rows):
    # 1 + 2^30 has the order 2^10 modulo 2^40.
    assert rows("lcg", "period(1)", at="m=2^40; a=1 + 2^30")[1][-1] == "1024"


def test_a_cached_value_serves_only_its_own_map_and_limit(rows, write):
    for step, leaves in (("x^2 % N", "3"), ("x^3 % N", "4")):
        write("map.yaml", f"state: {{x: 0..N-1}}\nstep: {{x: {step}}}")
        assert [rows("map.yaml", LEAVES, at="N=7")[1][1] for _ in range(2)] == [leaves] * 2
    assert rows("map.yaml", LEAVES, at="N=7", options="--max-states 6")[1][1] == "skipped"


def test_a_claim_gives_its_system_names_and_ranges(rows, write):
    write("shift.yaml", SHIFT)
    points = [(1, 1), (1, 2), (1, 3), (2, 2), (2, 3)]
    assert rows("shift.yaml", "size")[1:] == [[f"{s}", f"{e}", f"{2**e}"] for s, e in points]
    assert rows("shift.yaml", "d", at="s=2; e=3; Y=1..2") == [
        ["s", "e", "Y", "d"],
        ["2", "3", "1", "4"],
        ["2", "3", "2", "0"],
    ]


def test_an_id_may_name_a_correction(rows):
    ids = "tree-size", "tree-size/corrected"
    assert [rows(each, "top", at="i=5")[1][-1] for each in ids] == ["4", "5"]


def test_two_varying_parameters_make_a_grid(table):
    done = table("lcg", "10*m + a", at="m=2..4; a=5 - m..3; c=0")
    assert done.output == (
        "10*m + a, at c = 0\n\n"
        "  m    a = 1    a = 2    a = 3\n"
        "---  -------  -------  -------\n"
        "  2                         23\n"
        "  3                32       33\n"
        "  4       41       42       43\n"
    )


def test_a_line_of_rows_is_one_side_of_a_grid(table):
    done = table("lcg", "m + a + c", at="(m, a)=(5, 2), (7, 3); c=0..1")
    assert words(done.output)[2:] == [["5", "2", "7", "8"], ["7", "3", "10", "11"]]


@pytest.mark.parametrize(
    ("at", "lines"),
    [("m=2..4; a=m - 1", 4), ("m=2..3; a=1..2; c=0..1", 9), ("m=2..3; a=1..20", 22)],
    ids=["a diagonal is a list", "so are three parameters", "a wide grid is turned"],
)
def test_the_shape_suits_the_points(table, at, lines):
    assert len(words(table("lcg", "m", at=at).output)) == lines


@pytest.mark.parametrize("name", ["text", "csv", "spreadsheet", "json", "markdown", "latex"])
def test_no_format_rounds(table, name):
    done = table(
        "lcg", "2^70 + 1", "1/3", "float32(0.1)", at="m=1; a=1", options=f"--format {name}"
    )
    for text in ("1180591620717411303425", "1/3", "0.100000001490116119384765625"):
        assert text in done.output


def test_json_keeps_values_exact_and_gives_reasons(table):
    done = table("lcg", "2^70", "1/(m-4)", "(m > 4,)", at="m=4, 6; a=1", options="--format json")
    first, second = json.loads(done.output)["points"]
    assert first["values"] == {"2^70": str(2**70), "1/(m-4)": None, "(m > 4,)": [False]}
    assert first["missing"] == {"1/(m-4)": {"mark": "no value", "reason": "division by zero"}}
    assert (second["parameters"], second["values"]["1/(m-4)"]) == ({"m": 6, "a": 1}, "1/2")


def test_a_spreadsheet_evaluates_no_heading_and_may_be_kept_from_changing_values(table, rows):
    expressions = "-m", "1/m", "10^15", "(m,)"
    assert rows("lcg", *expressions, at="m=2; a=1") == [
        ["m", "a", "'-m", "1/m", "10^15", "(m,)"],
        ["2", "1", "-2", "1/2", str(10**15), "(2)"],
    ]
    done = table("lcg", *expressions, at="m=2; a=1", options="--format spreadsheet")
    found = list(csv.reader(io.StringIO(done.output)))
    assert found[1] == ["2", "1", "-2", "'1/2", f"'{10**15}", "'(2)"]


def test_markdown_shows_each_expression_as_typed(table):
    text = table("lcg", *AWKWARD, at="m=4; a=1", options="--format markdown").output
    tokens = MarkdownIt().enable("table").parse(text)
    shown = [
        "".join(child.content for child in token.children if child.type != "html_inline")
        for token in tokens
        if token.type == "inline"
    ]
    assert shown[2:8] == AWKWARD
    assert shown[10:16] == ["-3", "4", "8", "no value", str(4 + 2**70), "(4)"]


def test_latex_has_no_special_character_of_an_expression(table):
    text = table("lcg", "m_1 % 2^m & 1", at="m=4; a=1; m_1=-3", options="--format latex").output
    assert r"\texttt{m{\char95}1 {\char37} 2{\char94}m {\char38} 1}" in text
    assert "$-$3" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_latex_compiles(table):
    text = table("lcg", *AWKWARD, at="m=4..5; a=1..2", options="--format latex").output
    Path("t.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{text}\end{{document}}")
    subprocess.run(["pdflatex", "-halt-on-error", "t.tex"], check=True, capture_output=True)


@pytest.mark.parametrize(
    ("system", "expression", "at", "message"),
    [
        ("lcg", "states", "m=3; a=1", "`count(...)` gives its size"),
        ("lcg", "tree(0)", "m=3; a=1", "this is a tree, which can only be compared"),
        ("lcg", "cylces", "m=3; a=1", "did you mean `cycles`?"),
        ("lcg", "cycles", "m=3", "add --set a=..."),
        ("lcg", "cycles", "m=3; a=1; cc=1", "no parameter `cc`, and no expression uses it"),
        ("lcg", "cycles", "m=1; a=1..m-1", "the range of `a` is empty"),
        ("lcg", "cycles", "m=0..3; a=1", "fails for m = 0"),
        ("lcg", "--fromat", "m=3; a=1", "there is no option --fromat"),
        ("shift.yaml", "max(d for Y in states)", "", "`d` depends on `Y` of `forall`"),
        ("shift.yaml", "size", "size=4", "defines `size`, which is no parameter"),
        ("shift.yaml", "d", "Y=true", "a value of `Y` must be a tuple"),
        ("rivest/corrected", "1", "", "has no corrected form"),
    ],
)
def test_bad_input_gets_a_clear_message(table, write, system, expression, at, message):
    write("shift.yaml", SHIFT)
    done = table(system, expression, at=at)
    assert (done.status, done.output) == (2, "")
    assert message in done.errors


def test_the_api_gives_what_the_command_prints(table):
    found = api.table("lcg", "1/(m - 4)", {"m": range(4, 7), "a": 1}, jobs=1)
    assert [row["1/(m - 4)"] for row in found.rows] == [None, 1, Fraction(1, 2)]
    printed = table("lcg", "1/(m - 4)", at="m=4..6; a=1", options="--format latex").output
    assert found.format("latex") == printed
    with pytest.raises(api.InputError, match="there is no format `xls`"):
        found.format("xls")
    with pytest.raises(api.InputError, match="at least one expression"):
        api.table("lcg", [], {"m": 3, "a": 1})
