"""What the referee's note says, on a small paper that uses every key of it."""

import re
from pathlib import Path

import pytest

from verify import load
from verify.execution.options import Options
from verify.language.syntax.source import InputError
from verify.model.files.catalogue import load_folder, load_named
from verify.model.proof import Proof, ProvedFamily
from verify.model.prose import formulas_in
from verify.model.results import ClaimResult, Paper, PointResult, Results
from verify.report import overview, report_files, summary
from verify.report.formats.listing import claim_text, suite_text
from verify.report.math.formulas import typeset
from verify.report.math.symbols import ungrouped
from verify.report.note import findings, reach
from verify.report.note.judgement import judgement
from verify.report.note.strength import strength
from verify.report.outline import Outline
from verify.report.prose import Changed, Formula, Notation, plain
from verify.runner.suite import run

MAP = "system: ../map.yaml\nparameters: {N: 2..8}\nforall: Y in states\n"
REFUTED = "expect: refuted\nwitness: {N: 4, Y: '(2,)'}\n"
FILES = {
    "map.yaml": "parameters: [N]\nstate: {x: 0..N-1}\nstep: {x: 2 * x % N}",
    "paper.yaml": """
paper: On doubling
note: A model encoded it.
typeset: true
symbols: {"indegree(Y)": "d[Y]", map.f: D}
main: [theorem-1]
numbered: [lemma-1, lemma-2, theorem-1]
sections: [{title: All, claims: [remark, typo]}]
figures:
  - {title: Eight, beside: theorem-1, system: map.yaml, parameters: {N: 8}, trees: ["(4,)"]}
""",
    "in/lemma-1.yaml": f"""{MAP}{REFUTED}check: indegree(Y) == 1
statement: Every $Y$ has $indegree(Y) == 1$.
fault: missing condition
finding: An even $N$ breaks it
by_hand: At $N == 4$, $f((1,)) == f((3,)) == Y$, as $x + N/2 == x$ shows. So $indegree(Y) == 2$.
corrected:
  title: $N$ must be odd
  statement: Every $Y$ has $indegree(Y) == 1$ if $N % 2 == 1$.
  where: N % 2 == 1
""",
    "in/lemma-2.yaml": f"{MAP}{REFUTED}check: indegree(Y) < 2\nfault: missing hypothesis\n"
    "same_cause_as: lemma-1",
    "in/theorem-1.yaml": f"{MAP}check: indegree(Y) <= 2\nuses: [lemma-1]",
    "in/remark.yaml": f"{MAP}check: indegree(Y) >= 0\nlabel: Eq. (3)",
    "in/typo.yaml": "check: 1 + 1 == 3\nexpect: refuted\nfault: misprint\nlabel: Eq. (4)",
    "in/ours.yaml": "check: 1 > 2\nexpect: refuted",
}


