"""A claim and its derivations, as typed trees. `model.readers` builds them from documents.

A *point* gives a value to each of a claim's parameters. A *case* is a point together with a value
for each variable of `forall`. A claim says that `check` holds in every case that meets `where`.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from pathlib import Path

from verify.language.cases import Formula
from verify.language.scope import Scope
from verify.language.syntax.source import Text
from verify.language.tree import Binding, Expr, Graph, Map, Named, Parameter, Variable, walk
from verify.language.values import Point, Value
from verify.model.assumptions import Assumption, Stated
from verify.model.files.schema import ClaimDocument, DerivationDocument
from verify.model.points import Parameters
from verify.model.settings import Settings


@dataclass(frozen=True)
class Case:
    point: Point
    values: tuple[Value, ...]  # one for each binding of `forall`


@dataclass(frozen=True)
class Measure:
    """A formula in a state, which is said to fall at every step that is not on a cycle."""

    state: Variable
    value: Expr  # a number, or a tuple of numbers in lexicographic order
    is_height: bool = False  # if so, it is said to be the height of a full tree, and to rise by one


@dataclass(frozen=True, eq=False, kw_only=True)
class Cases:
    """The cases that a claim or a derivation is about: all of a claim except its conclusion."""

    id: str
    path: Path
    document: ClaimDocument
    settings: Settings  # only those that name one of its parameters
    parameters: Parameters
    proof_parameters: Parameters  # the same, but each `unbounded` name has a line of its own
    points: tuple[Point, ...]
    scope: Scope
    map: Map | None  # of its `system`
    bindings: tuple[Binding, ...]
    where: Expr  # the whole hypothesis: the standing assumptions, and then `own_where`
    own_where: Expr  # the file's `guard` and `where`
    stated: Stated = field(default_factory=dict)  # all the standing assumptions of its paper
    assumptions: tuple[Assumption, ...] = ()  # the standing assumptions that apply to it
    unbounded_at: Mapping[str, tuple[Value, ...]] = field(default_factory=dict)

    def concluding(self, check: Expr) -> Claim:
        """The claim that `check` holds in all these cases."""
        return Claim(**{each.name: getattr(self, each.name) for each in fields(Cases)}, check=check)

    @property
    def roots(self) -> tuple[Expr, ...]:
        """The trees that are evaluated in a case."""
        return *(binding.domain for binding in self.bindings), self.where

    @property
    def conditions(self) -> list[Text]:
        """The parts of the hypothesis, as the files write them."""
        own = [text for text in (self.document.guard, self.document.where) if text]
        return [each.formula for each in self.assumptions] + own

    @cached_property
    def graph_nodes(self) -> list[Graph]:
        return [node for node in walk(*self.roots, into_maps=True) if isinstance(node, Graph)]

    @property
    def maps(self) -> list[Map]:
        """The map of its `system` first, and then any other that its trees use."""
        own = [self.map] if self.map else []
        return list(dict.fromkeys(own + [node.map for node in self.graph_nodes]))

    @property
    def used_parameters(self) -> set[str]:
        values = [item for items in self.parameters.values.values() for item in items]
        arguments = [node for map_ in self.maps for node in map_.arguments.values()]
        nodes = walk(*self.roots, *values, *arguments)
        return {node.name for node in nodes if isinstance(node, Parameter)}


@dataclass(frozen=True, eq=False, kw_only=True)
class Claim(Cases):
    """At each point, for all `bindings`: if `where`, then `check`."""

    check: Expr
    witness: Case | None = None  # a failing case that the file names
    measures: Mapping[Map, Measure] = field(default_factory=dict)  # for the solver to check
    heights: Mapping[Map, Measure] = field(default_factory=dict)  # likewise
    corrected: Claim | None = None
    original: Claim | None = None  # the claim that this one corrects
    derivations: tuple[Derivation, ...] = ()

    @property
    def roots(self) -> tuple[Expr, ...]:
        return *super().roots, self.check

    @cached_property
    def formula(self) -> Formula:
        return Formula(self.bindings, self.where, self.check)

    @property
    def entries(self) -> list[Claim]:
        """The claim and its correction, if it has one. Each gets its own entry in the results."""
        return [self, self.corrected] if self.corrected else [self]


@dataclass(frozen=True)
class Step:
    """One line of a derivation's `steps`."""

    head: Text  # its name, with its arguments if it is a function
    written: Text
    node: Expr  # for a function, this is a call with a new variable for each argument

    @property
    def is_function(self) -> bool:
        return isinstance(self.node, Named) and bool(self.node.arguments)


@dataclass(frozen=True, eq=False)
class Derivation:
    """A closed form for sympy to derive, step by step. The last step is the result."""

    document: DerivationDocument
    parent: Claim  # the claim that it belongs to, whose ranges it may narrow
    cases: Cases  # on which the result is checked; their `where` includes `assumptions`
    assumptions: tuple[Expr, ...]  # the claim's hypothesis, and then the lines of `assume`
    unknowns: tuple[Variable, ...]
    branch: Mapping[str, Expr]  # formulas that stand in for some of the system's own names
    steps: tuple[Step, ...]
    printed: Expr | None  # the paper's formula, to compare with the result
    check: Expr | None  # it uses the nodes of `steps`

    @cached_property
    def integers(self) -> frozenset[Expr]:
        """The parameters that are integers at all its points and at all those of `parent`."""
        points = *self.cases.points, *self.parent.points
        return frozenset(
            node
            for name, node in self.cases.parameters.nodes.items()
            if all(type(point[name]) is int for point in points if name in point)
        )

    @cached_property
    def used_steps(self) -> tuple[Step, ...]:
        """The steps whose closed forms are checked: the result, and any that `check` uses."""
        steps = {step.node for step in self.steps}
        seen, pending = set[Expr](), list(filter(None, [self.steps[-1].node, self.check]))
        while pending:
            if (node := pending.pop()) not in seen:
                seen.add(node)
                pending += () if node in steps else node.children
        return tuple(step for step in self.steps if step.node in seen)
