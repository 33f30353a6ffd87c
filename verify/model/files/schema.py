"""The keys that claim, system and paper files may have."""

from __future__ import annotations

from itertools import accumulate
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    PlainValidator,
    Tag,
    WithJsonSchema,
)

from verify.language.syntax.parser import parse
from verify.language.syntax.source import Text


class Words(Text):
    """Prose, as opposed to a formula or a name."""


def _scalar(value: Any, for_list: str = "a tuple has round brackets") -> Text:
    if isinstance(value, list):
        raise ValueError(f"must be one value, not a list; {for_list}")
    if not isinstance(value, Text):
        raise ValueError("must be one value, but YAML reads keys here; quote text with a colon")
    return value


def _condition(value: Any) -> Text:
    return _scalar(value, "join several conditions with `and`")


def _axis(value: Any) -> Text:
    return _scalar(value, "write a range as `0..9`")


def _formula_or_table(value: Any) -> Text:
    """A list is the tuple of its items."""
    if isinstance(value, dict):
        raise ValueError("must be a formula or a list, as `[1, 2]`, but YAML reads keys here")
    if not isinstance(value, list):
        return _scalar(value)
    items = [_formula_or_table(item) for item in value]
    if not (items and all(items)):
        raise ValueError("is a list that is empty, or has an empty item")
    for item in items:  # which must not run into its neighbours when they are joined
        depths = list(accumulate((sign in "([") - (sign in ")]") for sign in item))
        if min(depths) < 0 or depths[-1] or (",", 0) in zip(item, depths, strict=True):
            raise ValueError("has a list item with an unmatched bracket, or with several values")
    return Text.tuple_of(items)


def _prose(value: Any) -> Text:
    text = _scalar(value, "quote text that starts with a bracket or a dash")
    return Words.at(text.strip(), text.file, text.offset)


def _filled(value: Any) -> Any:
    if value == "":
        raise ValueError("is empty; give it a value, or leave it out")
    return value


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, Text) else value


def _as_mapping(value: Any) -> Any:
    return {} if value == "" else value


def _as_defaults(value: Any) -> Any:
    if isinstance(value, list) and all(isinstance(name, Text) for name in value):
        return {name: Text.at("", name.file, name.offset) for name in value}
    return _as_mapping(value)


def _parsing(formulas: dict[Text, Text]) -> dict[Text, Text]:
    for text in [*formulas, *formulas.values()]:
        parse(text)
    return formulas


# We read every scalar as text, but an editor's YAML reads 3 as a number and `e:` as null.
_ANY_SCALAR = WithJsonSchema({"type": ["string", "number", "boolean"]})
Scalar = Annotated[Text, PlainValidator(_scalar), _ANY_SCALAR]
NonEmpty = Annotated[Scalar, BeforeValidator(_filled)]
Condition = Annotated[Text, PlainValidator(_condition), _ANY_SCALAR, BeforeValidator(_filled)]
Axis = Annotated[Text, PlainValidator(_axis), _ANY_SCALAR]
Axes = Annotated[dict[Scalar, Axis], BeforeValidator(_as_mapping)]
Scalars = Annotated[
    list[Scalar], BeforeValidator(_as_list, json_schema_input_type=Scalar | list[Scalar])
]
Definitions = Annotated[dict[Scalar, Scalar], BeforeValidator(_as_mapping)]
Symbols = Annotated[Definitions, AfterValidator(_parsing)]
_ANY_SCALAR_OR_LIST = WithJsonSchema({"type": ["string", "number", "boolean", "array"]})
Formula = Annotated[Text, PlainValidator(_formula_or_table), _ANY_SCALAR_OR_LIST]
Lets = Annotated[dict[Scalar, Formula], BeforeValidator(_as_mapping)]
Values = Annotated[dict[Scalar, Scalars], BeforeValidator(_as_mapping)]
Defaults = Annotated[
    dict[Scalar, Scalar] | None,
    BeforeValidator(_as_defaults, json_schema_input_type=dict[str, Scalar | None] | list[str]),
]
Prose = Annotated[str, PlainValidator(_prose), _ANY_SCALAR]
Word = BeforeValidator(lambda value: str(_scalar(value)))
Fault = Literal[
    "wrong formula", "false statement", "missing hypothesis", "missing condition", "misprint"
]


class Document(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, arbitrary_types_allowed=True, defer_build=True
    )


class OtherSystem(Document):
    system: SystemSource
    parameters: Definitions = Field({}, description="Values to use instead of the names in scope.")


