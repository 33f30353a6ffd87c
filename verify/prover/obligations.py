"""Proof obligations: the conditions on an unknown case that the solver is asked to satisfy."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations

from verify.language.syntax.source import NoValue, PastLimit
from verify.language.tree import Expr, If, Map, unwrapped
from verify.language.values import Point, State
from verify.model.claim import Claim
from verify.prover.families import Family
from verify.prover.terms.terms import Term, Truth, Undecided, and_, implies, not_, or_
from verify.prover.terms.values import SymbolicValue, as_state, equal
from verify.prover.translation import Translation, Variables
from verify.prover.unknowns import Detail, Unknowns

_FEW_VALUES = 8
_CANCELLED = 8  # the most images that a query compares in pairs


@dataclass
class Conditions:
    """Conditions on one case, whose `values` are unknown."""

    unknowns: Unknowns
    point: Mapping[str, SymbolicValue]
    values: tuple[SymbolicValue, ...] = ()
    applies: Truth = False  # the case is of the kind that the obligation is about
    fails: Truth = False  # the case fails the check, or something in it has no value

    @property
    def parts(self) -> list[Truth]:
        """Conditions that cover all cases: the values of the first variable, if they are few."""
        for first in self.values[:1]:
            if isinstance(first, Term) and first.bounds and first.bounds.spans_at_most(_FEW_VALUES):
                low, high = first.bounds.ends
                return [equal(first, each) for each in range(low, high + 1)]
        return [True]


def of_claim(family: Family, detail: Detail, kind: type[Translation] = Translation) -> Conditions:
    """The case is one of the claim's. It applies if it meets `where`."""
    claim = family.claim

    def describe(translate: Translation, conditions: Conditions, inside: Truth) -> None:
        bound: Variables = {}
        for binding in claim.bindings:
            domain = translate.given(inside, lambda: translate(binding.domain, bound))  # noqa: B023
            if domain is None:
                return
            member, belongs = translate.unknowns.member(domain)
            if (inside := and_(inside, belongs)) is False:
                return
            bound[binding.variable] = member
            conditions.values += (member,)
        conditions.applies = translate.test(inside, claim.where, bound)
        if conditions.applies is not False:
            holds, fault = translate.apart(lambda: translate.truth(claim.check, bound))
            conditions.applies = and_(conditions.applies, *_cancellations(translate))
            conditions.fails = and_(conditions.applies, holds is None or or_(fault, not_(holds)))

    return conditions_of(describe, family.fixed, detail, family.assume, kind)


def of_step(map_: Map, family: Family, detail: Detail) -> Conditions:
    """The case is a state. It fails if its image is missing or is not a state."""

    def describe(translate: Translation, conditions: Conditions, assumed: Truth) -> None:
        state = translate.unknowns.state(states := translate.states(map_))
        inside = states.contains(state)
        conditions.values = (state,)
        translate.given(and_(assumed, inside), lambda: translate.image(map_, state))

    return conditions_of(describe, family.fixed, detail, family.assume)


def of_merging(map_: Map, family: Family, detail: Detail) -> Conditions:
    """The case is two states. It applies if they share an image where the claim applies."""

    def describe(translate: Translation, conditions: Conditions, assumed: Truth) -> None:
        states = translate.states(map_)
        a, b = translate.unknowns.state(states), translate.unknowns.state(states)
        covered = translate.test(assumed, _premise(family.claim), {})
        two = and_(covered, states.contains(a), states.contains(b), not_(equal(a, b)))
        meet = translate.given(two, lambda: equal(*(translate.image(map_, s) for s in (a, b))))
        conditions.applies = meet is not None and and_(two, meet)

    return conditions_of(describe, family.fixed, detail, family.assume)


def of_preimages(map_: Map, point: Point, target: State) -> Conditions:
    """The case is a state. It applies if its image is `target`."""

    def describe(translate: Translation, conditions: Conditions, _: Truth) -> None:
        sources = translate.preimages(map_, as_state(target))
        state, conditions.applies = translate.unknowns.member(sources)
        conditions.values = (state,)

    return conditions_of(describe, point, Detail(), lambda _: True)


def _cancellations(translate: Translation) -> Iterator[Truth]:
    """For the states that a query maps by a permutation: only equal ones have equal images."""
    permutations = translate.unknowns.detail.permutations
    mapped = [(*key, image) for key, image in translate.images.items() if key[0] in permutations]
    for (map_, a, image), (other, b, its_image) in combinations(mapped[:_CANCELLED], 2):
        if map_ is other:
            both = map(translate.states(map_).contains, (a, b))
            yield implies(and_(*both, equal(image, its_image)), equal(a, b))


def _premise(claim: Claim) -> Expr | None:
    """The leading conjuncts of `where` that are only about parameters.

    Returns None if there are none, or if a domain of `forall` reads the graph before they are
    tested.
    """
    premise = unwrapped(claim.where)
    while (
        isinstance(premise, If) and premise.word == "and" and (premise.free or premise.reads_graph)
    ):
        premise = unwrapped(premise.condition)
    asked = [premise, *(binding.domain for binding in claim.bindings)]
    return None if premise.free or any(each.reads_graph for each in asked) else premise


def conditions_of(
    describe: Callable[[Translation, Conditions, Truth], None],
    point: Point,
    detail: Detail,
    assume: Callable[[Translation], Truth],
    kind: type[Translation] = Translation,
) -> Conditions:
    translate = kind(point, detail)
    conditions = Conditions(translate.unknowns, translate.point)
    try:
        describe(translate, conditions, assume(translate))
        translate.unknowns.conclude()
        conditions.fails = or_(conditions.fails, *translate.faults)
    except NoValue:  # something has no value in any case
        conditions.fails = True
    except PastLimit as error:
        raise Undecided(error.cause) from None
    return conditions
