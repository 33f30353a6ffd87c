"""Our floats and their rounding against numpy and ml_dtypes, on every value of [0, 1)."""

from fractions import Fraction

import ml_dtypes
import numpy as np
import pytest

import verify
from tests.claims.equations import largest_exponent
from verify.language.exact import Evaluator
from verify.model.files.catalogue import load_named

every_format = pytest.mark.parametrize(
    "dtype", [np.float16, ml_dtypes.bfloat16, ml_dtypes.float8_e4m3, ml_dtypes.float8_e5m2]
)


def every_pattern(dtype):
    """The non-negative values, in the order of their bit patterns."""
    size = np.dtype(dtype).itemsize
    with np.errstate(invalid="ignore"):
        return np.arange(2 ** (8 * size - 1), dtype=f"u{size}").view(dtype).astype(float)


def unit_interval(dtype):
    values = every_pattern(dtype)
    return values[values < 1]


def times(scale, values):
    """The products, as integers. A power of two scales a float exactly."""
    products = (values * float(scale)).tolist()
    assert all(product.is_integer() for product in products)
    return list(map(int, products))


def successors(name, **parameters):
    return verify.graph(name, parameters).successors.tolist()


def last_coordinate(system, dtype, **parameters):
    """The system in this format, and the scale of its integers."""
    info = ml_dtypes.finfo(dtype)
    graph = system("hdbm-float-last", l=info.nexp, m_f=info.nmant, **parameters)
    return graph, 2 ** largest_exponent(info.nexp, info.nmant)


@every_format
def test_states_are_the_values_of_the_format(system, dtype):
    graph, scale = last_coordinate(system, dtype, m=2, k=0)
    assert [Fraction(x, scale) for (x,) in graph.states] == list(
        map(Fraction, unit_interval(dtype))
    )


@every_format
@pytest.mark.parametrize("rounding", ["floor", "ceiling", "nearest"])
@pytest.mark.parametrize("k", [0, 1, 3])
def test_images_are_rounded_as_the_format_rounds(system, dtype, k, rounding):
    """The kernel takes every state, and the exact evaluator about 200."""
    values, patterns = unit_interval(dtype), every_pattern(dtype)
    graph, scale = last_coordinate(system, dtype, m=3, k=k, rounding=rounding)
    compiled, _ = last_coordinate(successors, dtype, m=3, k=k, rounding=rounding)
    right = []
    scaled = times(scale, patterns[patterns <= 1])
    states = scaled[: len(values)]
    # A sum that float64 cannot hold is far from any tie, so rounding it twice does no harm.
    nearest = ((values + k) / 4).astype(dtype)
    for x, code in zip(states, nearest.view(f"u{nearest.itemsize}").tolist(), strict=True):
        error = 4 * scaled[code] - (x + k * scale)
        code += (rounding == "ceiling" and error < 0) - (rounding == "floor" and error > 0)
        right.append(min(code, len(states) - 1))
    assert compiled == right
    for rank in range(0, len(states), len(states) // 200 | 1):
        assert graph.f((states[rank],)) == (states[right[rank]],)


def test_binary32_has_just_under_2_to_the_30_states(system):
    graph, scale = last_coordinate(system, np.float32, m=3, k=1)
    assert graph.states.size == np.float32(1).view(np.uint32) < 2**30
    for code in range(0, graph.states.size, 1_000_003):
        assert graph.states[code] == (Fraction(float(np.uint32(code).view(np.float32))) * scale,)


def test_the_decoding_claim_compares_with_true_binary16():
    (claim,) = load_named(["ieee-decoding"]).claims
    standard = claim.scope.value("standard", claim.check.place)
    evaluate = Evaluator({"l": 5, "m_f": 10})
    for bits, value in enumerate(every_pattern(np.float16)):
        evaluate.bind(claim.bindings[0].variable, bits)
        expected = (
            (2, 0) if np.isnan(value) else (1, 0) if np.isinf(value) else (0, Fraction(value))
        )
        assert evaluate(standard) == expected
