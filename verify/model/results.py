"""What a run found: the contents of results.json, from which every report is rendered.

The field names are the keys of that file and attributes in the Python API, so they never change.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from math import prod
from typing import Annotated, Literal

from pydantic import BaseModel, Field, field_validator, model_validator

from verify.model.json_values import NUMBER_PATTERN, Json
from verify.model.proof import Proof

Verdict = Literal["error", "refuted", "inconclusive", "holds", "vacuous", "skipped"]
Exact = int | Annotated[str, Field(pattern=f"^{NUMBER_PATTERN}$")]  # a number, as JSON has it
FORMAT = 1


class PointResult(BaseModel):
    """The verdict at one parameter point. `checked` counts the cases that meet `where`."""

    parameters: dict[str, Json]
    verdict: Verdict
    checked: int = 0
    failed: int = 0
    reason: str | None = None  # why the verdict is skipped, inconclusive or error
    by: Literal["solver"] | None = None
    unsettled: str | None = None  # why the solver left a skipped point open


class Comparison(BaseModel):
    """A part of `check` that fails, with each side's text and value."""

    left: str
    relation: str
    right: str
    left_value: Json
    right_value: Json
    holds: bool = False  # true where `check` needs it to be false
    at: dict[str, Json] = {}  # the variables of the folds around it
    difference: str = ""  # how two trees or shapes differ


class StepTrace(BaseModel):
    """One step of a system, with the values that its own names take."""

    state: Json
    names: dict[str, Json]


class StateFacts(BaseModel):
    """What the graph says about a state that the counterexample looks up."""

    system: str
    parameters: dict[str, Json]
    state: Json
    image: Json
    indegree: int | None = None
    preimages: list[Json] = []  # a few, of every kind
    boxes: list[list[list[Json]]] = []  # all of them, as products of values, if that is short
    domain: list[str] = []  # each coordinate's values
    workings: list[StepTrace] = []  # the step from each listed preimage, or else from `state`


class Counterexample(BaseModel):
    """A case that fails, as the exact evaluator replayed it."""

    parameters: dict[str, Json]
    variables: dict[str, Json]
    comparisons: list[Comparison] = []
    names: dict[str, Json] = {}  # the `let` names that the case used
    corrected: dict[str, Json] = {}  # the names to which the correction gives another value
    states: list[StateFacts] = []
    replayed: Literal["from scratch", "from witnesses", "from tables", "from walks"] = (
        "from scratch"
    )
    command: str = ""


class ArmResult(BaseModel):
    """One arm (branch) of a piecewise formula, and how many cases reached it."""

    line: int
    value: str
    condition: str
    cases: int


class Pattern(BaseModel):
    """What some enumerated cases that fail have in common. `text` says it, and says of which."""

    kind: Literal["ratio", "difference", "values", "arm", "points"]
    text: str
    cases: int  # how many failed cases it was checked on


class Outcome(BaseModel):
    """What enumerating one claim found."""

    verdict: Verdict
    checked: int = 0
    failed: int = 0
    reason: str | None = None
    counterexample: Counterexample | None = None
    witness: Counterexample | None = None  # the failing case that the claim file names
    patterns: list[Pattern] = []
    arms: list[ArmResult] = []
    points: list[PointResult] = []
    warnings: list[str] = []


class DerivationStep(BaseModel):
    name: str
    written: str
    result: str


class DerivationResult(BaseModel):
    """The closed form that sympy derived, and how it compares with the printed formula."""

    title: str
    note: str = ""
    let: dict[str, str] = {}  # the names that it adds to the claim's
    branch: dict[str, str] = {}  # the formulas that stood in for some of the system's names
    assumptions: list[str] = []
    steps: list[DerivationStep] = []
    derived: str | None = None  # None if sympy found no closed form; `reason` says why
    printed: str | None = None
    comparison: Literal["equal", "different", "undecided"] | None = None
    difference: Counterexample | None = None  # a case at which derived and printed differ
    reason: str | None = None
    check: str = ""
    enumerated: Outcome | None = None  # the outcome of `check`, with the derived form put in
    parameters: dict[str, str] = {}  # the ranges of that enumeration
    skipped: int = 0  # how many of its points were skipped
    moved: bool = False  # whether --set changed those ranges
    forall: list[str] | None = None  # only if the derivation has its own
    digest: str = ""  # this and the next are as in `Encoding`
    forall_digest: str = ""


class Survivor(BaseModel):
    """A mutant (the claim with one small change) that no case refuted."""

    change: str  # what was changed, in words
    line: int | None = None
    file: str = ""  # the file of that line, if it comes from a claim that this one restates
    reason: str = ""  # why it survives: the claim file's words, or else those for `recognized`
    recognized: Literal["same values", "narrower"] | None = None  # computed, on the points tried
    untried: str = ""  # the points at which it could not be run, and why


class MutationScore(BaseModel):
    """How many mutants of a claim that holds were refuted (killed), and which survived."""

    killed: int
    survived: int
    void: int = 0  # mutants that had no value at some case, or no case at all
    survivors: list[Survivor] = []
    stale: list[str] = []  # keys of the file's `survivors` that match no survivor
    unconfirmed: int = 0  # how many of the killed failed in a case too large to replay
    unsettled: list[Survivor] = []  # mutants that met no case, but were not run at every point


