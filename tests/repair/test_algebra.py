from fractions import Fraction
from random import Random

import pytest

from verify.repair.inversion import logarithm, root
from verify.repair.linear import Form, linear_forms


@pytest.mark.parametrize("seed", range(12))
def test_a_planted_form_is_the_only_one_found(seed):
    random = Random(seed)

    def number():
        return Fraction(random.choice([-1, 1]) * random.randint(1, 2**70), random.randint(1, 9))

    columns = [[number() for _ in range(10)] for _ in range(6)]
    planted = Form({at: number() for at in random.sample(range(6), seed % 4)}, number())
    target = [
        planted.constant + sum(row[at] * factor for at, factor in planted.coefficients.items())
        for row in zip(*columns, strict=True)
    ]
    assert list(linear_forms(target, columns, 3)) == [planted]
    target[-1] += Fraction(1, 2**80)
    assert list(linear_forms(target, columns, 3)) == []


@pytest.mark.parametrize("base", [2, 6, 2**70 + 1, Fraction(2, 3), Fraction(1, 5)])
@pytest.mark.parametrize("exponent", [-3, -1, 1, 2, 7])
def test_roots_and_logarithms_are_exact(base, exponent):
    power = Fraction(base) ** exponent
    assert (logarithm(power, base), root(power, exponent)) == (exponent, base)
    assert logarithm(power * 11, base) is None
    assert abs(exponent) == 1 or root(power * 11, exponent) is None
