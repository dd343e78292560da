"""GML. networkx refuses repeated edges, repeated labels and nodes without a label."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..options import Options
from ..problems import GET_AGAIN, FileProblem, shown
from ..records import Records
from ..text.decoding import unescaped
from .elements import Elements

_TOKEN = re.compile(r'\n|"(?:\\"(?![ \t]*[\n\]]| \w+ ["\d])|[^"])*+"?|#.*|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.:-]*")
_PADDING = re.compile(r"(^\+?|(?<=^-))0*(?=\d+$)")


def read_gml(data: bytes, options: Options, notes: list[str]) -> Records:
    """The only graph of a GML file."""
    elements, graphs = Elements(options), 0
    for path, values, line in _lists(data.decode()):
        if graphs and path[0] == "graph":
            raise FileProblem("this is part of a second graph; save each in its own file.", line)
        if path == ["graph", "node"]:
            elements.add_node(values.get("#id"), values, line)
        elif path == ["graph", "edge"]:
            elements.add_edge(values.get("#source"), values.get("#target"), values, line)
        graphs += path == ["graph"]
    if not graphs:
        raise FileProblem("it has no 'graph [' list; give a whole GML file.")
    return elements.records(notes)


def _lists(text: str) -> Iterator[tuple[list[str], dict[str, str], int]]:
    """Each bracketed list as it closes: the keys that lead to it, its values and its line."""
    path: list[str] = []
    open_lists: list[tuple[dict[str, str], int]] = [({}, 1)]
    key, line = None, 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif token[0] == "#":
            continue
        elif key is None and token == "]" and path:
            yield path, *open_lists.pop()
            path.pop()
        elif token == "]" or (key is None and not _KEY.fullmatch(token)):
            raise FileProblem(
                f"{shown(token)} is out of place, since GML has keys and values by turns; "
                "check the quotes and brackets.",
                line,
            )
        elif key is None:
            key = token.lower()
        elif token == "[":
            path.append(key)
            open_lists.append(({}, line))
            key = None
        else:
            values, quoted = open_lists[-1][0], token[0] == '"'
            if quoted:
                line += token.count("\n")
                token = unescaped(token[1:-1].replace('\\"', '"'))
            if key in ("id", "source", "target"):  # Without quotes, 01 and 1 are one number.
                values[f"#{key}"] = token if quoted else _PADDING.sub("", token)
            values[key], key = token, None
    if path or key:
        raise FileProblem(f"the file is cut short, with a list still open; {GET_AGAIN}", line)
