"""The paper's closed forms are derived from the maps, and not from the printed formulas."""

import json
import re
import shutil
from dataclasses import replace
from functools import cache

import pytest
from ruamel.yaml import YAML

from tests.shipped_suites import claim_named
from verify.execution.options import Options
from verify.language.exact import Evaluator
from verify.language.syntax.printing import to_text
from verify.language.tree import Call, Named, walk
from verify.model.files import shipped
from verify.model.files.catalogue import load_claim, load_named
from verify.model.settings import read_settings
from verify.runner.stages.outcomes import outcomes
from verify.symbolic.deriving import derive

pytestmark = pytest.mark.xdist_group("derivations")  # they share what sympy has worked out

COMPARISONS = {
    **dict.fromkeys((f"property-{n}" for n in (3, 4, 6, 8, 9, 10, 14)), "equal"),
    **dict.fromkeys(("corollary-1", "proposition-1", "proposition-2", "proposition-3"), "equal"),
    **dict.fromkeys(("property-5", "property-13", "box-dimension"), "different"),
    "corollary-3": None,
}


@cache
def steps_of(claim):
    (derivation,) = claim.derivations
    found = derive(derivation)
    assert found.obstacle is None
    return dict(zip((step.head for step in derivation.steps), found.forms, strict=True))


@pytest.mark.parametrize(("name", "comparison"), COMPARISONS.items())
def test_the_graph_bears_out_each_form(results_of, name, comparison):
    (result,) = results_of(claim_named(name))
    assert (result.comparison, result.reason, result.skipped) == (comparison, None, 0)
    assert result.enumerated.verdict == "holds"


def test_every_numbered_statement_has_a_form_or_says_why_not():
    kinds = {"property": 18, "corollary": 3, "proposition": 3}
    names = [f"{kind}-{n}" for kind, last in kinds.items() for n in range(1, last + 1)]
    for claim in map(claim_named, names):
        assert bool(claim.derivations) != bool(claim.document.no_closed_form), claim.id


@pytest.mark.parametrize(
    ("name", "step", "form"),
    [
        ("property-5", "shift", "2^e_star"),
        ("property-9", "total", "2^e"),
        ("proposition-3", "total", "2^(m * e)"),
        ("property-10", "height", "e"),
        ("box-dimension", "dimension", "-1"),
    ],
)
def test_forms(name, step, form):
    assert to_text(steps_of(claim_named(name))[step]) == form


def edited(folder, name, system, before, after):
    """The shipped claim, about a map with one change."""
    text = shipped.systems()[system].read_text()
    assert text.count(before) == 1
    (folder / "edited.yaml").write_text(text.replace(before, after))
    claim = shipped.claims()[name].read_text()
    claim = re.sub(rf"system: {system}(?!-)", "system: edited.yaml", claim)
    (folder / "claim.yaml").write_text(claim)
    return load_claim(folder / "claim.yaml")


def test_what_is_derived_for_property_13_is_its_correction(tmp_path):
    text = shipped.claims()["property-13"].read_text()
    (tmp_path / "claim.yaml").write_text(text.replace("2^(e_y - m_f_hat)", "2^(m_f - e_y)"))
    assert derive(load_claim(tmp_path / "claim.yaml").derivations[0]).equal


def test_property_14s_assumptions_leave_out_no_case_of_its_correction():
    claim = load_named(["property-14"], read_settings(["m=3", "l=3..4", "m_f=2..3"])).claims[0]
    cases = claim.derivations[0].cases
    corrected, assumed = outcomes([claim.corrected, cases.concluding(cases.where)], Options(jobs=1))
    assert corrected.checked == assumed.checked > 0


