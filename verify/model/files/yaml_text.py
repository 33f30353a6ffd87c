"""Reads YAML as plain data in which every scalar stays text, and knows its place in the file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError
from ruamel.yaml.reader import ReaderError

from verify.language import limits
from verify.language.syntax.hints import GROUPED
from verify.language.syntax.source import File, InputError, PastLimit, Place, Text
from verify.model.files.yaml_errors import explained, place_at

Data = Any  # Text, or a list or dict of Data

# YAML's escapes, such as "\e", can produce characters that are unsafe in a terminal or in XML.
UNPRINTABLE = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_GROUP = re.compile(r"(?<=\d,)\d{3}\b")
# The events of recent texts, since systems and restated claims are read again and again.
_parsed: dict[str, list[Any]] = {}
_KEPT_CHARACTERS = 2**18


def read_yaml(file: File) -> Data:
    try:
        return _Builder(file).document()
    except MarkedYAMLError as error:
        raise explained(error, file) from None
    except ReaderError as error:
        cause = f"the control character U+{error.character:04X} is not allowed; save as UTF-8 text"
        raise InputError(cause, place_at(file, error.position)) from None


def first_place(data: Data) -> Place | None:
    """Where `data` starts, unless it is empty."""
    if isinstance(data, Text):
        return data.place
    return next(filter(None, map(first_place, data)), None)


def _events(file: File) -> Iterator[Any]:
    if (known := _parsed.get(file.content)) is not None:
        yield from known
        return
    offset, found = 0, []
    try:
        for event in YAML(typ="base", pure=True).parse(file.content):
            offset = event.end_mark.index
            found.append(event)
            yield event
    except (AssertionError, OverflowError, ValueError):  # the parser does not wrap these
        cause = "not valid YAML: an escape or a %YAML version after this is out of range"
        raise InputError(cause, place_at(file, offset)) from None
    if sum(map(len, _parsed)) > _KEPT_CHARACTERS:
        _parsed.clear()
    _parsed[file.content] = found


class _Builder:
    """Builds the data from the parser's events, so no tag runs code and no scalar changes type."""

    def __init__(self, file: File) -> None:
        self.file = file
        self.events = _events(file)
        self.anchors: dict[str, tuple[Data, int]] = {}
        self.nodes = 0

    def document(self) -> Data:
        documents: list[Data] = []
        for event in self.events:
            if isinstance(event, events.NodeEvent):
                documents.append(self._node(event, 0))
                if len(documents) > 1 and documents[-1] != "":
                    cause = "a file holds one claim or one system, but a second starts here"
                    raise InputError(cause, place_at(self.file, event.start_mark.index))
        return documents[0] if documents else Text.at("", self.file, 0)

    def _node(self, event: Any, depth: int) -> Data:
        place = place_at(self.file, event.start_mark.index)
        if depth > limits.YAML_NESTING:
            raise PastLimit(f"this nests past the limit of {limits.YAML_NESTING} levels", place)
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self.anchors:
                cause = f"no finished anchor is called `{event.anchor}`"
                raise InputError(f"{cause}; put text that starts with * in quotes", place)
            data, size = self.anchors[event.anchor]
            self._count(size, place)
            return data
        if event.ctag is not None:
            raise InputError("a YAML tag is not allowed; quote text that starts with `!`", place)
        before = self.nodes
        self._count(1, place)
        if isinstance(event, events.ScalarEvent):
            self._count(len(event.value) // 64, place)  # aliases can multiply long text too
            if found := UNPRINTABLE.search(event.value):
                cause = f"the control character U+{ord(found[0]):04X} is not allowed"
                raise InputError(f"{cause}; text with a backslash goes in single quotes", place)
            data = Text.at(event.value, self.file, event.start_mark.index)
        elif isinstance(event, events.SequenceStartEvent):
            items = list(self._children(depth))
            data = _rejoined(items) if event.flow_style else items
        else:
            data = self._mapping(self._children(depth), place)
        if event.anchor:
            self.anchors[event.anchor] = data, self.nodes - before
        return data

    def _count(self, nodes: int, place: Place) -> None:
        self.nodes += nodes
        if self.nodes > limits.YAML_NODES:
            cause = f"with aliases expanded, this passes the limit of {limits.YAML_NODES} values"
            raise PastLimit(cause, place)

    def _children(self, depth: int) -> Iterator[Data]:
        while not isinstance(event := next(self.events), events.CollectionEndEvent):
            yield self._node(event, depth + 1)

    def _mapping(self, children: Iterator[Data], place: Place) -> dict[Text, Data]:
        mapping: dict[Text, Data] = {}
        for key in children:
            if not isinstance(key, Text):
                raise InputError("a key must be plain text", first_place(key) or place)
            if key in mapping:
                raise InputError(f"the key `{key}` is written twice", key.place)
            if key == "<<":
                raise InputError("YAML's merge key is not read; write the keys out", key.place)
            if key.count(")") > key.count("("):
                cause = "within { }, YAML splits a value at its commas; put it in quotes"
                raise InputError(cause, key.place)
            value = next(children)
            if value == "" and _GROUP.match(self.file.content, key.offset):
                raise InputError(f"a comma ends a value here; {GROUPED}", key.place)
            mapping[key] = Text.at("", self.file, key.offset) if value == "" else value
        return mapping


def _rejoined(items: list[Data]) -> list[Data]:
    """Undoes YAML's splitting of `[(1/2, 1/2)]` at the comma inside the round brackets."""
    joined: list[Data] = []
    unclosed = 0
    for item in items:
        if isinstance(item, Text) and unclosed > 0:
            start = joined.pop()
            joined.append(Text.at(f"{start}, {item}", start.file, start.offset))
        else:
            joined.append(item)
            unclosed = 0
        if isinstance(item, Text):
            unclosed += item.count("(") - item.count(")")
    return joined
