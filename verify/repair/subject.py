"""The claim under repair: which of its parts may be edited, and how a draft of it is read."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Mapping
from functools import cached_property

from verify.language import build
from verify.language.cases import Formula
from verify.language.resolve import Resolver
from verify.language.scope import Scope
from verify.language.syntax.parser import Syntax, place_of
from verify.language.syntax.source import InputError, Text
from verify.language.transform import bottom_up, term_key
from verify.language.tree import Expr, Fold, Graph, If, Named, unwrapped, walk
from verify.language.types import NUMBER, TRUTH
from verify.model.claim import Claim
from verify.model.readers.names import define_lets, read_condition
from verify.repair.comparisons import relation
from verify.repair.drafts import Draft, as_text
from verify.repair.terms import Site, Term, terms

_MEASURED = 2  # the added cost of an edit to what is measured


class _Locating(Resolver):
    """Records every site that it reads. Each use of a number's name gets a node of its own."""

    def __init__(self, claim_scope: Scope) -> None:
        super().__init__()
        self.sites: list[Site] = []
        self._claim_scope = claim_scope

    def resolve(self, syntax: Syntax, text: Text, scope: Scope) -> Expr:
        node, place = super().resolve(syntax, text, scope), place_of(syntax, text)
        if syntax.data == "name" and node.type == NUMBER:
            node = Named(NUMBER, place, "", node)
        if syntax.data != "group":
            self.sites.append(Site(syntax, place, node, tuple(self._locals(scope))))
        return node

    def _locals(self, scope: Scope) -> Iterator[Term]:
        while scope is not self._claim_scope and scope.outer:
            for name, node in scope.entries.items():
                if isinstance(node, Expr) and node.type == NUMBER:
                    yield Term(name, node)
            scope = scope.outer


class Subject:
    def __init__(self, claim: Claim) -> None:
        self.claim = claim
        self._heads = {head.partition("(")[0].strip(): head for head in claim.document.let}
        self._scope = self._without(set(self._heads))
        self._reader = _Locating(self._scope)
        define_lets(self._scope, claim.document.let, self._reader)
        check = read_condition(claim.document.check, self._scope, self._reader, "`check`")
        self.formula = Formula(claim.bindings, claim.where, check)
        self._folds = {term_key(node): node for node in walk(check) if isinstance(node, Fold)}
        self.sites = self._editable(list(self._reader.sites))

    def is_measured(self, node: Expr) -> bool:
        """Whether it is a value that the claim predicts: the graph's, or if none, a fold's."""
        if self.formula.check.reads_graph:
            return node.reads_graph
        return any(isinstance(each, Fold) for each in walk(node))

    def surcharge(self, site: Site) -> int:
        """The fault is more likely in the prediction than in what is measured."""
        return _MEASURED * (site.node in self._measuring or self.is_measured(site.node))

    @cached_property
    def _measuring(self) -> set[Expr]:
        nodes = (node for node in walk(self.formula.check) if isinstance(node, Graph | Fold))
        return set(walk(*(x for x in nodes if x.type != TRUTH and self.is_measured(x))))

    def read(self, draft: Draft) -> Formula | None:
        """Reads a draft quickly, if it is valid. It shares its unchanged folds with the claim."""
        where, check = self.formula.where, self.formula.check
        try:
            if draft.edit:
                check = self._edited(draft.edit.place.text, as_text(draft.edit.text))
            if draft.hypothesis:
                added = self._resolved(draft.hypothesis.text)
                where = build.logic("and", where, added, added.place)
        except InputError:
            return None
        return Formula(self.formula.bindings, where, check)

    @cached_property
    def terms(self) -> list[Term]:
        for condition in filter(None, [self.claim.document.guard, self.claim.document.where]):
            self._reader.read(condition, self._scope)  # for its sites
        return terms(self.claim, self._scope, self._reader.sites, self._resolved)

    def _resolved(self, written: str) -> Expr:
        """Reads a formula in the claim's names. Reading a function again would add to the sites."""
        calls = set(re.findall(r"(\w+)\s*\(", written)) & self._heads.keys()
        scope, resolver = self._without(calls, self._scope), Resolver()
        define_lets(scope, self._lets(calls), resolver)
        return resolver.read(as_text(written), scope)

    def _edited(self, old: Text, new: Text) -> Expr:
        document = self.claim.document
        stale = {name for name, head in self._heads.items() if document.let[head] is old}
        stale |= {name for name, head in self._heads.items() if name != head}  # the functions
        while more := {name for name in self._heads.keys() - stale if self._uses[name] & stale}:
            stale |= more
        scope, resolver = self._without(stale, self._scope), Resolver()
        lets = {head: new if body is old else body for head, body in self._lets(stale).items()}
        define_lets(scope, lets, resolver)
        check = read_condition(
            new if document.check is old else document.check, scope, resolver, ""
        )
        return bottom_up(self._shared)(check)

    def _shared(self, node: Expr) -> Expr:
        return self._folds.get(term_key(node), node) if isinstance(node, Fold) else node

    @cached_property
    def _uses(self) -> dict[str, set[str]]:
        lets = self.claim.document.let
        return {name: set(re.findall(r"\w+", lets[head])) for name, head in self._heads.items()}

    def _lets(self, names: set[str]) -> Mapping[Text, Text]:
        lets = self.claim.document.let
        return {head: lets[head] for name, head in self._heads.items() if name in names}

    def _without(self, names: set[str], scope: Scope | None = None) -> Scope:
        entries = (scope or self.claim.scope).entries
        rest = Scope({name: entry for name, entry in entries.items() if name not in names})
        rest.maps = self.claim.scope.maps
        return rest

    def _editable(self, sites: list[Site]) -> list[Site]:
        """Leaves out tables, and whatever decides the map, the cases, or a premise in `check`.

        A part of both sides of an equation stays too, since an edit could make them meet.
        """
        claim, lets = self.claim, self.claim.document.let
        fixed = [claim.where, *(binding.domain for binding in claim.bindings)]
        fixed += [node for map_ in claim.maps for node in map_.arguments.values()]
        names = {node.name for node in walk(*fixed) if isinstance(node, Named)}
        texts = {id(lets[self._heads[name]]) for name in names & self._heads.keys()}

        def places_in(*roots: Expr) -> set[Hashable]:
            nodes = set(walk(*roots))
            return {site.place.key for site in sites if site.node in nodes}

        places = places_in(*_premises(self.formula.check))
        for node in walk(self.formula.check):
            if relation(node) == "==":
                places |= places_in(node.children[0]) & places_in(node.children[1])
        return [
            site
            for site in sites
            if id(site.place.text) not in texts and not site.place.text.parts
            if site.place.key not in places
        ]


def _premises(check: Expr) -> Iterator[Expr]:
    for node in map(unwrapped, walk(check)):
        if isinstance(node, If) and node.word == "implies":
            yield node.condition
        elif isinstance(node, Fold) and node.function == "all":
            yield from filter(None, (binding.condition for binding in node.bindings))