def written(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return folder


def checked_alone(folder, name, files):
    return run(load_named([str(written(folder, files) / name)]), Options(jobs=1))


@pytest.fixture(scope="module")
def paper(tmp_path_factory, own_cache):
    return run(load_folder(written(tmp_path_factory.mktemp("paper"), FILES)), Options(jobs=1))


def judged(results):
    return " ".join(map(plain, judgement(Outline(results))))


def test_the_judgement(paper):
    assert judged(paper) == (
        "We checked 3 numbered statements and 2 other claims by exact computation. "
        "The main result, Theorem 1, holds in every case that we checked. "
        "In all, 1 of the 3 numbered statements does. "
        "The checks cover finite ranges, and prove nothing beyond them. "
        "Changes are needed in 2 numbered statements. Lemmas 1 and 2 lack a condition. "
        "We give 1 of them a corrected form that holds where checked. "
        "Of the 2 other claims, 1 holds where checked, and 1 has only a misprint or slip. "
        "A model encoded it."
    )


@pytest.mark.parametrize(
    ("verdict", "told"),
    [
        ("refuted", "The main result, Theorem 1, does not stand as printed."),
        ("error", "Theorem 1 could not be checked"),
        ("inconclusive", "Theorem 1 could not be decided"),
        ("vacuous", "Theorem 1 had no case to test"),
    ],
)
def test_a_main_result_stands_only_if_it_holds(paper, verdict, told):
    results = paper.model_copy(deep=True)
    next(each for each in results.claims if each.id == "theorem-1").verdict = verdict
    assert told in judged(results) and "in every case that we checked" not in judged(results)
    assert "Not as expected: theorem-1." in overview(results)


def test_a_finding_in_markdown(paper):
    page = report_files(paper)["report.md"]
    for told in (
        "### 1. Lemma 1: An even $`N`$ breaks it",
        r"Every $`Y`$ has $`d_Y = 1`$ <ins>if</ins> $`\boxed{",
        "$`D ( 1 ) = D ( 3 ) = Y`$",
        "#### Lemma 2 (same cause)",
        "The state (2) has 2 preimages: (1) and (3).",
        "The argument for [Theorem 1](evidence/theorem-1.md) relies on this. Its conclusion still",
        "### 2. Eq. (4)",
    ):
        assert " ".join(told.split()) in " ".join(page.split())
    assert "ours" not in page.partition("## Questions of our own")[0]


def test_a_figure_stands_by_its_statement_with_its_tree_marked(paper):
    files = report_files(paper)
    assert re.search(r"## The main results\s+\[Theorem 1\].*\s+!\[", files["report.md"])
    assert ">height 2<" in files["figures/figure_1_1.svg"]  # 4 ← 2, 6 ← 1, 3, 5, 7
    assert files["report.html"].count("<figure") == 1


def test_run_all_prints_the_findings_and_check_the_correction(paper):
    brief = overview(paper)
    assert "1. Lemma 1, missing condition: An even N breaks it (also Lemma 2)" in brief
    assert len(brief.splitlines()) < 20 and "Counterexample" not in brief
    assert summary(paper) in overview(paper, verbose=True)
    lemma = summary(paper).partition("lemma-2")[0]
    assert re.findall("Counterexample: (.*?) .replayed", lemma) == ["N = 4, Y = (2)"]
    assert "Finding: An even N breaks it" in lemma
    assert "Correction: N must be odd\n    where: N % 2 == 1" in lemma


@pytest.mark.parametrize(
    ("formula", "cause"),
    [("indegree(Y) == 3", "is false at the witness"), ("1 / (N - 4) > 0", "cannot be checked")],
)
def test_a_check_by_hand_that_is_wrong_is_not_printed(tmp_path, formula, cause):
    wrong = FILES["in/lemma-1.yaml"].replace("So $indegree(Y) == 2$", f"So ${formula}$")
    results = checked_alone(tmp_path, "in/lemma-1.yaml", FILES | {"in/lemma-1.yaml": wrong})
    (warning,) = results.warnings
    assert f"lemma-1.yaml:10: `by_hand` is left out, since `{formula}` {cause}" in warning
    entry = Outline(results).entries[0]
    assert plain(findings.by_hand(Outline(results), entry)).startswith("Take N = 4 and Y = (2).")
    assert plain(findings.headline(entry)) == "An even N breaks it"  # by the paper file above it


@pytest.mark.parametrize(("typeset", "title"), [("true", "N is odd"), ("false", "$N$ is odd")])
def test_plain_text_drops_only_the_dollar_signs_of_formulas(tmp_path, typeset, title):
    files = {
        "paper.yaml": f"paper: P\ntypeset: {typeset}",
        "in/a.yaml": "title: $N$ is odd\nnote: $N$ is odd\ncheck: 1 < 2",
    }
    for folder in written(tmp_path, files), tmp_path / "in":
        suite = load_folder(folder)
        assert f"  {title}\n" in suite_text(suite)
        assert claim_text(suite.claims[0]).count(f" {title}\n") == 2
        assert load(folder)[0].title == title


def test_an_inline_system_is_named_as_in_the_definitions(tmp_path):
    claim = """
system: {state: {x: 0..3}, step: {x: 0}}
systems: {other: {system: {state: {x: 0..3}, step: {x: 1}}}}
check: cycles == other.cycles
"""
    files = report_files(checked_alone(tmp_path, "a.yaml", {"a.yaml": claim}))
    told = "where the map f is the system of a, and `other` is the system of a′:"
    assert told in files["evidence/a.md"] and "**the system of a′**" in files["evidence.md"]


def test_the_preimages_that_break_a_statement_are_shown_and_all_are_counted(tmp_path):
    claim = """
system: {state: {x: 0..99, y: 0..99}, step: {x: 0 if x % 50 == 0 else 1, y: 0 if y < 20 else 1}}
let: {Y: "(0, 0)"}
check: indegree(Y) > 0 and all(X != (50, 17) for X in preimages(Y))
expect: refuted
by_hand: $indegree(Y) == 40$
"""
    results = checked_alone(tmp_path, "a.yaml", {"a.yaml": claim})
    (facts,) = results.claims[0].counterexample.states
    assert facts.preimages[0] == [50, 17] and {x for x, _ in facts.preimages[1:]} == {0, 50}
    assert results.claims[0].by_hand and not results.warnings
    results.claims[0].by_hand = ""
    told = plain(findings.by_hand(outline := Outline(results), outline.entries[0]))
    assert (
        "40 preimages: the 40 states (x[1], x[2]) with x[1] in {0, 50} and x[2] in {0..19}" in told
    )
    assert "at X = (50, 17)" in told


def test_a_symbol_that_is_no_formula_is_named_with_its_line(tmp_path):
    with pytest.raises(InputError, match=r"a\.yaml:2"):
        checked_alone(tmp_path, "a.yaml", {"a.yaml": "check: 1 < 2\nsymbols: {x: '\\hat x'}"})


def test_dollar_signs_stay_text_unless_the_paper_file_asks(paper):
    results = paper.model_copy(deep=True)
    results.paper.typeset = False
    assert "An even $N$ breaks it" in report_files(results)["report.html"]
    assert Notation(has_formulas=True).prose("$5 or $6, $x$") == ["$5 or $6, ", Formula("x")]


def test_only_the_difference_between_two_statements_is_marked():
    notation = Notation(has_formulas=True)
    spans = notation.prose("The size is now $2^a$, always.", "The size is $2^b$, always.")
    assert [each for each in spans if not isinstance(each, str)] == [
        Changed(" now"),
        Formula("2^a", other="2^b"),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S(a + 1)^2", r"\vertT_{a+1}\vert^2"),
        ("twice(a + 1) * 3", r"(2(a+1)+0)\cdot3"),
        ("S(1, 2)", "S(1,2)"),
        ("Y + Y[1]", "Z+Y_1"),
        ("a / (b / c) / -d", "a/(b/c)/(-d)"),
        ("2 * a * 2 * 3", r"2a\cdot2\cdot3"),
        ("2 * zero", r"2\cdot0"),
    ],
)
def test_symbols_and_slashes_keep_the_meaning(text, expected):
    symbols = {"S(n)": "abs(T[n])", "twice(v)": "2 * (v) + 0", "Y": "Z", "Y[i]": "Y[i]"}
    pieces = typeset(text, symbols=(*symbols.items(), ("zero", "0")), in_prose=True)
    latex = "".join(piece.latex for piece in pieces).replace(" ", "")
    assert latex == expected