class SystemDocument(Document):
    title: Prose = ""
    source: Prose = ""
    parameters: Defaults = Field(
        None, description="Each parameter with its default, or with nothing if it has none."
    )
    constraints: Scalars = Field([], description="What the parameters must meet.")
    systems: dict[Scalar, OtherSystem] = Field({}, description="Systems that this one builds on.")
    let: Lets = Field({}, description="Names and functions. A list is a tuple.")
    state: Axes = Field(min_length=1, description="Each coordinate with its range.")
    step: Definitions = Field(description="Each coordinate's next value.")
    closed: Prose = Field("", description="Why every image is a state.")


SystemSource = Annotated[
    Annotated[NonEmpty, Tag("<named>")] | Annotated[SystemDocument, Tag("<inline>")],
    Discriminator(lambda value: "<named>" if isinstance(value, Text) else "<inline>"),
]
OtherSystem.model_rebuild()
SystemDocument.model_rebuild()


class Variant(Document):
    """What a claim says. In a variant, `parameters`, `let` and `systems` merge; others replace."""

    title: Prose = ""
    statement: Prose = Field("", description="The statement, in words.")
    note: Prose = ""
    system: SystemSource | None = Field(None, description="A shipped system, a path, or inline.")
    systems: dict[Scalar, OtherSystem] = Field({}, description="More systems, used as NAME.f(X).")
    parameters: Values = Field(
        {}, description="Every combination is checked; a key such as `(a, b)` lists rows instead."
    )
    let: Lets = Field({}, description="Names and functions. A list is a tuple.")
    forall: Scalars = Field([], description="Bindings, as `X in states` or `(x, y) in states`.")
    guard: Condition | None = Field(None, description="A restriction that the text does not print.")
    where: Condition | None = Field(None, description="The hypothesis.")
    check: Condition | None = Field(None, description="The conclusion.")
    unbounded: Scalars = Field([], description="Parameters whose upper end a proof may drop.")
    unreached: Prose = Field("", description="Why no case reaches some arm of a formula.")
    survivors: dict[Scalar, Prose] = Field({}, description="What each surviving mutant shows.")


class DerivationDocument(Variant):
    """A closed form for sympy to derive. Its `check` may use the names of its steps."""

    branch: Definitions = Field({}, description="Values at which to hold the system's own names.")
    unknowns: Scalars = Field([], description="Names to solve for.")
    assume: Scalars = Field([], description="Conditions that join `where`, and that sympy may use.")
    steps: Definitions = Field(min_length=1, description="Names; the last one is the result.")
    printed: Scalar | None = Field(None, description="The formula to compare with the result.")


class Statement(Variant):
    """A variant that has an entry of its own in the reports."""

    source: Prose = Field("", description="Where the statement is made.")
    reading: Prose = Field("", description="The reading taken where the text is ambiguous.")
    evidence: Prose = Field("", description="How the check falls short of the statement.")
    unbounded_at: Values = Field(
        {}, description="The values of other parameters at which a proof is tried; by default, all."
    )
    measure: Definitions = Field(
        {}, description="`X in states: FORMULA`, which falls at every step that is not on a cycle."
    )
    heights: Definitions = Field(
        {}, description="`X in states: FORMULA`, the height of the full tree above a state."
    )


class Correction(Statement):
    """What is true instead. `parameters`, `let` and `systems` merge; the other keys replace."""

    expect: Annotated[Literal["holds"], Word] = "holds"


def _check_or_restates(schema: dict[str, Any]) -> None:
    schema["anyOf"] = [{"required": schema.pop("required")}, {"required": ["restates"]}]


class ClaimDocument(Statement):
    """At each point of `parameters`, for all of `forall`: if `where`, then `check`."""

    model_config = ConfigDict(json_schema_extra=_check_or_restates)

    restates: NonEmpty | None = Field(None, description="The id of a claim to lay this one over.")
    check: Condition = Field(description="The conclusion.")
    uses: Scalars = Field([], description="Ids of the claims that its published proof rests on.")
    expect: Annotated[Literal["holds", "refuted"], Word] = "holds"
    fault: Annotated[Fault | None, Word] = None
    same_cause_as: NonEmpty | None = Field(
        None, description="A claim that fails for the same reason."
    )
    part_of: NonEmpty | None = Field(None, description="The claim of which this is one part.")
    label: Prose = Field("", description="Its place in the paper, as reports name it: `Eq. (5)`.")
    finding: Prose = Field("", description="What is wrong with it, in one line.")
    by_hand: Prose = Field("", description="How to confirm its witness with a pencil.")
    symbols: Symbols = Field({}, description="The printed symbols of its own names.")
    witness: Definitions = Field({}, description="A failing case to show: each name's value.")
    corrected: Correction | None = None
    derive: list[DerivationDocument] = []
    no_closed_form: Prose = Field("", description="Why there is nothing to derive.")

    @property
    def named(self) -> list[Text]:
        """The ids of the other claims that its report refers to."""
        return [*self.uses, *filter(None, [self.part_of, self.same_cause_as])]
