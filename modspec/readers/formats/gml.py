"""GML. networkx refuses repeated edges, repeated labels and nodes without a label."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator

from ..options import Options
from ..problems import GET_AGAIN, FileProblem, shown
from ..records import Records
from .elements import Elements

_TOKEN = re.compile(r'\n|"(?:\\"(?![ \t]*[\n\]]| \w+ ["\d])|[^"])*+"?|#.*|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.:-]*")


def read_gml(data: bytes, options: Options, notes: list[str]) -> Records:
    """The graph of a GML file; a node goes by its label or name, or else by its id."""
    elements, graphs = Elements(options), 0
    for path, values, line in _lists(data.decode()):
        if graphs and path[0] == "graph":
            raise FileProblem("this is part of a second graph; save each in its own file.", line)
        if path == ["graph", "node"]:
            elements.add_node(values.get("id"), values.get("label") or values.get("name"), line)
        elif path == ["graph", "edge"]:
            elements.add_edge(values.get("source"), values.get("target"), values, line)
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
            if token[0] == '"':
                line += token.count("\n")
                token = re.sub(r"&#?\w{1,30};", _character, token[1:-1].replace('\\"', '"'))
            open_lists[-1][0][key], key = token, None
    if path or key:
        raise FileProblem(f"the file is cut short, with a list still open; {GET_AGAIN}", line)


def _character(entity: re.Match[str]) -> str:
    return html.unescape(entity[0])