def evidence(points, **keys):
    listed = [PointResult(parameters={"m": m, "e": e}, **more) for m, e, more in points]
    claim = ClaimResult(id="a", verdict="holds", expected="holds", points=listed, **keys)
    outline = Outline(Results(claims=[claim]))
    return plain(strength(outline, outline.entries[0])).replace("\xa0", " ")


def test_the_table_says_no_more_than_was_checked():
    holds, solved = {"verdict": "holds"}, {"verdict": "holds", "by": "solver"}
    box = [(m, e, holds) for m in (2, 3) for e in (1, 2, 3)]
    assert evidence(box) == (
        "Checked, not proved, at all 6 combinations of m ∈ {2, 3} and e ∈ {1, 2, 3}."
    )
    more = [(2, 64, solved), (4, 1, {"verdict": "skipped"}), (5, 1, {"verdict": "vacuous"})]
    assert evidence(box + more, proof=Proof(status="unknown", scope="for every e >= 1")) == (
        "Checked, not proved, at 7 of the combinations of m ∈ {2, 3} and e ∈ {1, 2, 3, 64} "
        "(1 of them by a solver); 1 more skipped as too large."
    )
    families = [ProvedFamily(fixed={"m": 2})]
    proof = Proof(status="proved", scope="for every e >= m, with m = 2", families=families)
    assert evidence(box, proof=proof) == "Proved by a solver for every e >= m, at m = 2."
    proof.conditions = ["e >= m", "k in 0..e"]
    assert "e >= m with k in 0..e, at m = 2" in evidence(box, proof=proof)