@pytest.mark.usefixtures("uncounted")
@pytest.mark.parametrize(
    ("name", "system", "before", "after", "step", "value"),
    [
        ("property-6", "hdbm", "k) / 2^(m-1)", "k) / 2^m", "d", 2**3),
        ("property-6", "hdbm", "2 * x[i] -", "x[i] / 3 -", "d", 3**2 * 2**2),
        ("property-3", "baker", "p[n] * y", "p[n] * y / 3", "d", 3 * 2**2),
        ("property-5", "baker", "(x - E[n])", "3 * (x - E[n])", "shift", 3 * 2**2),
        ("property-8", "hdbm", "k) / 2^(m-1)", "k) / 2^m", "b", 2**3),
        ("property-10", "hdbm", "2 * x[i] -", "4 * x[i] -", "height", 6 // 2),
        ("property-9", "hdbm", "k) / 2^(m-1)", "k) / 2^m", "height", 6 // 3),
        ("proposition-3", "hdbm", "k) / 2^(m-1)", "k) / 2^m", "height", 6 // 3 + 6),
        ("proposition-3", "hdbm", "2 * x[i] -", "4 * x[i] -", "height", 6 // 2 + 6 // 2),
        ("box-dimension", "baker", "p[n] * y", "p[n]^2 * y", "mean", 5**2),
    ],
)
def test_another_step_gives_another_form(tmp_path, name, system, before, after, step, value):
    evaluate = Evaluator({"m": 3, "e": 6, "e_star": 2, "k": 5})
    assert evaluate(steps_of(edited(tmp_path, name, system, before, after))[step]) == value
    assert evaluate(steps_of(claim_named(name))[step]) != value


@cache
def data_in(path):
    return YAML(typ="base").load(path)


DERIVATIONS = [
    (name, at)
    for name, path in shipped.claims().items()
    if "derive" in path.read_text("utf-8")
    for at, entry in enumerate(data_in(path).get("derive", []))
    if "printed" in entry
]


def rewritten(folder, claim, at, let, **keys):
    """The claim with only this derivation, in which some names and keys have other values."""
    data = dict(data_in(claim.path))
    for key in ("survivors", "corrected"):
        data.pop(key, None)
    entry = data["derive"][at]
    let = {str(head): str(body) for head, body in let.items()}
    data["derive"] = [entry | keys | {"let": entry.get("let", {}) | let}]
    shutil.copy(shipped.PAPER / "paper.yaml", folder)
    (folder / "claim.yaml").write_text(json.dumps(data, ensure_ascii=False, indent=1), "utf-8")
    return load_claim(folder / "claim.yaml")


def one_more(node):
    """Texts of a number or a tuple, in each of which one item is larger by one."""
    if not (isinstance(node, Call) and node.function == "(,)"):
        return [f"({to_text(node)}) + 1"]
    items = [to_text(item) for item in node.arguments]
    return [
        f"({', '.join([*items[:at], changed, *items[at + 1 :]])},)"
        for at, item in enumerate(node.arguments)
        for changed in one_more(item)
    ]


def names_in(*roots):
    return {node.name: node for node in walk(*roots) if isinstance(node, Named) and node.name}


def changes_to(derivation):
    """Yields changes to the printed formula and to each `let` name that it uses.

    Each is the changed names, the changed keys, and whether the name also selects the branch.
    """
    for printed in one_more(derivation.printed):
        yield {}, {"printed": printed}, False
    made_of, picking = names_in(derivation.printed), names_in(*derivation.branch.values())
    # The names that the system reads define the map, and so are no part of the answer.
    of_the_map = names_in(*derivation.cases.map.arguments.values())
    for head, body in derivation.cases.document.let.items():
        if (name := head.partition("(")[0]) in made_of.keys() - of_the_map.keys():
            is_tuple = made_of[name].type.kind == "tuple"
            larger = f"tuple(item + 1 for item in ({body}))" if is_tuple else f"({body}) + 1"
            yield {head: larger}, {}, name in picking


def at_few_points(claim):
    (derivation,) = claim.derivations
    points = derivation.cases.points
    cases = replace(derivation.cases, points=points[:: len(points) // 16 + 1])
    return replace(claim, derivations=(replace(derivation, cases=cases),))


@pytest.mark.usefixtures("uncounted")
@pytest.mark.parametrize(("name", "at"), DERIVATIONS)
def test_no_change_to_a_printed_formula_leaves_it_equal(tmp_path, results_of, name, at):
    """A derivation that borrowed from the answer would change along with it."""
    claim = claim_named(name)
    # A wrong formula differs anyway, so the changes start from its correction.
    corrected = claim.document.corrected.let if claim.corrected else {}
    (derivation,) = rewritten(tmp_path, claim, at, corrected).derivations
    before = derive(derivation)
    for let, keys, picks_the_case in changes_to(derivation):
        changed = rewritten(tmp_path, claim, at, corrected | let, **keys)
        after = derive(*changed.derivations)
        assert after.obstacle is None, (let, keys)
        if not before.equal:
            assert to_text(after.forms[-1]) == to_text(before.forms[-1]), (let, keys)
        if after.equal:
            # Both sides may move to another strip or cell together, but then `check` fails.
            assert picks_the_case, (let, keys)
            (result,) = results_of(at_few_points(changed))
            assert result.comparison != "equal" or result.enumerated.verdict != "holds", let
