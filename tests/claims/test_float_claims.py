"""The floating-point claims beside counts in plain fractions, within their ranges and beyond."""

from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache
from math import floor

import pytest

from tests.claims import equations
from tests.shipped_suites import claim_named
from verify.execution.options import Options
from verify.model.files import shipped
from verify.model.files.catalogue import load_claim, load_named
from verify.model.settings import read_settings
from verify.runner.stages.outcomes import outcomes
from verify.symbolic.deriving import derive

EXAMPLE = ("m=3", "l=3", "m_f=1")  # the one that the paper draws
# (m, l, m_f), with the design of the format and e_m >= m, up to a larger m than any claim lists.
FORMATS = [
    *((m, 3, m_f) for m_f in (1, 2) for m in range(2, m_f + 3)),
    *((m, 4, m_f) for m_f in (1, 2, 3) for m in range(2, 8)),
    (8, 4, 6),
]


def exponent(value):
    return value.bit_length() - 1


def outcome(name, *settings):
    """Of a shipped claim or its correction, on other parameters."""
    (claim,) = load_named([name.removesuffix("/corrected")], read_settings(settings)).claims
    (result,) = outcomes(
        [claim.corrected if "/" in name else claim], Options(jobs=1), explain=False
    )
    return result


@cache
def last_coordinate(m, bits, m_f):
    """Each cell k and float X_m, with the exact image."""
    e_m = equations.largest_exponent(bits, m_f)
    floats = equations.float_domain(e_m, m_f)
    cells = range(2 ** (m - 1))
    return e_m, [(k, X, Fraction(X + k * 2**e_m, len(cells))) for k in cells for X in floats]


def sources(m, bits, m_f):
    """For each Y_m, how many preimages (0, ..., 0, Y_m) has in each cell."""
    found = defaultdict(Counter)
    for k, _, image in last_coordinate(m, bits, m_f)[1]:
        found[equations.truncated(m_f, image)][k] += 1
    return found


def meets_property_14(m, bits, m_f, Y_m, indegree):
    e_m = equations.largest_exponent(bits, m_f)
    k, X_prime = divmod(2 ** (m - 1) * Y_m, 2**e_m)
    if X_prime:
        return k == 0 or indegree == 2 ** (exponent(k) + e_m - exponent(X_prime))
    return k == 0 or indegree == 2**m_f * (exponent(k) + e_m - 2 * m_f + 1)


@pytest.mark.parametrize(("m", "bits", "m_f"), FORMATS)
def test_the_corrections_hypotheses_are_needed_as_well_as_enough(m, bits, m_f):
    e_m, images = last_coordinate(m, bits, m_f)
    found = sources(m, bits, m_f)
    property_12 = all(len(cells) == 1 for cells in found.values())
    property_13_at_0 = found[0].total() == 2 ** (m - 1)
    property_14 = all(meets_property_14(m, bits, m_f, Y, n.total()) for Y, n in found.items())
    property_18 = all(
        floor(image) - equations.truncated(m_f, image)
        == X % 2 ** (exponent(k) + e_m - m_f) // 2 ** (m - 1)
        for k, X, image in images
        if k
    )
    assert property_12 == property_13_at_0 == property_18 == (m <= m_f + 2)
    assert property_14 == (m <= m_f + 2 and m < 2 ** (bits - 1))