def at_widths():
    """Five statements: proved, settled, corrected and settled, left open, and refuted."""

    def claim(name, verdict, points, **keys):
        listed = [PointResult(parameters={"m": m, "e": e}, verdict=v) for m, e, v in points]
        return ClaimResult(id=name, verdict=verdict, expected=verdict, points=listed, **keys)

    small, unknown = [(2, 4, "holds")], Proof(status="unknown", scope="", free=["e"], reason="why")
    wide = [(m, e, "holds") for m in (2, 3) for e in (32, 64)]
    uneven = [*small, *wide[:3], (3, 64, "skipped"), (4, 64, "vacuous")]
    claims = [
        claim("a", "holds", small, proof=Proof(status="proved", scope="for all", free=["e"])),
        claim("b", "holds", small + wide, proof=unknown),
        claim("c", "refuted", [(2, 64, "refuted")]),
        claim("c/corrected", "holds", uneven, proof=unknown),
        claim("d", "holds", [*small, (2, 64, "skipped"), (2, 32, "vacuous")], proof=unknown),
        claim("e", "refuted", [*wide, (4, 64, "refuted")]),
    ]
    widths = {"single": {"e": 32}, "double": {"e": 64}, "other": {"e": 64, "l": 11}}
    return Outline(Results(claims=claims, paper=Paper(title="", widths=widths)))


def test_the_table_says_at_which_real_widths_a_statement_is_settled():
    outline = at_widths()
    rows = [plain(strength(outline, each)).replace("\xa0", " ") for each in outline.entries]
    assert rows[1] == "Settled, not proved, at single and double, for m ∈ {2, 3}."
    assert rows[2].endswith(
        "Our correction is settled, not proved, at single, for m ∈ {2, 3}; and at double, for "
        "m = 2; 1 more skipped as too large."
    )
    assert rows[3] == (
        "Checked, not proved, at m = 2 and e = 4; 1 more skipped as too large. "
        "The solver found no proof for every e, because why."
    )
    assert "ettled" not in rows[4]


def test_the_table_counts_what_is_proved_or_settled_and_names_what_is_left():
    assert plain(reach.summary(at_widths())) == (
        "Of the 5 statements, corrected where need be, 1 is proved for every e and 2 are settled "
        "at a real width, each as far as its row says. That leaves d and e."
    )
    assert plain(reach.unproved(at_widths())) == (
        "The solver found no proof of b and c for every e, because why."
    )


@pytest.mark.parametrize("width", ["{e: 2^5}", "{}", "32", "{e: [32]}"])
def test_a_width_must_give_whole_numbers_to_parameters(write, verify, width):
    write("claims/a.yaml", "check: true")
    write("claims/paper.yaml", f"paper: P\nwidths:\n  single: {width}")
    done = verify("lint", "claims")
    assert done.status == 2 and "paper.yaml:3" in done.output + done.errors


def test_every_formula_in_the_shipped_prose_parses():
    files = (Path(__file__).parents[2] / "claims/li-tan").rglob("*.yaml")
    texts = [re.sub(r"\n +", " ", path.read_text("utf-8")) for path in files]
    lines = [line for text in texts for line in text.split("\n")]
    formulas = [formula for line in lines for formula in formulas_in(line)]
    assert 2 * len(formulas) == sum(text.count("$") for text in texts) > 0
    for formula in formulas:
        ungrouped(formula)
