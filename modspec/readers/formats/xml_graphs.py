"""GraphML and GEXF, read as a stream. networkx invents undeclared nodes and gives no lines."""

from __future__ import annotations

from collections import defaultdict
from typing import Any
from xml.parsers import expat

from ..options import Options
from ..problems import GET_AGAIN, FileProblem, shown
from ..records import Records
from .elements import TIMED, Elements


def read_xml(data: bytes, options: Options, notes: list[str]) -> Records:
    """The graph of either format."""
    stripped = data.lstrip()
    reader = _Reader(Elements(options), data.count(b"\n", 0, len(data) - len(stripped)))
    try:
        for start in range(0, len(stripped), 2**24):
            reader.parser.Parse(stripped[start : start + 2**24], False)
    except expat.ExpatError as error:
        raise FileProblem(
            f"the XML is broken ({expat.ErrorString(error.code)}); correct it, or {GET_AGAIN}",
            reader.line,
        ) from None
    try:
        reader.parser.Parse(b"", True)
    except expat.ExpatError:
        raise FileProblem(f"the file is cut short; {GET_AGAIN}", reader.line) from None
    return reader.elements.records(notes)


class _Reader:
    """The formats differ only in how they declare an attribute and give its value."""

    def __init__(self, elements: Elements, lines_above: int) -> None:
        self.elements, self._lines_above = elements, lines_above
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._characters
        self.parser.EntityDeclHandler = self._refuse_entity
        self._tags: list[str] = []
        # The open nodes and edges: the tag's own attributes, those of its children, its line.
        self._open: list[tuple[dict[str, str], dict[str, str], int]] = []
        self._titles: dict[tuple[str, str], str] = {}
        self._defaults: dict[str, dict[str, str]] = defaultdict(dict)
        self._scope = self._key = ""
        self._text: list[str] = []
        self._graphs = 0

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self._lines_above

    def _refuse_entity(self, name: str, *_: Any) -> None:
        raise FileProblem(
            f"it declares the XML entity {shown(name)}, which could expand without bound or "
            "fetch another file; write out its text and remove the declaration.",
            self.line,
        )

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2].lower()
        if not self._tags and tag not in ("graphml", "gexf"):
            raise FileProblem(f"it is XML of the kind {shown(tag)}; export GraphML or GEXF.")
        if self._tags[-1:] != ["nodelabel"]:
            self._text.clear()
        self._tags.append(tag)
        if tag in ("node", "edge"):
            self._open.append((attributes, {}, self.line))
        elif tag == "data":
            self._key = attributes.get("key", "")
        elif tag == "attvalue" and self._open:
            self._key = attributes.get("for", attributes.get("id", ""))
            self._set(attributes.get("value", ""), timed=len(attributes) > 2)
        elif tag == "attributes":
            self._scope = attributes.get("class", "node")
        elif tag in ("key", "attribute"):
            self._scope = attributes.get("for", "all" if tag == "key" else self._scope)
            key = attributes.get("id", "")
            self._key = attributes.get("attr.name", attributes.get("title", key)).lower()
            for scope in ("node", "edge") if self._scope == "all" else (self._scope,):
                self._titles[scope, key] = self._key
        elif tag == "hyperedge":
            raise FileProblem("it has a hyperedge; export edges between pairs.", self.line)
        elif tag == "graph" and len(self._tags) == 2:
            self._graphs += 1
            if self._graphs > 1:
                raise FileProblem("a second graph starts; save each in its own file.", self.line)

    def _characters(self, text: str) -> None:
        self._text.append(text)

    def _set(self, value: str, timed: bool = False) -> None:
        own, values, _ = self._open[-1]
        title = self._titles.get(("edge" if "source" in own else "node", self._key), self._key)
        if title in values and values[title] != value and timed:
            value = TIMED
        values[title.lower()] = value

    def _end(self, name: str) -> None:
        tag = self._tags.pop()
        text = "".join(self._text).strip()
        if self._tags[-1:] != ["nodelabel"]:
            self._text.clear()
        if tag == "node":
            own, values, line = self._open.pop()
            given = {key: own[key] for key in ("id", "label") if own.get(key)}
            values = self._defaults["node"] | values | given
            self.elements.add_node(own.get("id"), values, line)
        elif tag == "edge":
            own, values, line = self._open.pop()
            values = self._defaults["edge"] | own | values
            self.elements.add_edge(own.get("source"), own.get("target"), values, line)
        elif tag == "default" and self._key not in ("label", "name"):
            for scope in {"node", "edge"} if self._scope == "all" else {self._scope}:
                self._defaults[scope][self._key] = text
        elif text and tag == "data" and self._tags[-1] in ("node", "edge"):  # Not a port's.
            self._set(text)
        elif text and self._open and tag == "nodelabel" and "port" not in self._tags:  # yEd's.
            self._open[-1][1].setdefault("label", text)