class Encoding(BaseModel):
    """The claim's formulas, as written."""

    system: str | None = None
    systems: dict[str, str] = {}
    parameters: dict[str, str] = {}
    let: dict[str, str] = {}
    forall: list[str] = []
    assumptions: dict[str, str] = {}  # the standing assumptions that apply, from words to formula
    guard: str | None = None
    where: str | None = None
    check: str = ""
    measure: dict[str, str] = {}  # from a binding, such as `X in states`, to its formula
    heights: dict[str, str] = {}  # likewise
    definitions: list[str] = []  # its systems, as keys of `Results.systems`
    digest: str = ""  # of its meaning without the domains of `forall`; see `language.meaning`
    forall_digest: str = ""  # of those domains


class Definition(BaseModel):
    """A system's formulas, as written."""

    title: str = ""
    source: str = ""
    defaults: dict[str, str] = {}
    systems: dict[str, str] = {}
    let: dict[str, str] = {}
    state: dict[str, str]
    step: dict[str, str]


class ClaimResult(Outcome):
    """One entry of the results: a claim or its correction. Its prose comes from the file."""

    id: str
    expected: Literal["holds", "refuted"]
    title: str = ""
    source: str = ""
    statement: str = ""
    reading: str = ""
    evidence: str = ""
    note: str = ""
    label: str = ""
    finding: str = ""
    by_hand: str = ""  # kept only if its formulas are true of the counterexample that is shown
    typeset: bool = False  # this and the next are as in `Paper`, and add to those
    symbols: dict[str, str] = {}
    fault: str | None = None
    same_cause_as: str | None = None
    part_of: str | None = None
    uses: list[str] = []
    unreached: str = ""
    encoding: Encoding = Encoding()
    derivations: list[DerivationResult] = []
    no_closed_form: str = ""
    proof: Proof | None = None
    closed_by_solver: bool = False  # whether the solver showed that every image is a state
    teeth: MutationScore | None = None
    command: str = ""  # the command line that checks it again


class Section(BaseModel):
    title: str
    claims: list[str] = []
    unchecked: dict[str, str] = {}


class Table(BaseModel):
    title: str
    note: str = ""
    columns: list[str]
    rows: dict[str, list[str]]  # for each label, the id of a claim in each column


class FigurePoint(BaseModel):
    parameters: dict[str, Json]
    values: dict[str, Exact] = {}
    limits: dict[str, Exact] = {}
    axes: list[list[Json]] = []  # the states are their product, in lexicographic order
    successors: list[int] = []
    trees: list[int] = []  # the ranks of the states whose trees are marked
    reason: str | None = None  # why it was skipped

    @model_validator(mode="after")
    def _is_a_map(self) -> FigurePoint:
        size = prod(map(len, self.axes)) if self.axes else 0
        if len(self.successors) != size or not all(0 <= at < size for at in self.successors):
            raise ValueError("`successors` does not map the states to themselves")
        if not all(0 <= at < size for at in self.trees):
            raise ValueError("`trees` has a rank that is no state's")
        return self


class Figure(BaseModel):
    kind: Literal["graph", "plot", "table"]
    title: str
    note: str = ""
    system: str = ""
    claim: str | None = None
    beside: str | None = None
    formulas: dict[str, str] = {}
    limits: dict[str, str] = {}
    derived: list[str] = []  # the curves whose limit sympy derived
    points: list[FigurePoint] = []
    error: str | None = None  # why it could not be computed

    @model_validator(mode="after")
    def _has_an_axis(self) -> Figure:
        for point in self.points if self.kind == "plot" else []:
            if not re.fullmatch(NUMBER_PATTERN, str([None, *point.parameters.values()][-1])):
                raise ValueError("a plot's last parameter must be a number")
        return self


class Paper(BaseModel):
    title: str
    authors: str = ""
    version: str = ""
    note: str = ""
    assumptions: dict[str, str] = {}
    warnings: list[str] = []
    typeset: bool = False  # whether prose has formulas between dollar signs
    symbols: dict[str, str] = {}
    conventions: str = ""
    widths: dict[str, dict[str, int]] = {}  # each name of a real width, with its parameters
    main: list[str] = []
    numbered: list[str] = []
    sections: list[Section] = []
    tables: list[Table] = []


class Results(BaseModel):
    format: int = FORMAT
    paper: Paper | None = None
    max_states: Json = None
    claims: list[ClaimResult]
    systems: dict[str, Definition] = {}
    figures: list[Figure] = []

    @property
    def warnings(self) -> list[str]:
        """All warnings without repeats. Claims that share a file also share its warnings."""
        sources: list[Paper | ClaimResult] = [*filter(None, [self.paper]), *self.claims]
        return list(dict.fromkeys(line for each in sources for line in each.warnings))

    @field_validator("claims")
    @classmethod
    def _each_once(cls, claims: list[ClaimResult]) -> list[ClaimResult]:
        for name, count in Counter(claim.id for claim in claims).most_common(1):
            if count > 1:
                raise ValueError(f"it lists `{name}` twice")
        return claims


def overall(verdicts: Iterable[Verdict]) -> Verdict:
    """A claim's verdict, from those of its points."""
    found = set(verdicts)
    order: tuple[Verdict, ...] = ("error", "refuted", "inconclusive", "holds")
    for verdict in order:
        if verdict in found:
            return verdict
    return "inconclusive" if found == {"skipped"} else "vacuous"