@pytest.mark.parametrize(("m", "bits", "m_f"), FORMATS)
def test_a_float_has_preimages_for_one_k_just_if_its_cell_lies_within_one_slab(m, bits, m_f):
    slab = Fraction(2 ** equations.largest_exponent(bits, m_f), 2 ** (m - 1))
    for Y_m, cells in sources(m, bits, m_f).items():
        end = Y_m + 2 ** max(exponent(Y_m) - m_f, 0)
        assert (len(cells) == 1) == (end <= (Y_m // slab + 1) * slab)


@pytest.mark.parametrize(
    ("name", "indegree"),
    [("property-12", 28), ("property-13", 4), ("property-14", 28)],
)
def test_each_witness_meets_the_papers_assumptions(name, indegree):
    claim = claim_named(name)
    m, bits, m_f = (int(claim.document.witness[key]) for key in ("m", "l", "m_f"))
    *leading, Y_m = map(int, claim.document.witness["Y"].strip("()").split(","))
    assert m_f <= 2 ** (bits - 1) - 2
    assert equations.largest_exponent(bits, m_f) > m
    assert (set(leading), sources(m, bits, m_f)[Y_m].total()) == ({0}, indegree)


def test_the_corrections_cover_the_papers_example():
    floats = equations.float_domain(3, 1)
    nodes = [(x, y, z) for x in floats for y in floats for z in floats]
    exact = [equations.scaled(equations.higher_baker, 3, X) for X in nodes]
    nonleaves = {tuple(equations.truncated(1, Y_i) for Y_i in Y) for Y in exact}
    lowest = sum(Y[2] < 2 for Y in nonleaves)
    expected = {
        "property-12": len(nonleaves),
        "property-13": lowest,
        "property-14": len(nonleaves) - lowest,
        "property-18": sum(max(X[:2]) >= 4 for X in nodes),
        "interval-preimages": len(nonleaves),
        "indegree-product": len(nodes),
        "image-exponent": 3 * len(floats),
        "image-bits": 3 * len(floats),
    }
    assert expected["property-14"] == 28
    results = {name: outcome(f"{name}/corrected", *EXAMPLE) for name in expected}
    assert {name: (r.checked, r.failed) for name, r in results.items()} == {
        name: (cases, 0) for name, cases in expected.items()
    }


LONG_EXPONENT = ("m=2", "l=7", "m_f=[1, 3]")


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        *((f"property-{n}", LONG_EXPONENT) for n in (12, 13, 14, 18)),
        *((f"property-{n}-nearest", LONG_EXPONENT) for n in (12, 13, 14, 18)),
        ("property-14-nearest", ("m=3", "l=5", "m_f=2")),
        ("property-18-nearest", ("m=5", "l=4", "m_f=1")),
        ("interval-preimages", LONG_EXPONENT),
        ("indegree-product", LONG_EXPONENT),
        ("property-13-ieee", ("m=5..12", "format=(5, 10)")),
        ("property-18-ieee", ("m=5..7", "format=[(4, 3), (5, 2), (4, 6)]")),
        ("image-exponent", ("m=6..7", "l=4", "m_f=[1, 6]")),
        ("image-bits", ("m=6..8", "l=4", "m_f=4..6")),
        ("binade-union", ("l=5", "m_f=1..2", "i_k=0..5")),
        ("ieee-decoding", ("l=6", "m_f=[1, 3]")),
    ],
)
def test_each_correction_holds_beyond_its_range(name, settings):
    assert outcome(f"{name}/corrected", *settings).verdict == "holds"


def test_image_bits_holds_as_printed_and_says_nothing_against_the_design_of_the_format():
    assert outcome("image-bits", "m=4", "l=4", "m_f=3").verdict == "holds"
    assert outcome("image-bits", "m=4", "l=3", "m_f=3").verdict == "vacuous"


def test_property_13_is_refuted_on_the_range_that_the_readme_sets():
    assert outcome("property-13", "m=4", "l=3").verdict == "refuted"


@pytest.mark.parametrize("name", ["property-13", "property-18"])
def test_a_guard_of_ours_is_not_among_the_printed_formulas(name):
    document = claim_named(name).document
    printed = " ".join([document.where, document.check, *document.let.values()])
    assert document.guard.split(" or ")[0] not in printed


@pytest.fixture(scope="module")
def is_derived(tmp_path_factory):
    folder = tmp_path_factory.mktemp("derived")
    (folder / "paper.yaml").write_text("paper: P\nassumptions: {Design: m_f <= 2^(l-1) - 2}\n")

    @cache
    def is_derived(text):
        (folder / "claim.yaml").write_text(text)
        return derive(load_claim(folder / "claim.yaml").derivations[0]).equal

    return is_derived


@pytest.mark.usefixtures("uncounted")
@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("property-13", "d: 1 if", "d: 2 if"),
        ("property-13", "+ 1 else 2^(m-1)", "+ 1 else 2^m"),
        ("property-13", "e_y: ilog2(Y_m)", "e_y: ilog2(Y_m) + 1"),
        ("property-13", "m_f_hat: m_f - m + 1", "m_f_hat: m_f - m + 2"),
        ("property-14", "d: 2^(i_k + e_m - e_x)", "d: 2^(i_k + e_m - e_x + 1)"),
        ("property-14", "2*m_f + 1)\n", "2*m_f)\n"),
        ("property-14", "i_k: ilog2(k)", "i_k: ilog2(k) + 1"),
        ("property-14", "e_x: ilog2(X_prime)", "e_x: ilog2(X_prime) + 1"),
    ],
)
def test_a_changed_formula_is_no_longer_what_is_derived(is_derived, name, before, after):
    right = shipped.claims()[name].read_text().replace("2^(e_y - m_f_hat)", "2^(m_f - e_y)")
    assert right.count(before) == 1
    assert is_derived(right)
    assert not is_derived(right.replace(before, after))
